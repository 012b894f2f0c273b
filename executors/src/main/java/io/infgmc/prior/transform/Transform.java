package io.infgmc.prior.transform;

import java.io.Serializable;
import java.util.Optional;

/**
 * The map from the prior's Gaussian field to the field that the model sees, on the same nodes. It is immutable, threads
 * share it, and it is sent to the executors. {@link PointwiseTransform} is shorter where each node stands alone.
 */
public interface Transform extends Serializable {
    /**
     * The transform at one Gaussian field, which it must not change.
     *
     * @throws io.infgmc.error.NumericalFailure if no field belongs to it
     */
    Transformed at(double[] gaussian);

    /** A Gaussian field that gives this one, or one like it. Only {@code sampler.start-file} needs it. */
    default Optional<double[]> inverse(double[] field) {
        return Optional.empty();
    }
}
