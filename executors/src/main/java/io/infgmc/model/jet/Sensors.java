package io.infgmc.model.jet;

import io.infgmc.error.BadInputException;
import io.infgmc.space.Points;
import java.util.Arrays;
import java.util.List;

/** Reads U, V or k from a state, bilinearly between the quantity's own grid points and its boundary values. */
final class Sensors {
    private static final int KNOWN = -1;

    /** A weighted entry of the state, or a weighted boundary value where the index is {@link #KNOWN}. */
    private record Corner(int index, double weight) {}

    private final JetGrid grid;
    private final Surroundings surroundings;
    private final List<Quantity> quantities;
    private final Corner[][] corners;

    Sensors(JetGrid grid, Surroundings surroundings, Points positions, List<Quantity> quantities) {
        this.grid = grid;
        this.surroundings = surroundings;
        this.quantities = quantities;
        corners = new Corner[positions.count()][];
        Arrays.setAll(corners, s -> around(quantities.get(s), positions.coordinate(s, 0), positions.coordinate(s, 1)));
    }

    static void check(JetSettings settings, Points positions, List<Quantity> quantities) {
        if (positions.axes() != 2 || positions.count() != quantities.size()) {
            throw new BadInputException("Give each of the jet's sensors an x, a y and a quantity.");
        }
        for (int s = 0; s < positions.count(); s++) {
            double x = positions.coordinate(s, 0);
            double y = positions.coordinate(s, 1);
            if (x < 0 || x > settings.length() || y < 0 || y > settings.height()) {
                throw new BadInputException("The sensor at (" + x + ", " + y + ") is outside the jet's domain [0, "
                        + settings.length() + "] x [0, " + settings.height() + "]. Move it, or enlarge the domain;"
                        + " mirror a sensor below the axis to y > 0.");
            }
        }
    }

    double[] read(double[] state) {
        double[] values = new double[corners.length];
        for (int s = 0; s < values.length; s++) {
            for (Corner corner : corners[s]) {
                if (corner.index == KNOWN) {
                    values[s] += corner.weight;
                } else {
                    double entry = state[corner.index];
                    values[s] += corner.weight * (quantities.get(s) == Quantity.K ? Math.exp(entry) : entry);
                }
            }
        }
        return values;
    }

    /** Sets {@code result} to the readings' derivative along a change of the state. */
    void tangent(double[] state, double[] change, double[] result) {
        for (int s = 0; s < corners.length; s++) {
            result[s] = 0;
            for (Corner corner : corners[s]) {
                if (corner.index != KNOWN) {
                    result[s] += slope(s, corner, state) * change[corner.index];
                }
            }
        }
    }

    /** Sets {@code result} to the gradient by the state of the weighted sum of the readings. */
    void adjoint(double[] state, double[] weights, double[] result) {
        Arrays.fill(result, 0);
        for (int s = 0; s < corners.length; s++) {
            for (Corner corner : corners[s]) {
                if (corner.index != KNOWN) {
                    result[corner.index] += slope(s, corner, state) * weights[s];
                }
            }
        }
    }

    private double slope(int sensor, Corner corner, double[] state) {
        return quantities.get(sensor) == Quantity.K ? corner.weight * Math.exp(state[corner.index]) : corner.weight;
    }

    private Corner[] around(Quantity quantity, double x, double y) {
        double[] xs = quantity == Quantity.U ? grid.lines.xEdges() : withEnds(grid.lines.x(), grid.lines.xEdges());
        double[] ys = quantity == Quantity.V ? grid.lines.yEdges() : withEnds(grid.lines.y(), grid.lines.yEdges());
        int a = interval(xs, x);
        int b = interval(ys, y);
        double east = (x - xs[a]) / (xs[a + 1] - xs[a]);
        double north = (y - ys[b]) / (ys[b + 1] - ys[b]);
        return new Corner[] {
            corner(quantity, a - 1, b - 1, (1 - east) * (1 - north)),
            corner(quantity, a, b - 1, east * (1 - north)),
            corner(quantity, a - 1, b, (1 - east) * north),
            corner(quantity, a, b, east * north)
        };
    }

    /** The value that cell (i, j) owns; a cell beyond the grid stands for the boundary. */
    private Corner corner(Quantity quantity, int i, int j, double weight) {
        int column = Math.min(i, grid.nx - 1);
        int row = Math.max(j, 0);
        boolean top = j == grid.ny;
        if (quantity == Quantity.V) {
            return i < 0 || j < 0 ? new Corner(KNOWN, 0) : new Corner(grid.index(JetGrid.V, column, j), weight);
        }
        if (!top && i >= 0) {
            return new Corner(grid.index(quantity == Quantity.U ? JetGrid.U : JetGrid.LOG_K, column, row), weight);
        }
        if (quantity == Quantity.U) {
            return new Corner(
                    KNOWN, top ? 0 : weight * surroundings.inletU(grid.lines.y()[row]));
        }
        return new Corner(
                KNOWN,
                weight
                        * (top
                                ? surroundings.ambientK()
                                : surroundings.inletK(grid.lines.y()[row])));
    }

    private static double[] withEnds(double[] centres, double[] edges) {
        double[] lines = new double[centres.length + 2];
        System.arraycopy(centres, 0, lines, 1, centres.length);
        lines[centres.length + 1] = edges[centres.length];
        return lines;
    }

    private static int interval(double[] lines, double position) {
        int low = 0;
        while (low < lines.length - 2 && lines[low + 1] <= position) {
            low++;
        }
        return low;
    }
}
