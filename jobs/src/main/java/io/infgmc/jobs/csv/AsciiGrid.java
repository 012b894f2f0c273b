package io.infgmc.jobs.csv;

import io.infgmc.space.Box;

/**
 * An ESRI ASCII grid, as it was read.
 *
 * @param west the outer edge, as is {@code south}
 * @param values row by row from the north; NaN for NODATA
 */
record AsciiGrid(
        double west, double south, double cellWidth, double cellHeight, int columns, int rows, double[] values) {
    /** The value in a column from the west and a row from the south; NaN outside too. */
    double at(int column, int rowFromSouth) {
        return column < 0 || column >= columns || rowFromSouth < 0 || rowFromSouth >= rows
                ? Double.NaN
                : values[(rows - 1 - rowFromSouth) * columns + column];
    }

    Box box() {
        return new Box(
                new double[] {west, south}, new double[] {west + columns * cellWidth, south + rows * cellHeight});
    }
}
