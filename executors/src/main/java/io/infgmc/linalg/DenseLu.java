package io.infgmc.linalg;

import java.util.Arrays;

/** Gaussian elimination of a small square matrix, with partial pivoting. A singular one gives results that are not finite. */
public final class DenseLu {
    private final double[][] upper;
    private final double[][] lower;
    private final int[] order;

    public DenseLu(double[][] matrix) {
        int size = matrix.length;
        upper = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
        lower = new double[size][size];
        order = new int[size];
        Arrays.setAll(order, row -> row);
        for (int k = 0; k < size; k++) {
            int best = k;
            for (int row = k + 1; row < size; row++) {
                best = Math.abs(upper[order[row]][k]) > Math.abs(upper[order[best]][k]) ? row : best;
            }
            int pivot = order[best];
            order[best] = order[k];
            order[k] = pivot;
            for (int row = k + 1; row < size; row++) {
                double factor = upper[order[row]][k] / upper[pivot][k];
                if (factor != 0) {
                    lower[order[row]][k] = factor;
                    Dense.addScaled(-factor, upper[pivot], upper[order[row]]);
                    upper[order[row]][k] = 0;
                }
            }
        }
    }

    /** {@code A⁻¹ b}. */
    public double[] solve(double[] b) {
        double[] halfway = new double[order.length];
        for (int k = 0; k < order.length; k++) {
            halfway[k] = b[order[k]] - Dense.dot(lower[order[k]], halfway);
        }
        double[] x = new double[order.length];
        for (int k = order.length - 1; k >= 0; k--) {
            x[k] = (halfway[k] - Dense.dot(upper[order[k]], x)) / upper[order[k]][k];
        }
        return x;
    }

    /** {@code ln |det A|}. */
    public double logDeterminant() {
        double sum = 0;
        for (int k = 0; k < order.length; k++) {
            sum += Math.log(Math.abs(upper[order[k]][k]));
        }
        return sum;
    }
}
