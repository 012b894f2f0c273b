package io.infgmc.prior.pattern;

import io.infgmc.error.BadInputException;
import io.infgmc.space.Points;
import java.util.Arrays;

/** A {@link HaarSeries} with independent Laplace coefficients, which favours fields with a few sharp edges. */
public final class Besov implements Pattern {
    /** Far beyond any use, and low enough that no level's amplitude underflows. */
    private static final int MAX_SMOOTHNESS = 30;

    private static final long BYTES_PER_NODE = 128;
    private static final long serialVersionUID = 1;

    private final int[] counts;
    private final double smoothness;

    private Besov(int[] counts, double smoothness) {
        this.counts = counts;
        this.smoothness = smoothness;
    }

    public static Besov on(Points nodes, double smoothness) {
        if (!(smoothness > 0 && smoothness <= MAX_SMOOTHNESS)) {
            throw new BadInputException("The Besov prior's smoothness is " + smoothness + ". Give a number above 0 and"
                    + " at most " + MAX_SMOOTHNESS + ": each finer level has 2^-smoothness times the amplitude.");
        }
        int[] counts = nodes.grid()
                .map(grid -> new int[] {grid.x().length, grid.y().length, 1})
                .or(() -> GridCounts.of(nodes))
                .orElseThrow(() -> new BadInputException("A Besov prior needs nodes that form a grid along the axes,"
                        + " listed row by row, and these " + nodes.count() + " do not. Use such a grid, or a Matérn"
                        + " prior, which takes any nodes."));
        return new Besov(counts, smoothness);
    }

    @Override
    public long bytes() {
        return BYTES_PER_NODE * counts[0] * counts[1] * counts[2];
    }

    @Override
    public Shaper open() {
        return new Open(new HaarSeries(counts, smoothness));
    }

    private record Open(HaarSeries series) implements Shaper {
        @Override
        public Shape at(double[] latent, double logLength) {
            return new Field(series, latent);
        }

        @Override
        public double[] latentOf(double[] values, double logLength) {
            double[] latent = series.coefficientsOf(values);
            Arrays.setAll(latent, k -> Laplace.normalOf(latent[k]));
            return latent;
        }
    }

    private static final class Field implements Shape {
        private final HaarSeries series;
        private final double[] latent;
        private final double[] values;

        /** Empty until a derivative is asked for. */
        private double[] slopes = {};

        Field(HaarSeries series, double[] latent) {
            this.series = series;
            this.latent = latent;
            double[] coefficients = new double[latent.length];
            Arrays.setAll(coefficients, k -> Laplace.value(latent[k]));
            values = series.sum(coefficients);
        }

        @Override
        public double[] values() {
            return values.clone();
        }

        @Override
        public double[] tangent(double[] direction, double logLengthChange) {
            return series.sum(timesSlopes(direction, 0));
        }

        @Override
        public double[] adjoint(double[] weights) {
            return timesSlopes(series.transposed(weights), 1);
        }

        private double[] timesSlopes(double[] vector, int spare) {
            if (slopes.length == 0) {
                slopes = new double[latent.length];
                Arrays.setAll(slopes, k -> Laplace.slope(latent[k]));
            }
            double[] result = new double[latent.length + spare];
            for (int k = 0; k < latent.length; k++) {
                result[k] = slopes[k] * vector[k];
            }
            return result;
        }
    }
}
