package io.infgmc.fem;

import java.util.Arrays;

/** A matrix in compressed rows, for products with the blocks that {@link Stencil} describes. */
public record SparseRows(int[] starts, int[] columns, double[] values) {
    static SparseRows of(double[][] dense) {
        int[] starts = new int[dense.length + 1];
        int[] columns = new int[dense.length * dense[0].length];
        double[] values = new double[columns.length];
        int count = 0;
        for (int row = 0; row < dense.length; starts[++row] = count) {
            for (int column = 0; column < dense[row].length; column++) {
                if (dense[row][column] != 0) {
                    columns[count] = column;
                    values[count++] = dense[row][column];
                }
            }
        }
        return new SparseRows(starts, Arrays.copyOf(columns, count), Arrays.copyOf(values, count));
    }

    static SparseRows ofTranspose(double[][] dense) {
        double[][] transpose = new double[dense[0].length][dense.length];
        for (int row = 0; row < dense.length; row++) {
            for (int column = 0; column < dense[row].length; column++) {
                transpose[column][row] = dense[row][column];
            }
        }
        return of(transpose);
    }

    void set(int entry, int column, double value) {
        columns[entry] = column;
        values[entry] = value;
    }

    /** Overwrites the result's leading rows with a multiple of this matrix times the block. */
    public void multiply(double scale, double[] block, int width, double[] result) {
        int lane = 0;
        for (; lane + Stencil.LANES_AT_ONCE <= width; lane += Stencil.LANES_AT_ONCE) {
            multiplyFourLanes(scale, block, width, lane, result);
        }
        for (; lane < width; lane++) {
            for (int row = 0; row < rows(); row++) {
                double sum = 0;
                for (int k = starts[row]; k < starts[row + 1]; k++) {
                    sum += values[k] * block[columns[k] * width + lane];
                }
                result[row * width + lane] = scale * sum;
            }
        }
    }

    private void multiplyFourLanes(double scale, double[] block, int width, int lane, double[] result) {
        for (int row = 0, k = 0; row < rows(); row++) {
            double sum0 = 0, sum1 = 0, sum2 = 0, sum3 = 0;
            // The JIT does not unroll a loop with this test, and rows are too short to repay that.
            for (int end = starts[row + 1]; k != end; k++) {
                int at = columns[k] * width + lane;
                double value = values[k];
                sum3 += value * block[at + 3];
                sum0 += value * block[at];
                sum1 += value * block[at + 1];
                sum2 += value * block[at + 2];
            }
            int out = row * width + lane;
            result[out + 3] = scale * sum3;
            result[out] = scale * sum0;
            result[out + 1] = scale * sum1;
            result[out + 2] = scale * sum2;
        }
    }

    public int rows() {
        return starts.length - 1;
    }
}
