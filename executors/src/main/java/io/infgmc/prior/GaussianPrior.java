package io.infgmc.prior;

import java.io.Serializable;

/**
 * A Gaussian law N(mean, C) of a field's nodal values. An instance is an immutable description that is sent to the
 * executors; each thread there opens it into a {@link Covariance}.
 */
public interface GaussianPrior extends Serializable {
    /** The mean at each node, in an array that the caller may keep. */
    double[] mean();

    default int dimension() {
        return mean().length;
    }

    /** About how much memory the prior holds when it is open. */
    default long bytes() {
        return 0;
    }

    /** Makes the covariance operator, with its own workspace. */
    Covariance open();
}
