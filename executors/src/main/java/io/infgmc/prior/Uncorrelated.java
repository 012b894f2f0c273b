package io.infgmc.prior;

import java.util.random.RandomGenerator;

/** The identity. */
record Uncorrelated() implements Correlation, Covariance {
    @Override
    public long bytes() {
        return 0;
    }

    @Override
    public Covariance open() {
        return this;
    }

    @Override
    public void draw(RandomGenerator random, double[] result) {
        for (int i = 0; i < result.length; i++) {
            result[i] = random.nextGaussian();
        }
    }

    @Override
    public void apply(double[] vector, double[] result) {
        System.arraycopy(vector, 0, result, 0, vector.length);
    }
}
