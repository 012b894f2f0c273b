package io.infgmc.diagnostics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Diagnoses many short chains, of which chain c began at the start of group c mod K. One thread uses it at a time.
 *
 * <p>Nested R-hat is that of Margossian, Hoffman, Sountsov, Riou-Durand, Vehtari and Gelman (2024), "Nested R-hat:
 * assessing the convergence of Markov chain Monte Carlo when running many short chains", arXiv:2110.13017. It asks
 * whether the groups have forgotten their starts. It cannot see an error that all starts share, which shows as a drift.
 */
public final class GroupedChains {
    /** All that is known of one coordinate. */
    public record Result(Marginal marginal, Mixing mixing, Nested nested) {}

    private final int chains;
    private final int groups;
    /** The middle draw of a chain of odd length is left out, as in {@link Diagnostics}. */
    private final int length;

    private final int coordinates;
    private final Diagnostics diagnostics;
    private final Autocovariance autocovariance;
    /** One function of the draws, chain after chain. */
    private final double[] series;

    private double driftLimit = Double.NaN;

    /** Makes a workspace for one of so many coordinates, among which the chance of a false drift is shared. */
    public GroupedChains(int chains, int draws, int groups, int coordinates) {
        if (groups < 2 || chains < 2 * groups) {
            throw new IllegalArgumentException("Cannot make " + groups + " groups of " + chains + " chains.");
        }
        this.chains = chains;
        this.groups = groups;
        this.coordinates = coordinates;
        length = draws - draws % 2;
        diagnostics = Diagnostics.allowingStalls(chains, draws);
        autocovariance = new Autocovariance(chains, length);
        series = new double[chains * length];
    }

    /** From draws indexed by chain and then by iteration. */
    public Result of(double[][] byChain) {
        Marginal plain = diagnostics.of(byChain);
        Mixing mixing = Mixing.of(diagnostics, byChain, plain, groups);
        if (length < Diagnostics.FEWEST_DRAWS || !(plain.sd() > 0)) {
            return new Result(plain, mixing, Nested.UNDEFINED);
        }
        diagnostics.scores().ofDistances(plain.q50(), series);
        double foldedRHat = nestedRHat();
        double foldedDrift = drift();
        diagnostics.scores().ofValues(series);
        double rHat = Math.max(nestedRHat(), foldedRHat);
        double drift = Math.max(drift(), foldedDrift);
        double bulk = effectiveSize();
        double tail = Math.min(
                effectiveSize(byChain, value -> value <= plain.q5() ? 1 : 0),
                effectiveSize(byChain, value -> value <= plain.q95() ? 1 : 0));
        double spread = effectiveSize(byChain, value -> Descriptives.square(value - plain.mean()));
        // The usual error takes the halves of a chain for independent, which those of a short one are not.
        double error = plain.sd() / Math.sqrt(effectiveSize(byChain, value -> value));
        return new Result(
                plain.withMcseMean(error),
                mixing,
                new Nested(rHat, bulk, tail, spread, drift, strayShare(byChain, plain, mixing)));
    }

    private static double strayShare(double[][] byChain, Marginal marginal, Mixing mixing) {
        return mixing.strayChain() < 0
                ? 0
                : Descriptives.squaredDeviations(byChain[mixing.strayChain()], mixing.strayDraws(), marginal.mean())
                        / Descriptives.square(marginal.sd())
                        / byChain.length
                        / byChain[0].length;
    }

    private double nestedRHat() {
        double[] means = new double[chains];
        Arrays.setAll(means, chain -> mean(chain, 0, length));
        double withinChains = 0;
        for (int k = 0; k < series.length; k++) {
            withinChains += Descriptives.square(series[k] - means[k / length]);
        }
        GroupScatter scatter = GroupScatter.of(means, groups);
        return Math.sqrt(1 + scatter.between() / (scatter.within() + withinChains / chains / (length - 1)));
    }

    /** Sets each chain's first 1, 2, 4, … draws beside its second half. The series has an sd of 1. */
    private double drift() {
        double[] later = new double[chains];
        Arrays.setAll(later, chain -> mean(chain, length / 2, length));
        double largest = 0;
        double[] changes = new double[chains];
        for (int stretch = 1; 2 * stretch <= length; stretch *= 2) {
            int end = stretch;
            Arrays.setAll(changes, chain -> mean(chain, 0, end) - later[chain]);
            if (Math.abs(GroupScatter.studentised(changes)) > driftLimit()) {
                largest = Math.max(largest, Math.abs(Descriptives.mean(changes, chains)) * stretch / length);
            }
        }
        return largest;
    }

    private double driftLimit() {
        if (Double.isNaN(driftLimit)) {
            int stretches = Integer.SIZE - Integer.numberOfLeadingZeros(length / 2);
            driftLimit = Thresholds.driftLimit(2L * stretches * coordinates, chains);
        }
        return driftLimit;
    }

    private double mean(int chain, int from, int to) {
        double sum = 0;
        for (int k = chain * length + from; k < chain * length + to; k++) {
            sum += series[k];
        }
        return sum / (to - from);
    }

    private double effectiveSize(double[][] byChain, DoubleUnaryOperator function) {
        for (int chain = 0; chain < chains; chain++) {
            int skipped = byChain[chain].length - length;
            for (int k = 0; k < length; k++) {
                series[chain * length + k] = function.applyAsDouble(byChain[chain][2 * k < length ? k : k + skipped]);
            }
        }
        return effectiveSize();
    }

    /**
     * The variance of all draws over that of their mean, as the scatter of the chains' means gives it. That scatter is
     * a sum over all lags, and here the sum ends where its pairs turn negative (Geyer 1992), since the rest is noise.
     * A chain that never moves counts as one draw.
     */
    private double effectiveSize() {
        autocovariance.load(series);
        double between = autocovariance.varianceOfMeans();
        double variance = autocovariance.at(0) + between;
        double sum = 0;
        for (int lag = 0; lag < length; lag += 2) {
            double pair =
                    autocovariance.at(lag) + autocovariance.at(lag + 1) + between * (2 - (2.0 * lag + 1) / length);
            if (pair <= 0) {
                break;
            }
            sum += pair;
        }
        return series.length / Math.max(2 * sum / variance - 1, 1 / Math.log10(series.length));
    }
}
