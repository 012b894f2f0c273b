package io.infgmc.optimize;

import io.infgmc.error.NumericalFailure;
import io.infgmc.geometry.Curvature;
import io.infgmc.geometry.GaussNewtonHessian;
import io.infgmc.geometry.Geometry;
import io.infgmc.geometry.Hessian;
import io.infgmc.linalg.Dense;
import io.infgmc.posterior.Solution;
import io.infgmc.posterior.Target;
import java.util.Arrays;

/**
 * Inexact Gauss-Newton with a backtracking line search. The system (C⁻¹ + H) p = -gradient is solved by the low-rank
 * geometry, which then preconditions conjugate gradients where the model has the derivatives for them.
 */
public final class GaussNewton {
    /** A promised fall in log density below which a point counts as the MAP. */
    public static final double MAP_TOLERANCE = 1e-8;

    public static final int MAP_ITERATIONS = 200;

    private static final double SUFFICIENT_DECREASE = 0.1;
    private static final int MOST_HALVINGS = 20;
    private static final int MOST_CG_ITERATIONS = 50;
    private static final double CG_FORCING = 0.1;

    /** The field is nearly fitted once a step promises less than this. Any sooner, the noise would explain the data. */
    private static final double NEARLY_FITTED = 1;

    /** The fit of noise levels converges only linearly, so it ends at this gain. */
    private static final double NOISE_TOLERANCE = 1e-5;

    /** A vector with its image under C⁻¹. */
    private record Direction(double[] primal, double[] dual) {}

    private final Target target;
    private final double tolerance;

    /** Stops once a step promises to lower the objective by less than the tolerance. */
    public GaussNewton(Target target, double tolerance) {
        this.target = target;
        this.tolerance = tolerance;
    }

    /** One step, given the curvature at the iterate's field. */
    public Iterate step(Iterate from, Curvature curvature) {
        Iterate next = withNoiseHeld(from, curvature);
        boolean hasNoise = target.problem().parameterization().hasUnknownNoise();
        return hasNoise && !curvature.isEmpty() && (next.finished() || next.decrement() < NEARLY_FITTED)
                ? withNoiseFitted(from, next, curvature.geometry())
                : next;
    }

    private Iterate withNoiseFitted(Iterate from, Iterate at, Geometry geometry) {
        long spent = at.solves() - target.solves();
        try {
            // The geometry is that of the field before the step, and would miscount at any other.
            NoiseFit fit = new NoiseFit(target, target.solve(from.field()), geometry);
            NoiseFit.Fitted fitted = fit.at(target.solve(at.field()).state(), at.origin());
            if (fitted.gain() >= Math.max(tolerance, NOISE_TOLERANCE)) {
                double[] field = fitted.state().field();
                // Only standard normals have moved, and they are their own duals.
                double[] dual = plus(at.dual(), 1, plus(field, -1, at.field()));
                double objective = fitted.state().misfit() + penalty(at.origin(), field, dual);
                double promised = at.decrement() + fitted.gain();
                return new Iterate(
                        at.origin(),
                        field,
                        dual,
                        objective,
                        promised,
                        false,
                        from.steps() + 1,
                        spent + target.solves());
            }
        } catch (NumericalFailure e) {
            // The levels stay as they are.
        }
        return new Iterate(
                at.origin(),
                at.field(),
                at.dual(),
                at.objective(),
                at.decrement(),
                at.finished(),
                at.steps(),
                spent + target.solves());
    }

    private Iterate withNoiseHeld(Iterate from, Curvature curvature) {
        long spent = from.solves() + curvature.solves() - target.solves();
        if (curvature.isEmpty()) {
            return finished(from, from.objective(), from.decrement(), spent);
        }
        double[] descent = new double[target.dimension()];
        Arrays.setAll(descent, i -> -from.dual()[i] - curvature.gradient()[i]);
        Arrays.fill(descent, target.problem().parameterization().firstOfNoise(), descent.length, 0);
        Volume volume = new Volume(target, from.field(), curvature.geometry());
        volume.subtractGradient(from.field(), descent);
        Solution solution = target.solve(from.field());
        double objective = solution.state().misfit() + penalty(from.origin(), from.field(), from.dual());
        Direction direction = direction(solution, curvature.geometry(), descent);
        double slope = Dense.dot(descent, direction.primal);
        if (slope / 2 < tolerance) {
            return finished(from, objective, slope / 2, spent);
        }
        // The linearisation says little about fields much further away than one prior draw is from another.
        double reach = 2 + 2 * Math.sqrt(curvature.geometry().rank());
        double length = Math.min(1, reach / Math.sqrt(Dense.dot(direction.primal, direction.dual)));
        length *= slope / 2 < NEARLY_FITTED ? volume.damping() : 1;
        for (int halving = 0; halving < MOST_HALVINGS; halving++, length /= 2) {
            double[] field = plus(from.field(), length, direction.primal);
            double[] dual = plus(from.dual(), length, direction.dual);
            double trial = misfit(field) + penalty(from.origin(), field, dual);
            if (trial + (volume.at(field) - volume.at(from.field()))
                    <= objective - SUFFICIENT_DECREASE * length * slope) {
                return new Iterate(
                        from.origin(), field, dual, trial, slope / 2, false, from.steps() + 1, spent + target.solves());
            }
        }
        return finished(from, objective, slope / 2, spent);
    }

    private Iterate finished(Iterate at, double objective, double decrement, long spent) {
        return new Iterate(
                at.origin(), at.field(), at.dual(), objective, decrement, true, at.steps(), spent + target.solves());
    }

    private Direction direction(Solution solution, Geometry geometry, double[] descent) {
        if (!GaussNewtonHessian.isAvailable(target.problem())) {
            return precondition(geometry, descent);
        }
        try {
            return conjugateGradients(GaussNewtonHessian.at(target, solution), geometry, descent);
        } catch (NumericalFailure e) {
            return precondition(geometry, descent);
        }
    }

    private Direction conjugateGradients(Hessian hessian, Geometry geometry, double[] descent) {
        Direction result = new Direction(new double[descent.length], new double[descent.length]);
        double[] residual = descent.clone();
        Direction search = precondition(geometry, residual);
        double norm = Dense.dot(residual, search.primal);
        double enough = CG_FORCING * CG_FORCING * norm;
        for (int iteration = 0; iteration < MOST_CG_ITERATIONS && norm > enough && norm > 0; iteration++) {
            double[] image = plus(hessian.times(new double[][] {search.primal})[0], 1, search.dual);
            double length = norm / Dense.dot(search.primal, image);
            result = plus(result, length, search);
            Dense.addScaled(-length, image, residual);
            Direction next = precondition(geometry, residual);
            double nextNorm = Dense.dot(residual, next.primal);
            search = plus(next, nextNorm / norm, search);
            norm = nextNorm;
        }
        return result;
    }

    /** K r, from C⁻¹K r = r + Z (D - 1) Uᵀr. */
    private Direction precondition(Geometry geometry, double[] residual) {
        double[] coordinates = Dense.project(geometry.basis(), residual);
        // D - 1 rounds to -1 in a stiff direction, so there the subspace's part is taken out whole, and D of it put
        // back.
        double removed = geometry.isStiff() ? 0 : 1;
        Arrays.setAll(coordinates, k -> (geometry.variance(k) - removed) * coordinates[k]);
        double[] dual = geometry.isStiff() ? geometry.dualOutside(residual) : residual.clone();
        Dense.addCombination(geometry.dualBasis(), coordinates, dual);
        return new Direction(target.covarianceTimes(dual), dual);
    }

    private double misfit(double[] field) {
        try {
            return target.solve(field).state().misfit();
        } catch (NumericalFailure e) {
            return Double.POSITIVE_INFINITY;
        }
    }

    private static double penalty(double[] origin, double[] field, double[] dual) {
        return 0.5 * Dense.dot(plus(field, -1, origin), dual);
    }

    private static Direction plus(Direction base, double factor, Direction added) {
        return new Direction(plus(base.primal, factor, added.primal), plus(base.dual, factor, added.dual));
    }

    private static double[] plus(double[] base, double factor, double[] added) {
        double[] sum = base.clone();
        Dense.addScaled(factor, added, sum);
        return sum;
    }
}
