package io.infgmc.chain;

import io.infgmc.geometry.Geometry;
import io.infgmc.linalg.Dense;
import io.infgmc.posterior.State;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How a chain's {@linkplain #markers markers} have moved in a round of warm-up. Checkpoints store it, so the names of
 * its components are part of the format.
 *
 * @param first the markers before the round's first move
 * @param squares the sums of their squared deviations from their means
 * @param jumps the sums of their squared changes
 */
public record Trace(long count, double[] first, double[] means, double[] squares, double[] jumps)
        implements Serializable {
    public static final Trace NONE = new Trace(0, new double[0], new double[0], new double[0], new double[0]);
    private static final int EACH_KIND = 5;

    /**
     * A few numbers by which the driver follows a state that it never sees: the misfit first, then some nodes,
     * predictions and subspace coordinates.
     */
    public static double[] markers(State state, Geometry subspace) {
        double[] field = state.field();
        return Arrays.stream(new DoubleStream[] {
                    DoubleStream.of(state.misfit()),
                    spread(field.length).mapToDouble(node -> field[node]),
                    spread(state.predicted().length).mapToDouble(k -> state.predicted()[k]),
                    spread(subspace.rank()).mapToDouble(k -> Dense.dot(subspace.dualBasis()[k], field))
                })
                .flatMapToDouble(values -> values)
                .toArray();
    }

    private static IntStream spread(int size) {
        int count = Math.min(EACH_KIND, size);
        return IntStream.range(0, count).map(k -> (int) ((long) k * size / count));
    }

    /** After one more move, by Welford's update, which a large mean does not spoil. */
    public Trace plus(double[] before, double[] after) {
        int size = after.length;
        double[] newMeans = Arrays.copyOf(means, size);
        double[] newSquares = Arrays.copyOf(squares, size);
        double[] newJumps = Arrays.copyOf(jumps, size);
        for (int k = 0; k < size; k++) {
            double deviation = after[k] - newMeans[k];
            newMeans[k] += deviation / (count + 1);
            newSquares[k] += deviation * (after[k] - newMeans[k]);
            newJumps[k] += (after[k] - before[k]) * (after[k] - before[k]);
        }
        return new Trace(count + 1, count == 0 ? before : first, newMeans, newSquares, newJumps);
    }
}
