package io.infgmc.hard;

import io.infgmc.diagnostics.Diagnostics;
import io.infgmc.diagnostics.Marginal;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** What is known of one node's posterior. */
interface Reference {

    /** The largest error of some draws, in Monte Carlo errors. */
    double score(double[][] draws);

    /**
     * A mean and an sd.
     *
     * @param worth the independent draws behind these figures; infinite if they are exact
     */
    record Moments(double mean, double sd, double worth) implements Reference {
        Moments(double mean, double sd) {
            this(mean, sd, Double.POSITIVE_INFINITY);
        }

        @Override
        public double score(double[][] draws) {
            Marginal plain = diagnose(draws, value -> (value - mean) / sd);
            Marginal squares = diagnose(draws, value -> Math.pow((value - mean) / sd - plain.mean(), 2));
            double errorOfSd = squares.mcseMean() / (2 * plain.sd());
            return Math.max(
                    Math.abs(plain.mean()) / Math.hypot(plain.mcseMean(), Math.sqrt(1 / worth)),
                    Math.abs(plain.sd() - 1) / Math.hypot(errorOfSd, Math.sqrt(0.5 / worth)));
        }
    }

    /** Three quantiles, for a tail too heavy for the sd to have a known error. */
    record Quantiles(double[] values) implements Reference {
        private static final double[] SHARES = {0.05, 0.5, 0.95};

        /** Solves for them, given the distribution function. */
        static Quantiles of(DoubleUnaryOperator below) {
            return new Quantiles(Arrays.stream(SHARES)
                    .map(share -> {
                        double value = 0;
                        for (double step = 512; step > 1e-9; step /= 2) {
                            value += below.applyAsDouble(value) < share ? step : -step;
                        }
                        return value;
                    })
                    .toArray());
        }

        @Override
        public double score(double[][] draws) {
            return IntStream.range(0, SHARES.length)
                    .mapToDouble(k -> {
                        Marginal below = diagnose(draws, value -> value <= values[k] ? 1 : 0);
                        // The diagnostics take an indicator that is 0 for half a chain for a stuck chain.
                        double error = Double.isNaN(below.mcseMean())
                                ? Math.sqrt(SHARES[k]
                                        * (1 - SHARES[k])
                                        / diagnose(draws, v -> v).essTail())
                                : below.mcseMean();
                        return Math.abs(below.mean() - SHARES[k]) / error;
                    })
                    .max()
                    .orElseThrow();
        }
    }

    private static Marginal diagnose(double[][] draws, DoubleUnaryOperator function) {
        double[][] values = Arrays.stream(draws)
                .map(chain -> Arrays.stream(chain).map(function).toArray())
                .toArray(double[][]::new);
        Marginal marginal = new Diagnostics(draws.length, draws[0].length).of(values);
        if (draws.length < 16) {
            return marginal;
        }
        // Many chains give the error by their scatter alone, with none of the verdict's estimators.
        double squares = Arrays.stream(values)
                .mapToDouble(chain -> Math.pow(Arrays.stream(chain).average().orElseThrow() - marginal.mean(), 2))
                .sum();
        return marginal.withMcseMean(Math.sqrt(squares / (draws.length - 1) / draws.length));
    }

    /** The moments of both coordinates, by the midpoint rule over a square about the origin. */
    static List<Reference> byQuadrature(double halfWidth, DoubleBinaryOperator logDensity) {
        int cells = 1000;
        double[] sums = new double[5];
        for (int i = 0; i < cells; i++) {
            for (int j = 0; j < cells; j++) {
                double a = halfWidth * ((2.0 * i + 1) / cells - 1);
                double b = halfWidth * ((2.0 * j + 1) / cells - 1);
                double weight = Math.exp(logDensity.applyAsDouble(a, b));
                double[] terms = {1, a, b, a * a, b * b};
                Arrays.setAll(sums, k -> sums[k] + weight * terms[k]);
            }
        }
        return IntStream.of(1, 2)
                .<Reference>mapToObj(k -> new Moments(
                        sums[k] / sums[0], Math.sqrt(sums[k + 2] / sums[0] - Math.pow(sums[k] / sums[0], 2))))
                .toList();
    }
}
