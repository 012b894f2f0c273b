package io.infgmc.optimize;

import io.infgmc.geometry.Geometry;
import io.infgmc.geometry.Rescaling;
import io.infgmc.geometry.Stretch;
import io.infgmc.linalg.Dense;
import io.infgmc.posterior.Target;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The term ½ ln det(I + C H) that integrating the field out adds to the objective, to first order in the logarithms of the
 * prior's unknown sd and length. Without it the mode has far too large an sd, which makes every field cheap.
 */
final class Volume {
    private final List<Stretch> stretches;

    /** The derivative by each logarithm: the trace of A U. */
    private final double[] slopes;

    Volume(Target target, double[] sampled, Geometry geometry) {
        boolean any = Stretch.anyIn(target.problem().parameterization());
        Geometry latent = any ? new Rescaling(target.problem()).carried(geometry, sampled, sampled) : Geometry.NONE;
        stretches = any ? Stretch.all(target, sampled, latent) : List.of();
        slopes = stretches.stream()
                .mapToDouble(stretch -> IntStream.range(0, latent.rank())
                        .mapToDouble(k -> Dense.dot(stretch.rows()[k], latent.basis()[k]))
                        .sum())
                .toArray();
    }

    /** The Gauss-Newton Hessian has only half of the curvature that these numbers have, so whole steps would swing. */
    double damping() {
        return stretches.isEmpty() ? 1 : 0.5;
    }

    double at(double[] sampled) {
        return IntStream.range(0, slopes.length)
                .mapToDouble(j -> slopes[j]
                        * stretches.get(j).logValue(sampled[stretches.get(j).place()]))
                .sum();
    }

    void subtractGradient(double[] sampled, double[] descent) {
        for (int j = 0; j < slopes.length; j++) {
            int place = stretches.get(j).place();
            descent[place] -= slopes[j] * stretches.get(j).logSlope(sampled[place]);
        }
    }
}
