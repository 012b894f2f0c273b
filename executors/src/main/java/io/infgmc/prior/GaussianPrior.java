package io.infgmc.prior;

import java.io.Serializable;
import java.util.Optional;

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

    /** The diagonal of C, in an array that the caller may keep. By default it costs one product for each node. */
    default double[] variances() {
        Covariance covariance = open();
        double[] variances = new double[dimension()];
        double[] unit = new double[variances.length];
        double[] column = new double[variances.length];
        for (int node = 0; node < variances.length; node++) {
            unit[node] = 1;
            covariance.apply(unit, column);
            unit[node] = 0;
            variances[node] = column[node];
        }
        return variances;
    }

    /** About how much memory the prior holds when it is open. */
    default long bytes() {
        return 0;
    }

    /** How far C and {@link #variances} are from the covariance that was asked for; empty if they are exact. */
    default Optional<Approximation> approximation() {
        return Optional.empty();
    }

    /** Makes the covariance operator, with its own workspace. */
    Covariance open();
}
