package io.infgmc.model.jet;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The entries of ∂R/∂state, for the direct solver. Cell (i, j) depends on cells i - 2..i + 1 and j - 1..j + 1, so the
 * unknowns of one colour (variable, i mod 4, j mod 3) share no row, and one tangent gives all their columns.
 */
final class Jacobian {
    private static final int PERIOD_X = 4;
    private static final int PERIOD_Y = 3;
    private static final int COLOURS = JetGrid.VARIABLES * PERIOD_X * PERIOD_Y;

    final int[] rows;
    final int[] columns;
    private final int[] colourStarts = new int[COLOURS + 1];
    private final JetGrid grid;
    private final Residual residual;
    private final double[] probe;
    private final double[] response;
    private final double[] values;

    /** Finds the pattern at an irregular state, where no entry vanishes by accident. */
    Jacobian(JetGrid grid, Residual residual) {
        this.grid = grid;
        this.residual = residual;
        probe = new double[grid.unknowns()];
        response = new double[grid.unknowns()];
        residual.evaluate(new SplittableRandom(1).doubles(probe.length).toArray(), new double[grid.cells], response);
        IntStream.Builder foundRows = IntStream.builder();
        IntStream.Builder foundColumns = IntStream.builder();
        int count = 0;
        for (int colour = 0; colour < COLOURS; colour++) {
            respondTo(colour);
            for (int row = 0; row < response.length; row++) {
                if (response[row] != 0) {
                    foundRows.add(row);
                    foundColumns.add(columnOf(row, colour));
                    count++;
                }
            }
            colourStarts[colour + 1] = count;
        }
        rows = foundRows.build().toArray();
        columns = foundColumns.build().toArray();
        values = new double[count];
    }

    /** The entries where the residual was last evaluated, plus a diagonal. They hold until the next call. */
    double[] assemble(double[] diagonal) {
        for (int colour = 0; colour < COLOURS; colour++) {
            respondTo(colour);
            for (int e = colourStarts[colour]; e < colourStarts[colour + 1]; e++) {
                values[e] = response[rows[e]] + probe[rows[e]] * diagonal[rows[e]];
            }
        }
        return values;
    }

    private void respondTo(int colour) {
        Arrays.fill(probe, 0);
        for (int j = phaseY(colour); j < grid.ny; j += PERIOD_Y) {
            for (int i = colour % PERIOD_X; i < grid.nx; i += PERIOD_X) {
                probe[grid.index(variable(colour), i, j)] = 1;
            }
        }
        residual.stateTangent(probe, response);
    }

    private int columnOf(int row, int colour) {
        int west = row % grid.nx - 2;
        int south = row % grid.cells / grid.nx - 1;
        return grid.index(
                variable(colour),
                west + Math.floorMod(colour % PERIOD_X - west, PERIOD_X),
                south + Math.floorMod(phaseY(colour) - south, PERIOD_Y));
    }

    private static int phaseY(int colour) {
        return colour / PERIOD_X % PERIOD_Y;
    }

    private static int variable(int colour) {
        return colour / (PERIOD_X * PERIOD_Y);
    }
}
