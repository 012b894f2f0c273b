package io.infgmc.problem.noise;

import io.infgmc.error.BadInputException;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.apache.commons.statistics.distribution.TDistribution;

/** Independent variables with Student's t distribution, of scale 1. */
public record StudentT(double degrees) implements NoiseShape {
    public StudentT {
        if (!(degrees > 0 && Double.isFinite(degrees))) {
            throw new BadInputException("The noise has " + degrees
                    + " degrees of freedom. Give a finite number above zero; 4 is usual, and 1 gives Cauchy's noise.");
        }
    }

    @Override
    public double[] terms(double[] residuals) {
        return Arrays.stream(residuals)
                .map(residual -> 0.5 * (degrees + 1) * Math.log1p(residual * residual / degrees))
                .toArray();
    }

    @Override
    public double[] slopes(double[] residuals) {
        return Arrays.stream(residuals)
                .map(residual -> (degrees + 1) * residual / (degrees + residual * residual))
                .toArray();
    }

    @Override
    public double logNormalizer(int datum) {
        return TDistribution.of(degrees).logDensity(0);
    }

    /**
     * The Hessian itself is negative in the tails, so this is the Fisher information, (ν + 1) / (ν + 3). A datum further
     * out than √3 has the weight of reweighted least squares in its place: an outlier holds nothing fast, and a Newton step
     * from far away is still as long as it should be.
     */
    @Override
    public double[] rootTimes(double[] residuals, double[] vector) {
        double[] product = new double[vector.length];
        Arrays.setAll(
                product,
                i -> vector[i] * Math.sqrt((degrees + 1) / (degrees + Math.max(3, residuals[i] * residuals[i]))));
        return product;
    }

    @Override
    public double levelInformation() {
        return 2 * degrees / (degrees + 3);
    }

    @Override
    public boolean isGaussian() {
        return false;
    }

    @Override
    public double[] draw(RandomGenerator random, int data) {
        return TDistribution.of(degrees)
                .createSampler(random::nextLong)
                .samples(data)
                .toArray();
    }
}
