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

    public int rows() {
        return starts.length - 1;
    }
}
