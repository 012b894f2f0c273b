package io.infgmc.prior;

import java.io.Serializable;
import java.util.Optional;

/** The description of a covariance with unit variances. */
interface Correlation extends Serializable {
    /** The most by which an entry of the draws' correlation may differ from what was asked for. */
    double TOLERANCE = 1e-10;

    /** What one open operator holds, with the set-up that it shares with other threads. */
    long bytes();

    default Optional<Approximation> approximation() {
        return Optional.empty();
    }

    Covariance open();
}
