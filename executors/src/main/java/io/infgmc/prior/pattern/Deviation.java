package io.infgmc.prior.pattern;

import io.infgmc.linalg.Dense;
import java.util.Arrays;

/** The pattern of a Gaussian field that is itself the latent vector: that field less its mean. */
public record Deviation(double[] mean) implements Pattern, Pattern.Shaper {
    @Override
    public long bytes() {
        return (long) Double.BYTES * mean.length;
    }

    @Override
    public Shaper open() {
        return this;
    }

    @Override
    public Shape at(double[] latent, double logLength) {
        return new Shifted(plusMean(-1, latent));
    }

    @Override
    public double[] latentOf(double[] values, double logLength) {
        return plusMean(1, values);
    }

    private double[] plusMean(double sign, double[] field) {
        double[] sum = field.clone();
        Dense.addScaled(sign, mean, sum);
        return sum;
    }

    private record Shifted(double[] values) implements Shape {
        @Override
        public double[] tangent(double[] direction, double logLengthChange) {
            return direction.clone();
        }

        @Override
        public double[] adjoint(double[] weights) {
            return Arrays.copyOf(weights, weights.length + 1);
        }
    }
}
