package io.infgmc.diagnostics;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The first draws of a chain that had not reached the posterior when warm-up ended. R-hat weighs them by their share of
 * the run, and so forgets them in a long one. Here the mean of a chain's first 1, 2, 4, … draws is set beside those of
 * all stretches of that length in the chains' second halves, a test that only gains from more draws.
 *
 * @param chain -1 if no chain strays
 * @param draws the longest stretch that does
 */
record StrayStart(int chain, int draws) {
    private static final StrayStart NONE = new StrayStart(-1, 0);

    /**
     * Among fewer, one of a heavy tail stands out too often. A transient that fills more of the run leaves its sd too
     * small an ESS.
     */
    private static final int FEWEST_STRETCHES = 200;

    private static final double LEAST_SDS = 7;

    /**
     * A skewed or heavy tail passes any number of sds, so a stray must also clear the later stretches by this share of
     * their range.
     */
    private static final double LEAST_CLEARANCE = 0.5;

    static StrayStart of(double[][] byChain) {
        int length = byChain[0].length;
        int each = length / 2;
        double[] later = new double[byChain.length * each];
        for (int chain = 0; chain < byChain.length; chain++) {
            System.arraycopy(byChain[chain], length - each, later, chain * each, each);
        }
        StrayStart found = NONE;
        for (int stretch = 1; byChain.length * each >= FEWEST_STRETCHES; stretch *= 2) {
            int chain = strayAmong(byChain, stretch, later, byChain.length * each);
            found = chain < 0 ? found : new StrayStart(chain, stretch);
            halve(later, byChain.length, each);
            each /= 2;
        }
        return found;
    }

    private static int strayAmong(double[][] byChain, int stretch, double[] later, int count) {
        double mean = Descriptives.mean(later, count);
        double sd = Math.sqrt(Descriptives.squaredDeviations(later, count, mean) / (count - 1));
        for (int chain = 0; chain < byChain.length; chain++) {
            double first = Descriptives.mean(byChain[chain], stretch);
            double sds = Math.abs(first - mean) / sd;
            if (sd > 0 && sds > LEAST_SDS && sds > LEAST_SDS * Math.sqrt(excessRepeats(byChain, chain, stretch))) {
                var range = Arrays.stream(later, 0, count).summaryStatistics();
                double clearance = Math.max(first - range.getMax(), range.getMin() - first);
                if (clearance > LEAST_CLEARANCE * (range.getMax() - range.getMin())) {
                    return chain;
                }
            }
        }
        return -1;
    }

    /**
     * The factor by which rejections raise the variance of a first stretch's mean over that of a usual one. Among thousands
     * of nodes each draw has one far out, and a few rejections there are no transient. A stay longer than any later one is.
     */
    private static double excessRepeats(double[][] byChain, int chain, int stretch) {
        int length = byChain[0].length;
        IntStream.Builder later = IntStream.builder();
        for (double[] draws : byChain) {
            for (int from = length - length / 2; from + stretch <= length; from += stretch) {
                Arrays.stream(stays(draws, from, from + stretch)).forEach(later);
            }
        }
        int[] usual = later.build().toArray();
        return Math.min(
                Arrays.stream(usual).max().orElse(1), repeats(stays(byChain[chain], 0, stretch)) / repeats(usual));
    }

    /** The lengths of the runs of equal draws. */
    private static int[] stays(double[] draws, int from, int to) {
        IntStream.Builder stays = IntStream.builder();
        for (int i = from + 1, arrival = from; i <= to; i++) {
            if (i == to || draws[i] != draws[arrival]) {
                stays.add(i - arrival);
                arrival = i;
            }
        }
        return stays.build().toArray();
    }

    /** The mean length of the stay that a draw is in. */
    private static double repeats(int[] stays) {
        return Arrays.stream(stays).mapToDouble(stay -> (double) stay * stay).sum()
                / Arrays.stream(stays).sum();
    }

    /** Replaces each chain's stretches by the means of their pairs, packed at the front. */
    private static void halve(double[] stretches, int chains, int each) {
        for (int chain = 0; chain < chains; chain++) {
            for (int k = 0; k < each / 2; k++) {
                int from = chain * each + 2 * k;
                stretches[chain * (each / 2) + k] = 0.5 * (stretches[from] + stretches[from + 1]);
            }
        }
    }
}
