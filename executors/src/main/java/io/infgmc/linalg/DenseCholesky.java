package io.infgmc.linalg;

import io.infgmc.error.NumericalFailure;
import java.io.Serializable;
import java.util.Arrays;

/** The factor L of a dense positive definite matrix A = L Lᵀ. It is immutable, so threads may share it. */
public final class DenseCholesky implements Serializable {
    private static final long serialVersionUID = 1;

    private final double[][] rows;

    private DenseCholesky(double[][] rows) {
        this.rows = rows;
    }

    /**
     * Factorises a matrix, reading only {@code matrix[i][j]} for j ≤ i.
     *
     * @throws NumericalFailure if it is not positive definite, or not finite
     */
    public static DenseCholesky of(double[][] matrix) {
        int n = matrix.length;
        double[][] rows = new double[n][];
        Arrays.setAll(rows, i -> Arrays.copyOf(matrix[i], i + 1));
        double[] dots = new double[n];
        for (int first = 0; first < n; first += 4) {
            // Four rows share each pass over the rows above them.
            int shared = first + 4 <= n ? first : 0;
            for (int j = 0; j < shared; j++) {
                DenseLoops.BEST.get().dot4(rows, first, rows[j], j, dots);
                for (int i = first; i < first + 4; i++) {
                    rows[i][j] = (rows[i][j] - dots[i]) / rows[j][j];
                }
            }
            for (int i = first; i < Math.min(n, first + 4); i++) {
                finishRow(rows, i, shared);
            }
        }
        return new DenseCholesky(rows);
    }

    private static void finishRow(double[][] rows, int i, int from) {
        double[] row = rows[i];
        for (int j = from; j < i; j++) {
            row[j] = (row[j] - DenseLoops.BEST.get().dot(row, rows[j], 0, j)) / rows[j][j];
        }
        double pivot = row[i] - DenseLoops.BEST.get().dot(row, row, 0, i);
        if (!(pivot > 0 && Double.isFinite(pivot))) {
            throw new NumericalFailure("The matrix is not positive definite: pivot " + i + " is " + pivot + ".");
        }
        row[i] = Math.sqrt(pivot);
    }

    /** The factor of those rows and columns of A that have these ascending indices. */
    public DenseCholesky ofSubmatrix(int[] indices) {
        double[][] matrix = new double[indices.length][];
        for (int i = 0; i < indices.length; i++) {
            matrix[i] = new double[i + 1];
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = DenseLoops.BEST.get().dot(rows[indices[i]], rows[indices[j]], 0, indices[j] + 1);
            }
        }
        return of(matrix);
    }

    /** The factor of a larger identity matrix that holds A in the rows and columns with these ascending indices. */
    public DenseCholesky withinIdentity(int[] indices, int size) {
        double[][] larger = new double[size][];
        for (int i = 0; i < size; i++) {
            larger[i] = new double[i + 1];
            larger[i][i] = 1;
        }
        for (int i = 0; i < indices.length; i++) {
            for (int j = 0; j <= i; j++) {
                larger[indices[i]][indices[j]] = rows[i][j];
            }
        }
        return new DenseCholesky(larger);
    }

    public int size() {
        return rows.length;
    }

    /** A row of L, up to its diagonal. */
    public double[] row(int index) {
        return rows[index].clone();
    }

    /** {@code L x}. */
    public double[] multiply(double[] x) {
        double[] result = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            result[i] = Dense.dot(rows[i], x);
        }
        return result;
    }

    /** {@code Lᵀ x}. */
    public double[] multiplyTransposed(double[] x) {
        double[] result = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            Dense.addScaled(x[i], rows[i], result);
        }
        return result;
    }

    /** {@code A⁻¹ b}. */
    public double[] solve(double[] b) {
        return solveUpper(solveLower(b));
    }

    /** {@code L⁻¹ b}. */
    public double[] solveLower(double[] b) {
        double[] x = new double[rows.length];
        for (int i = 0; i < x.length; i++) {
            x[i] = (b[i] - DenseLoops.BEST.get().dot(rows[i], x, 0, i)) / rows[i][i];
        }
        return x;
    }

    /** {@code L⁻ᵀ b}. */
    public double[] solveUpper(double[] b) {
        double[] x = b.clone();
        for (int i = x.length - 1; i >= 0; i--) {
            double solved = x[i] / rows[i][i];
            Dense.addScaled(-solved, rows[i], x);
            x[i] = solved;
        }
        return x;
    }

    public double diagonal(int row) {
        return rows[row][row];
    }

    /** {@code ln det A}. */
    public double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < rows.length; i++) {
            sum += StrictMath.log(rows[i][i]);
        }
        return 2 * sum;
    }
}
