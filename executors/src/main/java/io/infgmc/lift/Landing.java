package io.infgmc.lift;

import static io.infgmc.lift.Motion.length;
import static io.infgmc.lift.Motion.mixed;
import static io.infgmc.lift.Motion.times;

import io.infgmc.linalg.Dense;
import io.infgmc.linalg.DenseCholesky;
import io.infgmc.posterior.Solution;
import io.infgmc.posterior.Target;

/**
 * The search for the impulse λ across the surface after which a rotation ends on it again. It is Broyden's method from the
 * Jacobian at the start. With G = L Lᵀ it works on Lᵀλ and L⁻¹(r + η), which are in prior sds, so that its pace does not
 * depend on the noise.
 *
 * <p>It first {@linkplain #locate locates} a root, or gives up. That alone decides whether a step exists, so it is all that the
 * way back must repeat. The way forward then {@linkplain #polish polishes} the root.
 */
final class Landing {
    /** In prior sds: a root is located once the next correction is so short. */
    private static final double LOCATED = 1e-4;

    /** In prior sds: far below the distance between two roots. */
    private static final double SAME_ROOT = 1e-3;

    /** In prior sds. A longer correction leaves the region of the linearisation. */
    private static final double FURTHEST = 10;

    /** In noise sds. */
    private static final double TOLERANCE = 1e-6;

    private static final int MOST_SOLVES_TO_LOCATE = 20;
    private static final int MOST_SOLVES_TO_POLISH = 60;

    /** A search that has not cut its first error tenfold after so many solves seldom arrives. */
    private static final int PATIENCE = 10;

    private final Surface surface;
    private final SurfacePoint start;
    private final DenseCholesky gram;
    private final double sin;

    // Where the rotation would end without an impulse.
    private final double[] free;
    private final double[] freeNoise;

    private final Broyden broyden = new Broyden();

    /** Lᵀλ sin ε, which is how far the impulse moves the end; and what the last solve says should be added. */
    private double[] shift;

    private double[] correction;
    private double[] gap;
    private Solution solution;

    /** Solves at the impulse that is right for a linear model. */
    Landing(Surface surface, Motion from, double angle) {
        this.surface = surface;
        start = from.point();
        gram = start.gram();
        sin = Math.sin(angle);
        free = mixed(Math.cos(angle), start.deviation(), sin, from.velocity());
        freeNoise = mixed(Math.cos(angle), start.noise(), sin, from.noiseVelocity());
        double[] linearGap = Dense.project(start.rows(), mixed(1, free, -1, start.deviation()));
        Dense.addScaled(1, mixed(1, freeNoise, -1, start.noise()), linearGap);
        shift = new double[linearGap.length];
        correction = gram.solveLower(linearGap);
        iterate();
    }

    private void iterate() {
        shift = mixed(1, shift, 1, correction);
        double[] moved = times(-1, gram.solveUpper(shift));
        double[] position = free.clone();
        Dense.addCombination(start.smoothedRows(), moved, position);
        Target target = surface.target();
        solution = target.solve(target.field(position));
        gap = mixed(1, freeNoise, 1, moved);
        Dense.addScaled(1, surface.residuals(solution.state()), gap);
        correction = broyden.next(gram.solveLower(gap));
    }

    /** Returns whether it found a root. */
    boolean locate() {
        double firstError = length(correction);
        for (int solves = 1; !(length(correction) < LOCATED); solves++) {
            boolean slow = solves >= PATIENCE && length(gram.solveLower(gap)) > 0.1 * firstError;
            if (slow || solves == MOST_SOLVES_TO_LOCATE || !(length(correction) < FURTHEST)) {
                return false;
            }
            iterate();
        }
        return true;
    }

    /** Whether the root that it has located is this impulse. */
    boolean hasLocated(double[] impulse) {
        return isNear(mixed(1, shift, 1, correction), times(sin, gram.multiplyTransposed(impulse)));
    }

    private static boolean isNear(double[] one, double[] other) {
        return length(mixed(1, one, -1, other)) < SAME_ROOT;
    }

    /**
     * Goes on until the end is on the surface, and returns whether that is at the root that it had located. It fails only
     * where the model's outputs are rough beside the tolerance.
     */
    boolean polish() {
        double[] located = mixed(1, shift, 1, correction);
        for (int solves = 0; !(length(gap) < TOLERANCE); solves++) {
            if (solves == MOST_SOLVES_TO_POLISH || !isNear(mixed(1, shift, 1, correction), located)) {
                return false;
            }
            iterate();
        }
        return isNear(shift, located);
    }

    /** λ. */
    double[] impulse() {
        return times(1 / sin, gram.solveUpper(shift));
    }

    /** At that impulse; it is the target's latest. */
    Solution solution() {
        return solution;
    }
}
