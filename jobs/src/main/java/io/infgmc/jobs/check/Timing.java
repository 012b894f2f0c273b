package io.infgmc.jobs.check;

import io.infgmc.model.Evaluation;
import io.infgmc.model.Solver;
import io.infgmc.problem.Problem;
import java.time.Duration;
import java.util.Arrays;

/**
 * What a model costs on one core, in seconds.
 *
 * @param adjoint one adjoint solve after the forward one; 0 if there is none
 */
public record Timing(double forward, double adjoint) {
    /** A model this quick makes a short run whatever the compiler still gains. */
    private static final double NEGLIGIBLE = 2e-5;

    /** The fastest of as many solves as fit the budget, since the first ones run before the JIT compiler has worked. */
    public static Timing measure(Problem problem, Solver solver, double[] field, Duration budget) {
        double forward = Double.POSITIVE_INFINITY;
        double adjoint = problem.model().hasAdjoint() ? Double.POSITIVE_INFINITY : 0;
        double[][] gradient = new double[1][field.length];
        long deadline = System.nanoTime() + budget.toNanos();
        do {
            long start = System.nanoTime();
            Evaluation evaluation = solver.evaluate(field);
            long solved = System.nanoTime();
            forward = Math.min(forward, (solved - start) * 1e-9);
            if (problem.model().hasAdjoint()) {
                evaluation.adjoint(new double[][] {problem.misfitSlopes(evaluation.predicted())}, gradient);
                adjoint = Math.min(adjoint, (System.nanoTime() - solved) * 1e-9);
            }
        } while (System.nanoTime() - deadline < 0 && forward + adjoint > NEGLIGIBLE);
        return new Timing(forward, adjoint);
    }
}
