package io.infgmc.lift;

import static io.infgmc.lift.Motion.length;
import static io.infgmc.lift.Motion.mixed;
import static io.infgmc.lift.Motion.times;

import io.infgmc.linalg.Dense;
import io.infgmc.linalg.DenseCholesky;
import io.infgmc.posterior.Solution;
import io.infgmc.posterior.Target;
import org.jspecify.annotations.Nullable;

/**
 * The impulse across the surface after which a rotation ends on it again.
 *
 * @param solution at the end, which is the target's latest
 */
record Landing(double[] impulse, Solution solution) {
    /** In noise sds. */
    private static final double TOLERANCE = 1e-6;

    private static final int MOST_SOLVES = 40;

    /** A search that has not cut its first error tenfold after so many solves seldom arrives. */
    private static final int PATIENCE = 10;

    /** In prior sds. A correction beyond this is no longer near where the linearisation was made. */
    private static final double FURTHEST = 10;

    /**
     * By Broyden's method, from the Jacobian at the start. With G = L Lᵀ it works on Lᵀλ and L⁻¹(r + η), which are in prior
     * sds, so that its pace does not depend on the noise. Null if it does not converge.
     */
    static @Nullable Landing seek(Surface surface, Motion from, double angle) {
        Target target = surface.target();
        SurfacePoint start = from.point();
        DenseCholesky gram = start.gram();
        double sin = Math.sin(angle);
        double[] free = mixed(Math.cos(angle), start.deviation(), sin, from.velocity());
        double[] freeNoise = mixed(Math.cos(angle), start.noise(), sin, from.noiseVelocity());

        double[] linearGap = Dense.project(start.rows(), mixed(1, free, -1, start.deviation()));
        Dense.addScaled(1, mixed(1, freeNoise, -1, start.noise()), linearGap);
        double[] guess = times(1 / sin, gram.solveLower(linearGap));
        Broyden broyden = new Broyden();
        double firstError = 0;
        for (int solves = 1; solves <= MOST_SOLVES; solves++) {
            double[] impulse = gram.solveUpper(guess);
            double[] position = free.clone();
            Dense.addCombination(start.smoothedRows(), times(-sin, impulse), position);
            Solution solution = target.solve(target.field(position));
            double[] gap = mixed(1, freeNoise, -sin, impulse);
            Dense.addScaled(1, surface.residuals(solution.state()), gap);
            if (length(gap) < TOLERANCE) {
                return new Landing(impulse, solution);
            }
            double[] error = times(1 / sin, gram.solveLower(gap));
            firstError = solves == 1 ? length(error) : firstError;
            double[] correction = broyden.next(error);
            if (!(sin * length(correction) < FURTHEST) || (solves >= PATIENCE && length(error) > 0.1 * firstError)) {
                return null;
            }
            Dense.addScaled(1, correction, guess);
        }
        return null;
    }
}
