package io.infgmc.prior;

import io.infgmc.linalg.Dense;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * The correlation U Uᵀ, from one factor for both drawing and applying.
 *
 * @param columns of the upper trapezoidal U, each cut off below its diagonal entry
 * @param order the node that each row of U belongs to
 */
record DenseFactor(double[][] columns, int[] order) implements Correlation {
    @Override
    public long bytes() {
        long entries = Arrays.stream(columns).mapToLong(column -> column.length).sum();
        return Double.BYTES * (entries + 3L * order.length);
    }

    @Override
    public Covariance open() {
        return new Operator(columns, order, new double[order.length], new double[order.length]);
    }

    private record Operator(double[][] columns, int[] order, double[] permuted, double[] sum) implements Covariance {
        @Override
        public void draw(RandomGenerator random, double[] result) {
            Arrays.fill(sum, 0);
            for (double[] column : columns) {
                Dense.addScaled(random.nextGaussian(), column, sum);
            }
            scatter(result);
        }

        @Override
        public void apply(double[] vector, double[] result) {
            for (int i = 0; i < order.length; i++) {
                permuted[i] = vector[order[i]];
            }
            Arrays.fill(sum, 0);
            int k = 0;
            for (; k + 4 <= columns.length; k += 4) {
                addFour(columns[k], columns[k + 1], columns[k + 2], columns[k + 3]);
            }
            for (; k < columns.length; k++) {
                Dense.addScaled(Dense.dot(columns[k], permuted), columns[k], sum);
            }
            scatter(result);
        }

        /** Four columns, the shortest first, in one pass over the sum. It rounds as four passes would. */
        private void addFour(double[] a, double[] b, double[] c, double[] d) {
            double wa = Dense.dot(a, permuted);
            double wb = Dense.dot(b, permuted);
            double wc = Dense.dot(c, permuted);
            double wd = Dense.dot(d, permuted);
            for (int i = 0; i < a.length; i++) {
                sum[i] = sum[i] + wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i];
            }
            addFrom(a.length, wb, b);
            addFrom(a.length, wc, c);
            addFrom(a.length, wd, d);
        }

        private void addFrom(int first, double weight, double[] column) {
            for (int i = first; i < column.length; i++) {
                sum[i] += weight * column[i];
            }
        }

        private void scatter(double[] result) {
            for (int i = 0; i < order.length; i++) {
                result[order[i]] = sum[i];
            }
        }
    }
}
