package io.infgmc.problem;

import java.io.Serializable;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;

/**
 * How probable the data are, given the model's outputs. The log likelihood is {@code logNormalizer() - misfit(outputs)}.
 */
public interface Likelihood extends Serializable {
    /** Φ: minus the log likelihood, without the terms that are the same at every field. */
    double misfit(double[] outputs);

    /** The derivatives of Φ by the outputs. The model's adjoint turns them into the gradient by the field. */
    double[] slopes(double[] outputs);

    /** The terms of the log likelihood that {@link #misfit} leaves out. */
    double logNormalizer();

    /** The log likelihood of each datum, normalised. They add up to that of all data; one not fitted has 0. */
    double[] pointwise(double[] outputs);

    /** A root of the outputs' Fisher information; none where the model computes the log likelihood itself. */
    Optional<FisherRoot> fisherRoot();

    /** The same where the outputs have these values, which matters if they hold noise levels or lie far from the data. */
    default Optional<FisherRoot> fisherRootAt(double[] outputs) {
        return fisherRoot();
    }

    /**
     * Noise such as the data have, one value for each datum, with any unknown level at its prior's median; none where its
     * distribution is not known.
     */
    Optional<double[]> drawNoise(RandomGenerator random);

    /**
     * How many data a misfit should be shared among; none where the noise is not known. Data whose noise is far larger
     * than anything the model does to them add nothing to a misfit, and must not excuse that of the others.
     *
     * @param outputs their posterior means
     * @param spreads their posterior sds
     */
    OptionalDouble degreesOfFreedom(double[] outputs, double[] spreads);

    /**
     * About how much the log likelihood of a field that fits the data changes if its outputs change from the first to
     * the second, rounding error apart. Neither a constant in the log likelihood nor a poor fit makes it smaller.
     */
    double change(double[] before, double[] after);
}
