package io.infgmc.jobs.report;

import io.infgmc.unknown.Distribution;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The outline of one number's density, with its peak at 1. On a logarithmic axis it is the density of the logarithm. */
record Density(double[] x, double[] y) {
    /** In sds, each way. */
    private static final double REACH = 3;

    private static final int STEPS = 60;
    private static final int MOST_BINS = 40;

    static Density of(Distribution prior) {
        if (prior.family() == Distribution.Family.UNIFORM) {
            return new Density(
                    new double[] {prior.first(), prior.first(), prior.second(), prior.second()},
                    new double[] {0, 1, 1, 0});
        }
        double[] normals = IntStream.rangeClosed(0, STEPS)
                .mapToDouble(k -> REACH * (2.0 * k / STEPS - 1))
                .toArray();
        return new Density(
                Arrays.stream(normals).map(prior::value).toArray(),
                Arrays.stream(normals).map(z -> Math.exp(-z * z / 2)).toArray());
    }

    /** A histogram, whose bins are equal on the axis. */
    static Density of(double[] draws, boolean logarithmic) {
        double[] places = logarithmic ? Arrays.stream(draws).map(Math::log).toArray() : draws;
        double low = Arrays.stream(places).min().orElseThrow();
        double span = Arrays.stream(places).max().orElseThrow() - low;
        int bins = (int) Math.min(MOST_BINS, Math.ceil(2 * Math.cbrt(draws.length)));
        double[] counts = new double[bins];
        for (double place : places) {
            counts[span > 0 ? Math.min(bins - 1, (int) (bins * (place - low) / span)) : 0]++;
        }
        double peak = Arrays.stream(counts).max().orElseThrow();
        // Each edge has two points: at the height of the bin before it, and of the bin after it.
        double[] x = new double[2 * bins + 2];
        double[] y = new double[x.length];
        for (int edge = 0; edge <= bins; edge++) {
            double place = low + span * edge / bins;
            Arrays.fill(x, 2 * edge, 2 * edge + 2, logarithmic ? Math.exp(place) : place);
            y[2 * edge] = edge == 0 ? 0 : counts[edge - 1] / peak;
            y[2 * edge + 1] = edge == bins ? 0 : counts[edge] / peak;
        }
        return new Density(x, y);
    }
}
