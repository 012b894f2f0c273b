package io.infgmc.kernel;

import io.infgmc.geometry.Geometry;
import io.infgmc.posterior.State;

/**
 * A state with all that the force there needs. Gradients in it are tempered, and zero where the kernel ignores them.
 *
 * @param slopes b = Uᵀ∇Φ
 * @param outerGradient what the force takes of ∇Φ before tempering: all, or in a stiff geometry its part outside the
 *     subspace
 * @param overlaps Uᵀ times that, tempered; zero unless γ⊥ = 1
 * @param smoothedGradient C times it; empty unless γ⊥ = 1
 * @param gradientNorm its squared length under C
 * @param actual the state itself, or the one that it stands for in a {@link ScaleChart}
 */
record TrajectoryPoint(
        State state,
        Geometry geometry,
        double[] slopes,
        double[] outerGradient,
        double[] overlaps,
        double[] smoothedGradient,
        double gradientNorm,
        State actual) {

    TrajectoryPoint standingFor(State other) {
        return new TrajectoryPoint(
                state, geometry, slopes, outerGradient, overlaps, smoothedGradient, gradientNorm, other);
    }
}
