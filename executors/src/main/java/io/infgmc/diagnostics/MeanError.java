package io.infgmc.diagnostics;

import java.util.Arrays;

/**
 * The mean of draws among which some may be missing, and its Monte Carlo error. One thread uses it at a time.
 *
 * <p>Such a mean is a ratio of two sums. Its error is that of the mean of (x - mean) / share, with 0 for a missing draw,
 * where share is that of the draws which are there.
 */
public final class MeanError {
    /** Shorter chains tell nothing of their autocorrelation. */
    private static final int FEWEST_FOR_LAGS = 16;

    /** Both figures are NaN if all draws are missing, and the error is if nothing can tell it. */
    public record Estimate(double mean, double error) {}

    private final int chains;
    private final int draws;
    private final boolean byLags;
    private final double[] deviations;
    private final double[] halves;
    private final SplitChains split;

    /**
     * Makes a workspace.
     *
     * @param areLongChains false for SMC's populations and for many short chains, whose means' scatter gives the error
     */
    public MeanError(int chains, int draws, boolean areLongChains) {
        this.chains = chains;
        this.draws = draws;
        byLags = areLongChains && draws >= FEWEST_FOR_LAGS;
        deviations = new double[chains * draws];
        halves = new double[2 * chains * (draws / 2)];
        split = new SplitChains(2 * chains, draws / 2);
    }

    /** Of the draws chain after chain, with NaN for a missing one. */
    public Estimate of(double[] values) {
        double first = Arrays.stream(values)
                .filter(value -> !Double.isNaN(value))
                .findFirst()
                .orElse(Double.NaN);
        double sum = 0;
        int present = 0;
        for (double value : values) {
            if (!Double.isNaN(value)) {
                sum += value - first;
                present++;
            }
        }
        double mean = first + sum / present;
        double weight = (double) values.length / present;
        for (int k = 0; k < values.length; k++) {
            deviations[k] = Double.isNaN(values[k]) ? 0 : weight * (values[k] - mean);
        }
        return new Estimate(mean, present < 2 ? Double.NaN : byLags ? errorByLags() : errorByScatter());
    }

    private double errorByLags() {
        double variance = Descriptives.squaredDeviations(deviations, deviations.length, 0) / (deviations.length - 1);
        if (variance == 0) {
            return 0;
        }
        int half = draws / 2;
        for (int chain = 0; chain < chains; chain++) {
            System.arraycopy(deviations, chain * draws, halves, 2 * chain * half, half);
            System.arraycopy(deviations, (chain + 1) * draws - half, halves, (2 * chain + 1) * half, half);
        }
        split.load(halves);
        return Math.sqrt(variance / split.effectiveSize());
    }

    private double errorByScatter() {
        double squares = 0;
        for (int chain = 0; chain < chains; chain++) {
            squares += Descriptives.square(Arrays.stream(deviations, chain * draws, (chain + 1) * draws)
                            .sum()
                    / draws);
        }
        return chains < 2 ? Double.NaN : Math.sqrt(squares / (chains - 1) / chains);
    }
}
