package io.infgmc.diagnostics;

import static java.lang.Double.NaN;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Summarises one coordinate after another, reusing its workspace; one thread uses it at a time. No result depends on an
 * earlier call, and the draws are never changed.
 *
 * <p>The estimators are those of Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021), "Rank-normalization, folding,
 * and localization", and agree with R's {@code posterior}. They part from it in one case: if any chain is stuck, the
 * effective sample sizes and the standard error are NaN, since a chain stuck near the median would otherwise count as
 * independent draws. A chain is stuck if it never moves, or repeats one value for half its length and at least 10 draws.
 *
 * <p>R-hat needs 4 draws a chain and an effective sample size 6. A draw that is not finite makes every figure NaN.
 */
public final class Diagnostics {
    static final int FEWEST_DRAWS = 4;
    private static final int SHORTEST_STALL = 10;
    private static final Marginal UNDEFINED = new Marginal(NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN);

    private final int chains;
    private final int draws;
    private final int half;
    private final boolean allowsStalls;

    /** The halves of all chains, and after them the middle draws, which chains of odd length leave over. */
    private final double[] values;

    private final double[] series;
    private final Sorter sorter;
    private final SplitChains split;
    private @Nullable NormalScores normalScores;

    /** Makes a workspace for so many chains of so many draws each. */
    public Diagnostics(int chains, int draws) {
        this(chains, draws, false);
    }

    /** For many short chains, of which some stall by chance. */
    static Diagnostics allowingStalls(int chains, int draws) {
        return new Diagnostics(chains, draws, true);
    }

    private Diagnostics(int chains, int draws, boolean allowsStalls) {
        if (chains < 1 || draws < 0 || (long) chains * draws > Integer.MAX_VALUE / 4) {
            throw new IllegalArgumentException("Cannot diagnose " + chains + " chains of " + draws + " draws.");
        }
        this.chains = chains;
        this.draws = draws;
        this.allowsStalls = allowsStalls;
        half = draws / 2;
        values = new double[chains * draws];
        series = new double[2 * chains * half];
        sorter = new Sorter(values.length);
        split = new SplitChains(2 * chains, half);
    }

    /** Every figure, from draws indexed by chain and then by iteration. */
    public Marginal of(double[][] byChain) {
        Marginal plain = withoutMixing(byChain);
        if (draws < FEWEST_DRAWS || !(plain.sd() > 0)) {
            return plain;
        }
        scores().load(sorter);
        scores().ofDistances(plain.q50(), series);
        split.load(series);
        double foldedRHat = split.rHat();
        scores().ofValues(series);
        split.load(series);
        double rHat = Math.max(split.rHat(), foldedRHat);
        double mcse = NaN;
        double bulk = NaN;
        double tail = NaN;
        if (!anyStuck(byChain)) {
            bulk = split.effectiveSize();
            tail = Math.min(essOfQuantile(plain.q5()), essOfQuantile(plain.q95()));
            split.load(values);
            mcse = plain.sd() / Math.sqrt(split.effectiveSize());
        }
        return new Marginal(plain.mean(), plain.sd(), mcse, plain.q5(), plain.q50(), plain.q95(), bulk, tail, rHat);
    }

    /** Of the draws that {@link #of} was last given, chain after chain, without the middle ones of an odd length. */
    NormalScores scores() {
        if (normalScores == null) {
            normalScores = new NormalScores(series.length);
        }
        return normalScores;
    }

    /** The mean, sd and quantiles alone, for draws whose order means nothing, such as particles. */
    public Marginal withoutMixing(double[][] byChain) {
        gather(byChain);
        if (values.length == 0) {
            return UNDEFINED;
        }
        double mean = Descriptives.mean(values, values.length);
        double squares = Descriptives.squaredDeviations(values, values.length, mean);
        if (!Double.isFinite(squares)) {
            return UNDEFINED;
        }
        sorter.sort(values);
        double sd = Math.sqrt(squares / (values.length - 1));
        return new Marginal(
                mean, sd, NaN, sorter.quantile(0.05), sorter.quantile(0.5), sorter.quantile(0.95), NaN, NaN, NaN);
    }

    /**
     * The effective sample size of (x - mean)², which sets the error of a variance. Long Hamiltonian paths can make it
     * far smaller than the bulk figure, by swinging a draw to its mirror image.
     */
    public double essOfSquaredDeviations(double[][] byChain) {
        gather(byChain);
        if (draws < FEWEST_DRAWS || anyStuck(byChain)) {
            return NaN;
        }
        double mean = Descriptives.mean(values, values.length);
        for (int i = 0; i < series.length; i++) {
            series[i] = Descriptives.square(values[i] - mean);
        }
        split.load(series);
        return split.effectiveSize();
    }

    /**
     * The autocorrelations of one series at lags 0 to {@code lags}, both included. They are NaN at lags that the series
     * is too short for, and everywhere if it is constant.
     */
    public static double[] autocorrelation(double[] series, int lags) {
        double[] correlations = new double[lags + 1];
        Arrays.fill(correlations, NaN);
        if (series.length > 0) {
            Autocovariance autocovariance = new Autocovariance(1, series.length);
            autocovariance.load(series);
            for (int lag = 0; lag <= lags && lag < series.length; lag++) {
                correlations[lag] = autocovariance.at(lag) / autocovariance.at(0);
            }
        }
        return correlations;
    }

    private void gather(double[][] byChain) {
        if (byChain.length != chains) {
            throw new IllegalArgumentException("Expected " + chains + " chains, not " + byChain.length + ".");
        }
        for (int c = 0; c < chains; c++) {
            double[] chain = byChain[c];
            if (chain.length != draws) {
                throw new IllegalArgumentException(
                        "Chain " + c + " has " + chain.length + " draws, not " + draws + ".");
            }
            System.arraycopy(chain, 0, values, 2 * c * half, half);
            System.arraycopy(chain, draws - half, values, (2 * c + 1) * half, half);
            if (draws % 2 == 1) {
                values[series.length + c] = chain[half];
            }
        }
    }

    private double essOfQuantile(double quantile) {
        for (int i = 0; i < series.length; i++) {
            series[i] = values[i] <= quantile ? 1 : 0;
        }
        split.load(series);
        return split.effectiveSize();
    }

    private boolean anyStuck(double[][] byChain) {
        if (allowsStalls) {
            return false;
        }
        int stall = Math.min(draws, Math.max(half, SHORTEST_STALL));
        for (double[] chain : byChain) {
            // Any stretch of `stall` equal draws includes one of these probes, so the others need no test.
            for (int probe = stall - 1; probe < draws; probe += stall) {
                if (runThrough(chain, probe) >= stall) {
                    return true;
                }
            }
        }
        return false;
    }

    private static int runThrough(double[] chain, int index) {
        int start = index;
        while (start > 0 && chain[start - 1] == chain[index]) {
            start--;
        }
        int end = index + 1;
        while (end < chain.length && chain[end] == chain[index]) {
            end++;
        }
        return end - start;
    }
}
