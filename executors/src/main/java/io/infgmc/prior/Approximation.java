package io.infgmc.prior;

import java.io.Serializable;

/**
 * How far a prior is from its correlation function. The errors are the largest in some hundreds of whole columns of the
 * covariance, so another column may have a somewhat larger one.
 *
 * @param neighbours the mean number of nodes that each is conditioned on
 * @param correlationError in a covariance, over the two sds that were asked for
 * @param sdError in an sd, as a share of the one that was asked for
 * @param tolerance what the error of a correlation stays within, unless the number of neighbours is given
 */
public record Approximation(double neighbours, double correlationError, double sdError, double tolerance)
        implements Serializable {
    public boolean isWithinTolerance() {
        return correlationError <= tolerance;
    }
}
