package io.infgmc.diagnostics;

import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.FDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/** Limits on diagnostics that allow for how many coordinates are examined. */
public final class Thresholds {
    private static final double FALSE_ALARM_RATE = 0.01;
    /** Lower, since a drift can end a run where a high R-hat only prolongs it. */
    private static final double FALSE_DRIFT_RATE = 0.001;

    private static final double CUSTOMARY_R_HAT = 1.01;
    private static final double FEWEST_EFFECTIVE_DRAWS_PER_HALF = 10;

    private Thresholds() {}

    /**
     * The R-hat that the largest of so many healthy coordinates exceeds with a probability near 1% or less. It is at least 1.01.
     *
     * <p>Each of the m = 2 × chains halves is worth e = ess / m independent draws. The variance of the halves' means is
     * then σ²/e × χ²(m - 1)/(m - 1), and the variance within them σ²(e - 1)/e × χ²(ν)/ν with ν = m(e - 1). So, as in an
     * analysis of variance, R-hat² = 1 + F(m - 1, ν)/(e - 1). Every coordinate has two R-hats, of its draws and of their
     * distances from the median, and all share the 1% equally. Correlated coordinates, or some that mix faster than
     * {@code ess} says, make a false alarm rarer.
     *
     * <p>Chains that disagree have a small ESS, which loosens the limit, so a verdict must also demand enough ESS. Below
     * 20 per chain, or at NaN, the limit is that for 20 per chain.
     *
     * @param ess the effective sample size, over all chains, of the slowest coordinates: the smaller of bulk and tail
     */
    public static double rHatLimit(int coordinates, int chains, double ess) {
        if (coordinates < 1 || chains < 1) {
            throw new IllegalArgumentException(
                    "Need a coordinate and a chain, not " + coordinates + " and " + chains + ".");
        }
        double halves = 2.0 * chains;
        double perHalf =
                ess / halves > FEWEST_EFFECTIVE_DRAWS_PER_HALF ? ess / halves : FEWEST_EFFECTIVE_DRAWS_PER_HALF;
        double ratio = FDistribution.of(halves - 1, halves * (perHalf - 1))
                .inverseSurvivalProbability(FALSE_ALARM_RATE / (2.0 * coordinates));
        return Math.max(CUSTOMARY_R_HAT, Math.sqrt(1 + ratio / (perHalf - 1)));
    }

    /**
     * The same for nested R-hat. Once the starts are forgotten, each of the K groups' means has a variance of
     * σ² K / ess, so R-hat² = 1 + χ²(K - 1)/(K - 1) × K / ess. There is no floor: more draws show a fainter memory.
     */
    public static double nestedRHatLimit(int coordinates, int groups, double ess) {
        double scatter = ChiSquaredDistribution.of(groups - 1)
                .inverseSurvivalProbability(FALSE_ALARM_RATE / (2.0 * coordinates));
        return Math.sqrt(1 + scatter / (groups - 1) * groups / ess);
    }

    /** The standard errors by which the mean change over some chains strays from 0, in the worst of so many tests. */
    public static double driftLimit(long tests, int chains) {
        return TDistribution.of(chains - 1).inverseSurvivalProbability(FALSE_DRIFT_RATE / (2.0 * tests));
    }

    /** The same for {@link GroupScatter#between} over {@link GroupScatter#within}. */
    public static double groupScatterLimit(int tests, int chains, int groups) {
        return FDistribution.of(groups - 1, chains - groups).inverseSurvivalProbability(FALSE_ALARM_RATE / tests)
                * groups
                / chains;
    }
}
