package io.infgmc.driver.forecast;

import io.infgmc.driver.forecast.Design.Choice;
import io.infgmc.linalg.Dense;
import io.infgmc.problem.Observations;
import java.util.ArrayList;
import java.util.List;

/**
 * Chooses one measurement after another, each to remove the most of the variance that is left: Var f - Cov(f, z) (Cov z +
 * noise)⁻¹ Cov(z, f). After each choice the other candidates stand for what it does not tell of them.
 *
 * <p>An estimated covariance is never quite zero, so its square always shows a gain. The gain that chance gives on
 * average is taken off, and one that chance could give to the luckiest of all candidates counts as none.
 */
final class Greedy {
    /** How often a design among useless candidates may find a clear gain. */
    private static final double FALSE_GAIN = 0.05;

    /** Of a candidate's variance: what elimination leaves of one that is fully known. */
    private static final double ROUNDING = 1e-12;

    private final Covariances start;
    private final double[][] shared;
    private final double[][] signal;
    private final double[] noise;
    private final boolean[] taken;
    private double left;

    /** Overwrites the covariances. */
    Greedy(Covariances covariances, double[] noiseSds) {
        start = covariances;
        shared = covariances.shared();
        signal = covariances.candidates();
        noise = new double[noiseSds.length];
        for (int j = 0; j < noise.length; j++) {
            noise[j] = noiseSds[j] * noiseSds[j] + ROUNDING * signal[j][j];
        }
        taken = new boolean[noise.length];
        left = covariances.variance();
    }

    List<Choice> choose(int count, Observations candidates) {
        // A bound on the largest of so many squared standard normals.
        double luck = 2 * Math.log(noise.length / FALSE_GAIN);
        List<Choice> choices = new ArrayList<>();
        double removed = 0;
        while (choices.size() < count) {
            int best = best(luck);
            boolean isClear = isClear(best, luck);
            removed += isClear ? gain(best) - chance(best) : 0;
            choices.add(new Choice(best, candidates.name(best), Math.min(1, removed / start.variance()), isClear));
            take(best);
        }
        return choices;
    }

    /** A clear gain comes before a larger one that may be chance. */
    private int best(double luck) {
        int best = -1;
        for (int j = 0; j < taken.length; j++) {
            if (taken[j]) {
                continue;
            }
            int byClarity = best < 0 ? 1 : Boolean.compare(isClear(j, luck), isClear(best, luck));
            if (byClarity > 0 || (byClarity == 0 && gain(j) - chance(j) > gain(best) - chance(best))) {
                best = j;
            }
        }
        return best;
    }

    private boolean isClear(int j, double luck) {
        return gain(j) > luck * chance(j);
    }

    private double gain(int j) {
        return Math.max(0, shared[j][j]) / variance(j);
    }

    /** The noise is added exactly, and so only the rest of a measurement's variance meets with chance. */
    private double chance(int j) {
        return Math.max(0, left) * (variance(j) - noise[j]) / variance(j) / start.effectiveDraws();
    }

    private double variance(int j) {
        return Math.max(0, signal[j][j]) + noise[j];
    }

    private void take(int chosen) {
        left -= gain(chosen);
        taken[chosen] = true;
        double[] covariances = signal[chosen].clone();
        double[] slopes = new double[taken.length];
        Dense.addScaled(1 / variance(chosen), covariances, slopes);
        double[] products = shared[chosen].clone();
        for (int j = 0; j < taken.length; j++) {
            Dense.addScaled(-slopes[j], covariances, signal[j]);
            Dense.addScaled(-slopes[j], products, shared[j]);
            Dense.addScaled(slopes[j] * products[chosen] - products[j], slopes, shared[j]);
        }
    }
}
