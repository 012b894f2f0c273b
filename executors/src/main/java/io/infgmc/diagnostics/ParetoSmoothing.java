package io.infgmc.diagnostics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Importance weights whose largest are replaced by the quantiles of a generalised Pareto distribution (A. Vehtari and
 * others, Pareto smoothed importance sampling), with the constants that ArviZ has.
 *
 * @param logWeights of weights that add up to 1
 * @param k the shape of their tail: past 0.5 the raw ones have no variance. NaN if they have no tail to fit
 */
public record ParetoSmoothing(double[] logWeights, double k) {
    private static final int LEAST_TAIL = 5;

    /** The shape is drawn towards 0.5 as if by so many more draws. */
    private static final double PRIOR_DRAWS = 10;

    private record Pareto(double k, double scale) {
        double quantile(double probability) {
            double log = -Math.log1p(-probability);
            return scale * (k == 0 ? log : Math.expm1(k * log) / k);
        }
    }

    /** Smooths the weights of draws whose effective number is this share of their count. */
    public static ParetoSmoothing of(double[] logRatios, double efficiency) {
        int count = logRatios.length;
        double[] sorted = logRatios.clone();
        Arrays.sort(sorted);
        double largest = sorted[count - 1];
        double[] logs = new double[count];
        Arrays.setAll(logs, s -> logRatios[s] - largest);
        int wanted = (int) Math.ceil(Math.min(count / 5.0, 3 * Math.sqrt(count / efficiency)));
        double cutoff = Math.max(sorted[Math.max(0, count - wanted - 1)] - largest, Math.log(Double.MIN_NORMAL));
        int[] tail = IntStream.range(0, count)
                .filter(s -> logs[s] > cutoff)
                .boxed()
                .sorted(Comparator.comparingDouble(s -> logs[s]))
                .mapToInt(s -> s)
                .toArray();
        double k = Double.NaN;
        if (tail.length >= LEAST_TAIL) {
            double floor = Math.exp(cutoff);
            Pareto fitted = fit(IntStream.of(tail)
                    .mapToDouble(s -> Math.exp(logs[s]) - floor)
                    .toArray());
            k = fitted.k;
            for (int rank = 0; Double.isFinite(k) && rank < tail.length; rank++) {
                logs[tail[rank]] = Math.min(0, Math.log(floor + fitted.quantile((rank + 0.5) / tail.length)));
            }
        }
        double total = logSum(logs);
        Arrays.setAll(logs, s -> logs[s] - total);
        return new ParetoSmoothing(logs, k);
    }

    /** The estimate of J. Zhang and M. Stephens (2009), from ascending excesses. */
    private static Pareto fit(double[] excesses) {
        int count = excesses.length;
        double[] rates = new double[30 + (int) Math.sqrt(count)];
        double quartile = excesses[(int) (count / 4.0 + 0.5) - 1];
        Arrays.setAll(rates, j -> 1 / excesses[count - 1] + (1 - Math.sqrt(rates.length / (j + 0.5))) / (3 * quartile));
        double[] profile = new double[rates.length];
        Arrays.setAll(profile, j -> {
            double shape = shapeAt(rates[j], excesses);
            return count * (Math.log(-rates[j] / shape) - shape - 1);
        });
        double total = logSum(profile);
        double rate = 0;
        for (int j = 0; j < rates.length; j++) {
            rate += rates[j] * Math.exp(profile[j] - total);
        }
        double shape = shapeAt(rate, excesses);
        return new Pareto((count * shape + PRIOR_DRAWS * 0.5) / (count + PRIOR_DRAWS), -shape / rate);
    }

    private static double shapeAt(double rate, double[] excesses) {
        double sum = 0;
        for (double excess : excesses) {
            sum += Math.log1p(-rate * excess);
        }
        return sum / excesses.length;
    }

    /** The logarithm of the sum of some numbers, from their logarithms. */
    public static double logSum(double[] logs) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double log : logs) {
            largest = Math.max(largest, log);
        }
        double sum = 0;
        for (double log : logs) {
            sum += Math.exp(log - largest);
        }
        return Double.isInfinite(largest) ? largest : largest + Math.log(sum);
    }
}
