package io.infgmc.bench;

import io.infgmc.prior.Approximation;
import io.infgmc.prior.CorrelationFunction;
import io.infgmc.prior.Covariance;
import io.infgmc.prior.GaussianPrior;
import io.infgmc.prior.Priors;
import io.infgmc.space.Points;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * Sets up a prior on random points in the unit square or cube, and prints a row of a table. Each argument is one case,
 * {@code nodes,axes,smoothness,length}, with {@code ,exact} after it for the dense factor.
 */
public final class ScatteredPriorBenchmark {
    private static final long NANOS_FOR_PRODUCTS = 300_000_000;

    private ScatteredPriorBenchmark() {}

    public static void main(String[] arguments) {
        System.out.println(
                "| Case | Set-up, s | Held, MB | Product, ms | Neighbours | Correlation's error | Sd's error |");
        for (String argument : arguments) {
            measure(argument);
        }
    }

    private static void measure(String argument) {
        String[] parts = argument.split(",", -1);
        int nodes = Integer.parseInt(parts[0]);
        SplittableRandom random = new SplittableRandom(1);
        double[][] coordinates = new double[Integer.parseInt(parts[1])][];
        Arrays.setAll(coordinates, axis -> random.doubles(nodes).toArray());
        CorrelationFunction function =
                CorrelationFunction.matern(Double.parseDouble(parts[2]), Double.parseDouble(parts[3]));

        long start = System.nanoTime();
        GaussianPrior prior = Priors.of(
                Points.of(coordinates), 0, 1, argument.endsWith(",exact") ? function : function.withNeighbours());
        Covariance covariance = prior.open();
        double seconds = (System.nanoTime() - start) / 1e9;

        Approximation found = prior.approximation().orElse(new Approximation(0, 0, 0, 0));
        System.out.printf(
                Locale.ROOT,
                "| %s | %.1f | %.0f | %.2f | %.0f | %.4f | %.4f |%n",
                argument,
                seconds,
                prior.bytes() / 1e6,
                quickestProduct(covariance, random.doubles(nodes).toArray()) / 1e6,
                found.neighbours(),
                found.correlationError(),
                found.sdError());
    }

    private static long quickestProduct(Covariance covariance, double[] vector) {
        double[] result = new double[vector.length];
        long quickest = Long.MAX_VALUE;
        for (long spent = 0; spent < NANOS_FOR_PRODUCTS; ) {
            long start = System.nanoTime();
            covariance.apply(vector, result);
            long nanos = System.nanoTime() - start;
            quickest = Math.min(quickest, nanos);
            spent += nanos;
        }
        return quickest;
    }
}
