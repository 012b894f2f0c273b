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
            for (double[] column : columns) {
                Dense.addScaled(Dense.dot(column, permuted), column, sum);
            }
            scatter(result);
        }

        private void scatter(double[] result) {
            for (int i = 0; i < order.length; i++) {
                result[order[i]] = sum[i];
            }
        }
    }
}
