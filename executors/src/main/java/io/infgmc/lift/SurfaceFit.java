package io.infgmc.lift;

import static io.infgmc.lift.Motion.length;
import static io.infgmc.lift.Motion.mixed;
import static io.infgmc.lift.Motion.times;

import io.infgmc.error.NumericalFailure;
import io.infgmc.geometry.LocalGeometry;
import io.infgmc.linalg.Dense;
import io.infgmc.linalg.DenseCholesky;
import io.infgmc.optimize.Iterate;
import io.infgmc.posterior.Solution;
import io.infgmc.posterior.Target;
import java.util.List;

/**
 * Takes a start the shortest way onto the surface on which precise data are met. A line search on the misfit crawls there,
 * since any step along the surface leaves it by many noise sds. Here progress is measured in prior sds instead, by the
 * length of the next correction (Deuflhard's natural monotonicity), which does not depend on the noise.
 */
public final class SurfaceFit {
    private static final int MOST_STEPS = 40;
    private static final int MOST_HALVINGS = 8;

    /** In prior sds. */
    private static final double LONGEST_STEP = 2;

    private final Target target;
    private final Surface surface;
    private Solution solution;

    /** C⁻¹ times the field's distance from the start's origin. */
    private double[] dual;

    private SurfaceFit(Target target, LocalGeometry hessians, Iterate start) {
        this.target = target;
        Lift lift = LiftSurvey.of(
                List.<double[][]>of(LiftSurvey.responses(target, hessians, start.field(), 1)),
                hessians.truncation().maxRank());
        solution = target.solve(start.field());
        surface = new Surface(target, lift, 1, solution.state().predicted());
        dual = start.dual();
    }

    /** The start on the surface; or where it was, if that is more probable. The solves are added to it either way. */
    public static Iterate of(Target target, LocalGeometry hessians, Iterate start) {
        long spent = start.solves() - target.solves();
        Iterate best = start;
        try {
            SurfaceFit fit = new SurfaceFit(target, hessians, start);
            for (int step = 0; step < MOST_STEPS && fit.step(); step++) {
                double[] field = fit.solution.state().field();
                double objective =
                        fit.solution.state().misfit() + 0.5 * Dense.dot(mixed(1, field, -1, start.origin()), fit.dual);
                if (objective < best.objective()) {
                    best = new Iterate(start.origin(), field, fit.dual, objective, 0, true, start.steps() + 1, 0);
                }
            }
        } catch (NumericalFailure e) {
            // The best so far must do.
        }
        return best.withSolves(spent + target.solves());
    }

    /** Returns whether it moved. */
    private boolean step() {
        double[] residuals = surface.residuals(solution.state());
        if (Dense.dot(residuals, residuals) <= residuals.length) {
            return false;
        }
        double[][] rows = surface.rows(solution);
        double[][] smoothed = surface.smoothed(rows);
        DenseCholesky gram = Surface.gram(rows, smoothed);
        double distance = length(gram.solveLower(residuals));
        double[] impulse = gram.solve(residuals);
        double[] from = solution.state().field();
        double share = Math.min(1, LONGEST_STEP / distance);
        for (int halving = 0; halving < MOST_HALVINGS; halving++, share /= 2) {
            double[] field = from.clone();
            Dense.addCombination(smoothed, times(-share, impulse), field);
            Solution trial = target.solve(field);
            if (length(gram.solveLower(surface.residuals(trial.state()))) < (1 - share / 4) * distance) {
                solution = trial;
                dual = dual.clone();
                Dense.addCombination(rows, times(-share, impulse), dual);
                return true;
            }
        }
        return false;
    }
}
