package io.infgmc.jobs.report;

import io.infgmc.diagnostics.Diagnostics;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.store.Variable;
import java.util.Arrays;

/**
 * How some chains move in one quantity. Every array of arrays is by chain.
 *
 * @param draws the numbers of the draws in the traces
 * @param consecutive how many of each chain's last draws the autocorrelations rest on
 * @param ranked how many of each chain's draws the ranks rest on
 * @param ranks the share of a chain's draws in each bin of the pooled ranks
 */
record Mixing(
        String name,
        int[] chains,
        double[] draws,
        double[][] traces,
        int consecutive,
        double[][] autocorrelations,
        int ranked,
        double[][] ranks) {

    private static final int MOST_TRACED = 1000;
    private static final int MOST_RANKED = 10_000;
    private static final int MOST_LAGS = 500;
    private static final int BINS = 20;

    static Mixing of(String name, RunFolder run, Variable variable, int column, int mostChains) {
        Excerpt spread = Excerpt.spread(run, mostChains);
        Excerpt last = Excerpt.last(run, mostChains);
        double[][] values = spread.read(variable, column);
        double[][] tails = Arrays.equals(spread.blocks(), last.blocks()) ? values : last.read(variable, column);
        int lags = Math.min(MOST_LAGS, tails[0].length / 2);
        double[][] ranked = thinned(values, MOST_RANKED);
        return new Mixing(
                name,
                spread.chains(),
                Spacing.evenly(spread.draws(), MOST_TRACED),
                thinned(values, MOST_TRACED),
                tails[0].length,
                Arrays.stream(tails)
                        .map(tail -> Diagnostics.autocorrelation(tail, lags))
                        .toArray(double[][]::new),
                ranked[0].length,
                rankShares(ranked, Math.min(BINS, ranked[0].length)));
    }

    /** Tied draws, as of a chain that stays put, take their mean rank. */
    static double[][] rankShares(double[][] chains, int bins) {
        double[] sorted =
                Arrays.stream(chains).flatMapToDouble(Arrays::stream).sorted().toArray();
        double[] meanRanks = new double[sorted.length];
        for (int from = 0, end = 1; end <= sorted.length; end++) {
            if (end == sorted.length || sorted[end] != sorted[from]) {
                Arrays.fill(meanRanks, from, end, 0.5 * (from + end));
                from = end;
            }
        }
        double[][] shares = new double[chains.length][bins];
        for (int chain = 0; chain < chains.length; chain++) {
            for (double value : chains[chain]) {
                double rank = meanRanks[Arrays.binarySearch(sorted, value)];
                shares[chain][(int) (bins * rank / sorted.length)] += 1.0 / chains[chain].length;
            }
        }
        return shares;
    }

    private static double[][] thinned(double[][] chains, int most) {
        return Arrays.stream(chains).map(chain -> Spacing.evenly(chain, most)).toArray(double[][]::new);
    }
}
