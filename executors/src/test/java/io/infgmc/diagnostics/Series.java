package io.infgmc.diagnostics;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/** Seeded chains whose laws are known, indexed by chain and then by iteration. */
final class Series {
    private Series() {}

    /** Stationary AR(1) chains with standard normal marginals. */
    static double[][] autoregressive(long seed, int chains, int draws, double correlation) {
        return withRejections(seed, chains, draws, correlation, 0);
    }

    /** The same, but each step repeats the last draw with the given probability. */
    static double[][] withRejections(long seed, int chains, int draws, double correlation, double rejection) {
        var random = new SplittableRandom(seed);
        double innovation = Math.sqrt(1 - correlation * correlation);
        double[][] result = new double[chains][draws];
        for (double[] chain : result) {
            double value = random.nextGaussian();
            for (int i = 0; i < draws; i++) {
                chain[i] = value;
                if (rejection == 0 || random.nextDouble() >= rejection) {
                    value = correlation * value + innovation * random.nextGaussian();
                }
            }
        }
        return result;
    }

    static double[][] map(double[][] chains, DoubleUnaryOperator function) {
        return Arrays.stream(chains)
                .map(chain -> Arrays.stream(chain).map(function).toArray())
                .toArray(double[][]::new);
    }

    static Marginal diagnose(double[][] chains) {
        return new Diagnostics(chains.length, chains[0].length).of(chains);
    }
}
