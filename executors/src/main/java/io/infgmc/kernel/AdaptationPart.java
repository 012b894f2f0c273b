package io.infgmc.kernel;

import java.util.Locale;

/** What a kernel can learn between rounds of moves, apart from its step. The parts act in this order. */
public enum AdaptationPart {
    /** Whether a coarse model steers the trajectories, and its correction. */
    COARSE_FORCES,
    /** DILI's empirical covariance within the subspace. */
    COVARIANCE,
    /** The centre and covariance, within the subspace, about which a gradient-free kernel moves. */
    GAUSSIAN_FIT,
    /** The global subspace, from pooled Hessians. */
    SUBSPACE,
    /** Variances in the subspace above the Hessian's, where samples lie further apart than it says. */
    WIDENING,
    /** The angle that a trajectory turns through. */
    PATH,
    /** Whether moves are those of the lifted kernel, and which directions of the data it lifts. */
    LIFT,
    /** The field from which iterative solvers start. */
    ANCHOR;

    /** The name in a run's manifest. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
