package io.infgmc.driver.smc;

import io.infgmc.linalg.Dense;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What the {@linkplain io.infgmc.chain.Trace#markers markers} of its particles tell the driver of a population. */
final class Markers {

    private Markers() {}

    /** The largest correlation of any marker between two moments, within populations. */
    static double correlation(double[][] before, double[][] after, int populations) {
        double largest = 0;
        for (int marker = 0; marker < before[0].length; marker++) {
            double[] x = centred(before, marker, populations);
            double[] y = centred(after, marker, populations);
            double correlation = Dense.dot(x, y) / Math.sqrt(Dense.dot(x, x)) / Math.sqrt(Dense.dot(y, y));
            // A marker that is the same in all particles has no correlation.
            largest = Double.isNaN(correlation) ? largest : Math.max(largest, correlation);
        }
        return largest;
    }

    /** The share of particles that differ, in the population where it is least. */
    static double distinctShare(double[][] markers, int populations) {
        int size = markers.length / populations;
        return IntStream.range(0, populations)
                        .mapToLong(p -> Arrays.stream(markers, p * size, (p + 1) * size)
                                .map(values -> Arrays.stream(values).boxed().toList())
                                .distinct()
                                .count())
                        .min()
                        .orElseThrow()
                / (double) size;
    }

    private static double[] centred(double[][] markers, int marker, int populations) {
        int size = markers.length / populations;
        double[] values = new double[markers.length];
        for (int first = 0; first < values.length; first += size) {
            // Differences from one member, so that a constant comes out as exactly zero.
            double reference = markers[first][marker];
            double mean = Arrays.stream(markers, first, first + size)
                            .mapToDouble(m -> m[marker] - reference)
                            .sum()
                    / size;
            for (int i = first; i < first + size; i++) {
                values[i] = markers[i][marker] - reference - mean;
            }
        }
        return values;
    }
}
