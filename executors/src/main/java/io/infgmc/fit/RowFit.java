package io.infgmc.fit;

import java.io.Serializable;

/**
 * What the draws say of one row that has been measured, given all other fitted rows.
 *
 * @param score the standard normal that has the datum's rank in its prediction
 * @param expected the mean of that prediction
 * @param paretoK NaN for a row that is only checked, like {@code logDensity}
 * @param logDensity of the datum in its prediction
 * @param leverage the variance of the row's scaled residual over the draws. Near 1, the row alone decides its prediction
 * @param usefulShare of the draws' effective number that the weights leave
 * @param noiseShare of the row's sd that the noise of the others leaves
 * @param weight the mean of its {@link NoiseLaw#weight}
 */
public record RowFit(
        int row,
        double score,
        double expected,
        double paretoK,
        double logDensity,
        double leverage,
        double usefulShare,
        double noiseShare,
        double weight)
        implements Serializable {
    /** Past this k the weights have no variance. With Gaussian noise, k is about the leverage. */
    private static final double HEAVY = 0.5;

    /** Whether weights can turn the draws into those without this row. The estimate of k alone is too noisy to tell. */
    boolean canBeReweighted() {
        return !(paretoK > HEAVY || leverage > HEAVY) && usefulShare > 0.1 && Double.isFinite(score);
    }
}
