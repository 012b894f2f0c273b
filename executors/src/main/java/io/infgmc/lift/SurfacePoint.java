package io.infgmc.lift;

import io.infgmc.linalg.DenseCholesky;
import io.infgmc.posterior.State;

/**
 * A point of a {@link Surface}, with all that a step from it needs.
 *
 * @param deviation u
 * @param noise η
 * @param rows of J
 * @param smoothedRows C times each
 * @param gram the factor of G
 * @param potential ℓ
 * @param unforced the part of ℓ that the slope knows nothing of
 * @param slope ∇ℓ, or what stands in for it
 * @param smoothedSlope C times that
 */
public record SurfacePoint(
        State state,
        double[] deviation,
        double[] noise,
        double[][] rows,
        double[][] smoothedRows,
        DenseCholesky gram,
        double potential,
        double unforced,
        double[] slope,
        double[] smoothedSlope) {}
