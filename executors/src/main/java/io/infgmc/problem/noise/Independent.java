package io.infgmc.problem.noise;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

/** Independent standard normals. */
public record Independent() implements NoiseShape {
    static final double LOG_PEAK = -0.5 * Math.log(2 * Math.PI);

    @Override
    public double[] terms(double[] residuals) {
        double[] terms = new double[residuals.length];
        Arrays.setAll(terms, i -> 0.5 * residuals[i] * residuals[i]);
        return terms;
    }

    @Override
    public double[] slopes(double[] residuals) {
        return residuals.clone();
    }

    @Override
    public double logNormalizer(int datum) {
        return LOG_PEAK;
    }

    @Override
    public double[] rootTimes(double[] residuals, double[] vector) {
        return vector.clone();
    }

    @Override
    public double[] draw(RandomGenerator random, int data) {
        return DoubleStream.generate(random::nextGaussian).limit(data).toArray();
    }
}
