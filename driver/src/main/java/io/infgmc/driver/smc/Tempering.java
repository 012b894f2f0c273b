package io.infgmc.driver.smc;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** The weights exp(-δΦ) of populations for a rise δ in temperature. A failed particle has infinite Φ, and no weight. */
final class Tempering {
    private static final int BISECTIONS = 60;

    /** Each population's misfits less its least. */
    private final double[][] excess;

    private final double[] least;

    /** Every population needs a particle that has not failed. */
    Tempering(double[] misfits, int populations) {
        int size = misfits.length / populations;
        excess = new double[populations][];
        least = new double[populations];
        for (int p = 0; p < populations; p++) {
            double smallest =
                    Arrays.stream(misfits, p * size, (p + 1) * size).min().orElseThrow();
            least[p] = smallest;
            excess[p] = Arrays.stream(misfits, p * size, (p + 1) * size)
                    .map(x -> x - smallest)
                    .toArray();
        }
    }

    /** The largest rise, up to a limit, that leaves this share of the live particles effective. It has no floor. */
    double rise(double limit, double share) {
        double wanted = share
                * Arrays.stream(excess)
                        .flatMapToDouble(Arrays::stream)
                        .filter(Double::isFinite)
                        .count();
        if (effectiveSize(limit) >= wanted) {
            return limit;
        }
        double low = Math.log(Double.MIN_NORMAL);
        double high = Math.log(limit);
        for (int k = 0; k < BISECTIONS; k++) {
            double middle = 0.5 * (low + high);
            if (effectiveSize(Math.exp(middle)) >= wanted) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return Math.exp(low);
    }

    /** (Σw)² / Σw², added up over the populations. */
    double effectiveSize(double rise) {
        double total = 0;
        for (int p = 0; p < excess.length; p++) {
            double sum = 0;
            double squares = 0;
            for (double weight : weights(p, rise)) {
                sum += weight;
                squares += weight * weight;
            }
            total += sum * sum / squares;
        }
        return total;
    }

    /** The logarithm of a population's mean weight: what the rise adds to its log evidence. */
    double logMeanWeight(int population, double rise) {
        double[] weights = weights(population, rise);
        return Math.log(Arrays.stream(weights).sum() / weights.length) - rise * least[population];
    }

    /** Systematic resampling: the ancestor of each new particle, ascending, as an index into all particles. */
    int[] resample(int population, double rise, RandomGenerator random) {
        double[] cumulative = weights(population, rise);
        int size = cumulative.length;
        for (int i = 1; i < size; i++) {
            cumulative[i] += cumulative[i - 1];
        }
        // In (0, 1], and compared strictly, so that a particle without weight is never chosen.
        double offset = 1 - random.nextDouble();
        int[] ancestors = new int[size];
        int ancestor = 0;
        for (int i = 0; i < size; i++) {
            while (cumulative[ancestor] < (i + offset) / size * cumulative[size - 1]) {
                ancestor++;
            }
            ancestors[i] = population * size + ancestor;
        }
        return ancestors;
    }

    private double[] weights(int population, double rise) {
        return Arrays.stream(excess[population]).map(x -> Math.exp(-rise * x)).toArray();
    }
}
