package io.infgmc.problem.noise;

import java.io.Serializable;
import java.util.random.RandomGenerator;

/** The law of the residuals, each divided by its sd. Results are new arrays. */
public interface NoiseShape extends Serializable {
    /** Each datum's part of minus the log density, given the data before it, and without its normaliser. */
    double[] terms(double[] residuals);

    /** The derivatives of the terms' sum. */
    double[] slopes(double[] residuals);

    /** What one datum's log density has beside its term. */
    double logNormalizer(int datum);

    /** R v, where RᵀR stands for the Hessian of the terms' sum at these residuals. */
    double[] rootTimes(double[] residuals, double[] vector);

    /** Rᵀv. */
    default double[] rootTransposeTimes(double[] residuals, double[] vector) {
        return rootTimes(residuals, vector);
    }

    /** The Fisher information that one datum has of the logarithm of its sd. */
    default double levelInformation() {
        return 2;
    }

    /** Whether twice the terms' sum has a χ² distribution. */
    default boolean isGaussian() {
        return true;
    }

    double[] draw(RandomGenerator random, int data);

    /** The law of some residuals alone, whose indices ascend. */
    default NoiseShape of(int[] data) {
        return this;
    }
}
