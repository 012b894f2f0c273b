package io.infgmc.lift;

import io.infgmc.geometry.Geometry;
import io.infgmc.geometry.LocalGeometry;
import io.infgmc.geometry.Truncation;
import io.infgmc.linalg.Dense;
import io.infgmc.posterior.Solution;
import io.infgmc.posterior.Target;
import io.infgmc.problem.FisherRoot;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** Finds what to lift: the directions of the data that say more than the prior does. Its solves may fail. */
public final class LiftSurvey {
    /** Of J C Jᵀ. Below this, the kicks follow the misfit well enough. */
    private static final double LEAST_LIFTED = 1;

    /** A direction that is a little weaker at one field may be strong enough in the mean. */
    private static final double LEAST_SURVEYED = 0.25;

    /** Along directions that are at most about as long as a prior sd. */
    private static final double DIFFERENCE_STEP = 1e-4;

    private LiftSurvey() {}

    /** The columns of a root of J C Jᵀ at a field, for all outputs in units of their tempered noise. */
    public static double[][] responses(Target target, LocalGeometry hessians, double[] field, double temperature) {
        Solution solution = target.solve(field);
        double[] outputs = solution.state().predicted();
        Truncation kept = new Truncation(
                LEAST_SURVEYED / temperature, hessians.truncation().maxRank());
        double[][] basis = hessians.withTruncation(kept)
                .at(target, solution, solution.state())
                .basis();
        double[][] changes = target.problem().model().hasTangent()
                ? target.solve(field).tangent(basis)
                : Arrays.stream(basis)
                        .map(direction -> centralDifference(target, field, direction))
                        .toArray(double[][]::new);
        FisherRoot root = target.problem()
                .likelihood()
                .fisherRootAt(Surface.perfectFit(target, outputs))
                .orElseThrow();
        int count = target.problem().observations().orElseThrow().count();
        for (int k = 0; k < changes.length; k++) {
            // Noise levels stay as they are along a trajectory.
            Arrays.fill(changes[k], count, outputs.length, 0);
            changes[k] = Motion.times(Math.sqrt(temperature), root.times(changes[k]));
        }
        return changes;
    }

    private static double[] centralDifference(Target target, double[] field, double[] direction) {
        double[] above = target.solve(Motion.mixed(1, field, DIFFERENCE_STEP, direction))
                .state()
                .predicted();
        double[] below = target.solve(Motion.mixed(1, field, -DIFFERENCE_STEP, direction))
                .state()
                .predicted();
        return Motion.mixed(0.5 / DIFFERENCE_STEP, above, -0.5 / DIFFERENCE_STEP, below);
    }

    /** The lift of the leading directions of the mean J C Jᵀ over some fields, from the responses at each. */
    public static Lift of(List<double[][]> responses, int maxRank) {
        double[][] root = responses.stream()
                .flatMap(Arrays::stream)
                .map(column -> Motion.times(1 / Math.sqrt(responses.size()), column))
                .toArray(double[][]::new);
        return new Lift(
                Geometry.ofRoot(root, root, new Truncation(LEAST_LIFTED, maxRank))
                        .basis(),
                new double[0]);
    }

    /**
     * How far the adjoint is from the slope of the outputs along a prior draw, as a share of what the prior explains. A wrong
     * adjoint only slows the other kernels, but it would bend this one's posterior.
     */
    public static double adjointError(
            Target target, Lift lift, double[] field, double temperature, RandomGenerator random) {
        Solution solution = target.solve(field);
        Surface surface =
                new Surface(target, lift, temperature, solution.state().predicted());
        double[][] rows = surface.rows(solution);
        double[] direction = target.drawNoise(random);
        double[] error = Motion.mixed(
                1,
                surface.changeOfResiduals(centralDifference(target, field, direction)),
                -1,
                Dense.project(rows, direction));
        return Motion.length(Surface.gram(rows, surface.smoothed(rows)).solveLower(error))
                / Math.sqrt(Math.max(1, lift.rank()));
    }

    /**
     * The gradient of ½ ln det G at a field, from a difference of adjoints for each lifted direction; or an empty array
     * if the model has second derivatives, and needs none.
     */
    public static double[] volumeSlope(Target target, Lift lift, double[] field, double temperature) {
        Solution solution = target.solve(field);
        if (solution.adjointToSecondOrder(new double[0][], new double[0][]).isPresent()) {
            return new double[0];
        }
        Surface surface =
                new Surface(target, lift, temperature, solution.state().predicted());
        double[][] rows = surface.rows(solution);
        double[][] smoothed = surface.smoothed(rows);
        var gram = Surface.gram(rows, smoothed);
        double[][] directions = Surface.pseudoInverse(smoothed, gram);
        double[] slope = new double[field.length];
        for (int k = 0; k < rows.length; k++) {
            double[] unit = new double[rows.length];
            unit[k] = 1;
            double step = DIFFERENCE_STEP / Motion.length(gram.solveLower(unit));
            double[] moved = surface.row(target.solve(Motion.mixed(1, field, step, directions[k])), k);
            Dense.addScaled(1 / step, Motion.mixed(1, moved, -1, rows[k]), slope);
        }
        return slope;
    }
}
