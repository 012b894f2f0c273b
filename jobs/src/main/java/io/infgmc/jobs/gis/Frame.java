package io.infgmc.jobs.gis;

import io.infgmc.error.BadInputException;
import io.infgmc.space.Box;
import io.infgmc.space.Grid;
import java.util.Optional;
import java.util.stream.IntStream;

/** Where a raster's equal cells lie. West and south are outer edges, not centres, and row 0 is the northernmost. */
public record Frame(double west, double south, double cellWidth, double cellHeight, int columns, int rows) {
    /** An ESRI ASCII grid of this many cells, at full precision, is still within the size that is read back. */
    public static final int MOST_CELLS = 2_500_000;

    /** Lines are evenly spaced if none is off by more than this share of a cell. */
    private static final double EVEN = 1e-4;

    private static final double ROUNDING = 1e-9;
    private static final int FEWEST_ALONG_BY_DEFAULT = 200;

    /** A cell centred on each node; empty if the grid is uneven. */
    static Optional<Frame> of(Grid grid) {
        double[] x = grid.cellCentred() ? grid.xEdges() : grid.x();
        double[] y = grid.cellCentred() ? grid.yEdges() : grid.y();
        if (!isEven(x) || !isEven(y)) {
            return Optional.empty();
        }
        double margin = grid.cellCentred() ? 0 : 0.5;
        return Optional.of(new Frame(
                x[0] - margin * step(x), y[0] - margin * step(y), step(x), step(y), grid.x().length, grid.y().length));
    }

    private static double step(double[] lines) {
        return (lines[lines.length - 1] - lines[0]) / (lines.length - 1);
    }

    private static boolean isEven(double[] lines) {
        double step = step(lines);
        return IntStream.range(0, lines.length).allMatch(k -> Math.abs(lines[k] - lines[0] - k * step) <= EVEN * step);
    }

    /** Square cells over a box. Their edges are multiples of their size, so that maps of one size line up. */
    static Frame covering(Box box, double size) {
        if (!(size > 0 && Double.isFinite(size))) {
            throw new BadInputException("The cell size is " + size + ". Give a --cell-size above zero.");
        }
        if (!fits(box, size)) {
            throw new BadInputException("Cells of " + Box.text(size) + " over " + box.text() + " are more than "
                    + MOST_CELLS + ", the limit. Give a --cell-size of " + Box.text(roundSizeThatFits(box, 0))
                    + " or more.");
        }
        return new Frame(
                first(box, 0, size) * size, first(box, 1, size) * size, size, size, (int) count(box, 0, size), (int)
                        count(box, 1, size));
    }

    /** A round size that gives each of so many nodes about four cells or more, and the longer side at least 200. */
    static double usualSize(Box box, int nodes) {
        double width = extent(box, 0);
        double height = extent(box, 1);
        return roundSizeThatFits(
                box,
                Math.min(Math.sqrt(width * height / nodes) / 2, Math.max(width, height) / FEWEST_ALONG_BY_DEFAULT));
    }

    /** Goes down through 5, 2 and 1 times the powers of ten, to the wanted size or the last that fits. */
    private static double roundSizeThatFits(Box box, double wanted) {
        double last = Double.NaN;
        for (int power = (int) Math.ceil(Math.log10(Math.max(extent(box, 0), extent(box, 1)))); ; power--) {
            for (int digit : new int[] {5, 2, 1}) {
                double size = Double.parseDouble(digit + "e" + power);
                if (!fits(box, size)) {
                    return last;
                }
                if (size <= wanted * (1 + ROUNDING)) {
                    return size;
                }
                last = size;
            }
        }
    }

    private static boolean fits(Box box, double size) {
        return count(box, 0, size) * count(box, 1, size) <= MOST_CELLS;
    }

    private static double extent(Box box, int axis) {
        return box.high()[axis] - box.low()[axis];
    }

    private static double first(Box box, int axis, double size) {
        return Math.floor(box.low()[axis] / size + ROUNDING);
    }

    private static double count(Box box, int axis, double size) {
        return Math.max(1, Math.ceil(box.high()[axis] / size - ROUNDING) - first(box, axis, size));
    }

    /** Whether taking the width for the height would move no row noticeably. */
    public boolean hasSquareCells() {
        return Math.abs(cellWidth - cellHeight) * rows <= EVEN * cellHeight;
    }

    double north() {
        return south + rows * cellHeight;
    }

    double x(int column) {
        return west + (column + 0.5) * cellWidth;
    }

    double y(int row) {
        return south + (rows - row - 0.5) * cellHeight;
    }

    /** As in 41 x 21 cells of 25. */
    public String text() {
        return columns + " x " + rows + " cells of " + Box.text(cellWidth)
                + (hasSquareCells() ? "" : " x " + Box.text(cellHeight));
    }
}
