package io.infgmc.linalg.lu;

import io.infgmc.error.NumericalFailure;
import java.util.Arrays;

/**
 * Inverts a front's pivot block by Gauss-Jordan elimination, a panel of rows at a time. Each row pivots on its largest
 * remaining entry, so the scale of the equations does not matter.
 */
final class PivotInverter {
    private static final int PANEL = Tiles.count(8);

    private final double[] block;
    private final double[] pivotRows;
    private final double[] multipliers;
    /** Row k's pivot column; from the current row on, the columns that are still free. */
    private final int[] pivotColumns;

    PivotInverter(int largest) {
        block = new double[Tiles.length(largest) * (largest + PANEL)];
        pivotRows = new double[Tiles.length(largest) * PANEL];
        multipliers = new double[PANEL * (largest + PANEL)];
        pivotColumns = new int[largest];
    }

    /** Writes the inverse of the front's leading block by columns, {@code inverseStride} apart. */
    void invert(double[] front, int frontStride, int size, double[] inverse, int inverseStride) {
        int stride = Tiles.length(size);
        int paddedRows = (size + PANEL - 1) / PANEL * PANEL;
        Arrays.fill(block, 0, stride * paddedRows, 0);
        for (int i = 0; i < size; i++) {
            System.arraycopy(front, i * frontStride, block, i * stride, size);
            pivotColumns[i] = i;
        }
        for (int top = 0; top < size; top += PANEL) {
            int height = Math.min(PANEL, size - top);
            for (int row = top; row < top + height; row++) {
                choosePivot(row, size, stride);
                eliminate(row, 1, top, PANEL, stride);
            }
            eliminate(top, height, 0, top, stride);
            eliminate(top, height, top + PANEL, paddedRows - top - PANEL, stride);
        }
        // Row k now solves for unknown pivotColumns[k], and column pivotColumns[l] multiplies equation l.
        for (int l = 0; l < size; l++) {
            int column = pivotColumns[l];
            for (int k = 0; k < size; k++) {
                inverse[l * inverseStride + pivotColumns[k]] = block[k * stride + column];
            }
        }
    }

    /** Picks the row's pivot, and divides the row by it. */
    private void choosePivot(int row, int size, int stride) {
        int at = row * stride;
        int best = row;
        double largest = 0;
        for (int k = row; k < size; k++) {
            double magnitude = Math.abs(block[at + pivotColumns[k]]);
            if (magnitude > largest) {
                largest = magnitude;
                best = k;
            }
        }
        if (largest == 0 || Double.isInfinite(largest)) {
            throw new NumericalFailure("The matrix is singular or not finite.");
        }
        int column = pivotColumns[best];
        pivotColumns[best] = pivotColumns[row];
        pivotColumns[row] = column;
        double scale = 1 / block[at + column];
        block[at + column] = 1;
        for (int k = at; k < at + size; k++) {
            block[k] *= scale;
        }
    }

    /** Removes the pivot rows' unknowns from the target rows, the pivot rows themselves excepted. */
    private void eliminate(int firstPivot, int pivots, int firstTarget, int targets, int stride) {
        if (targets == 0) {
            return;
        }
        System.arraycopy(block, firstPivot * stride, pivotRows, 0, pivots * stride);
        for (int l = 0; l < pivots; l++) {
            int column = pivotColumns[firstPivot + l];
            for (int t = 0; t < targets; t++) {
                int at = (firstTarget + t) * stride + column;
                if (firstTarget + t == firstPivot + l) {
                    multipliers[l * targets + t] = 0;
                } else {
                    multipliers[l * targets + t] = block[at];
                    block[at] = 0;
                }
            }
        }
        Tiles.subtractProduct(
                stride, targets, pivots, pivotRows, 0, stride, multipliers, targets, block, firstTarget * stride, stride);
    }
}
