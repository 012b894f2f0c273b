package io.infgmc.diagnostics;

import java.io.Serializable;

/**
 * What the draws say of one coordinate, and how far to trust it. A figure that is undefined is NaN. An effective sample
 * size of NaN beside a positive sd means that the chains are too short or stuck, so it must count against convergence.
 *
 * @param mcseMean the Monte Carlo standard error of the mean
 * @param essBulk the effective sample size of the rank-normalised draws
 * @param essTail the smaller of the effective sample sizes of the 5% and 95% quantiles
 * @param rHat the larger of the rank-normalised split R-hats of the draws and of their distances from the median
 */
public record Marginal(
        double mean,
        double sd,
        double mcseMean,
        double q5,
        double q50,
        double q95,
        double essBulk,
        double essTail,
        double rHat)
        implements Serializable {
    /** The same with the mean's error found another way. */
    public Marginal withMcseMean(double error) {
        return new Marginal(mean, sd, error, q5, q50, q95, essBulk, essTail, rHat);
    }
}
