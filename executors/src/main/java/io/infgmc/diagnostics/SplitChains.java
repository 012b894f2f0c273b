package io.infgmc.diagnostics;

/** R-hat and effective sample size of one series over the halves of all chains (Vehtari et al. 2021, section 3). */
final class SplitChains {
    private final int halves;
    private final int length;
    private final Autocovariance autocovariance;

    /** W: the mean of the halves' sample variances. */
    private double within;

    /** var⁺: the estimate of the variance that also counts the halves' disagreement. */
    private double pooled;

    SplitChains(int halves, int length) {
        this.halves = halves;
        this.length = length;
        autocovariance = new Autocovariance(halves, length);
    }

    /** Takes halves that stand one after another. */
    void load(double[] values) {
        autocovariance.load(values);
        within = autocovariance.at(0) * length / (length - 1);
        pooled = autocovariance.at(0) + autocovariance.varianceOfMeans();
    }

    /** √(var⁺ / W), or NaN if no half moves. */
    double rHat() {
        return within > 0 ? Math.sqrt(pooled / within) : Double.NaN;
    }

    /**
     * S / τ for S draws. τ sums the autocorrelations in pairs while these are positive, and forces the pairs to fall
     * (Geyer 1992). The last term, the stopping lag and the cap of S log₁₀ S are those of R's {@code posterior}.
     */
    double effectiveSize() {
        if (length < 3 || !(pooled > 0 && Double.isFinite(pooled))) {
            return Double.NaN;
        }
        double sum = 0;
        double smallestPair = Double.POSITIVE_INFINITY;
        double even = 1;
        double pair = even + correlation(1);
        int lag = 0;
        while (lag < length - 5 && pair > 0) {
            smallestPair = Math.min(smallestPair, pair);
            sum += smallestPair;
            lag += 2;
            even = correlation(lag);
            pair = even + correlation(lag + 1);
        }
        double time = lag == 0 ? 2 : 2 * sum - 1 + (pair >= 0 || even > 0 ? even : 0);
        double draws = (double) halves * length;
        return draws / Math.max(time, 1 / Math.log10(draws));
    }

    private double correlation(int lag) {
        return 1 - (within - autocovariance.at(lag)) / pooled;
    }
}
