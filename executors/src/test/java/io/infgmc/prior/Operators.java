package io.infgmc.prior;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** The matrices behind a covariance, found exactly from unit vectors. */
final class Operators {
    private Operators() {}

    static double[] column(Covariance covariance, int size, int node) {
        double[] unit = new double[size];
        unit[node] = 1;
        double[] column = stale(size);
        covariance.apply(unit, column);
        return column;
    }

    /** Chosen columns of the draws' covariance. A draw is linear in its normals, so this is Σₖ d(eₖ) d(eₖ)ᵀ. */
    static double[][] drawn(Covariance covariance, int size, int[] nodes) {
        double[][] columns = new double[nodes.length][size];
        double[] draw = stale(size);
        UnitNormals normals;
        int k = 0;
        do {
            normals = new UnitNormals(k++);
            covariance.draw(normals, draw);
            for (int c = 0; c < nodes.length; c++) {
                for (int i = 0; i < size; i++) {
                    columns[c][i] += draw[nodes[c]] * draw[i];
                }
            }
        } while (k < normals.taken);
        return columns;
    }

    static double[] stale(int size) {
        double[] values = new double[size];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    private static final class UnitNormals implements RandomGenerator {
        private final int one;
        private int taken;

        UnitNormals(int one) {
            this.one = one;
        }

        @Override
        public double nextGaussian() {
            return taken++ == one ? 1 : 0;
        }

        @Override
        public long nextLong() {
            throw new AssertionError("A prior asks only for normals.");
        }
    }
}
