package io.infgmc.prior;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** N(mean, S R S), for a diagonal S of sds and a correlation R. A constant mean or sd is kept as one value. */
final class ScaledPrior implements GaussianPrior {
    private static final long serialVersionUID = 1;

    private final int dimension;
    private final double[] mean;
    private final double[] sd;
    private final Correlation correlation;

    ScaledPrior(double[] mean, double[] sd, Correlation correlation) {
        this.dimension = mean.length;
        this.mean = compress(mean);
        this.sd = compress(sd);
        this.correlation = correlation;
    }

    private static double[] compress(double[] values) {
        return Arrays.stream(values).allMatch(value -> value == values[0]) ? new double[] {values[0]} : values.clone();
    }

    private double[] expand(double[] values) {
        double[] result = Arrays.copyOf(values, dimension);
        Arrays.fill(result, values.length, dimension, values[0]);
        return result;
    }

    @Override
    public double[] mean() {
        return expand(mean);
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public double[] variances() {
        return Arrays.stream(expand(sd)).map(value -> value * value).toArray();
    }

    @Override
    public long bytes() {
        return correlation.bytes() + Double.BYTES * (2L * dimension + mean.length + sd.length);
    }

    @Override
    public Optional<Approximation> approximation() {
        return correlation.approximation();
    }

    @Override
    public Covariance open() {
        return new Scaled(correlation.open(), expand(sd), new double[dimension]);
    }

    private record Scaled(Covariance correlation, double[] sd, double[] work) implements Covariance {
        @Override
        public void draw(RandomGenerator random, double[] result) {
            correlation.draw(random, result);
            scale(result, result);
        }

        @Override
        public void apply(double[] vector, double[] result) {
            scale(vector, work);
            correlation.apply(work, result);
            scale(result, result);
        }

        private void scale(double[] from, double[] to) {
            for (int i = 0; i < sd.length; i++) {
                to[i] = sd[i] * from[i];
            }
        }
    }
}
