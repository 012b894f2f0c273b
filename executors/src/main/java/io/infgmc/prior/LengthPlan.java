package io.infgmc.prior;

import io.infgmc.prior.neighbours.LengthFamily;
import java.io.Serializable;
import java.util.Arrays;

/**
 * All that decides the root of a Matérn field of any length, so that each JVM can make the same one. Coordinates and
 * lengths are in units of the median length.
 *
 * @param low the least plausible log length
 * @param high the greatest
 * @param rule for choosing neighbours, or {@link #COMPLETE}
 */
record LengthPlan(ScatteredCorrelation points, double low, double high, int rule) implements Serializable {
    static final int COMPLETE = -1;

    private static final double PLANE_TOLERANCE = 0.01;
    private static final double SPACE_TOLERANCE = 0.06;

    LengthFamily.Demand demand() {
        long spanned = Arrays.stream(points.coordinates())
                .filter(axis -> Arrays.stream(axis).anyMatch(offset -> offset != 0))
                .count();
        return new LengthFamily.Demand(low, high, spanned < 3 ? PLANE_TOLERANCE : SPACE_TOLERANCE);
    }

    LengthFamily family() {
        return rule == COMPLETE ? LengthFamily.complete(points.coordinates(), kernel()) : coarsest(Integer.MAX_VALUE);
    }

    /** The family on only this many of the points. */
    LengthFamily coarsest(int count) {
        return LengthFamily.sparse(points.coordinates(), kernel(), demand(), rule, count);
    }

    private LengthFamily.Kernel kernel() {
        double smoothness = points.smoothness();
        // Without a nugget a smooth function gives large weights, which magnify the errors of the coarser points.
        double nugget = smoothness <= 3 ? 1e-10 : smoothness <= 8 || rule == COMPLETE ? 1e-6 : 1e-4;
        double spacing = smoothness <= 1.5 ? 0.2 : smoothness <= 3 ? 0.15 : 0.1;
        return new LengthFamily.Kernel(Matern.portable(smoothness), nugget, rule == COMPLETE ? spacing / 5 : spacing);
    }
}
