package io.infgmc.jobs.check;

import io.infgmc.model.Evaluation;
import io.infgmc.model.Solver;
import io.infgmc.prior.Covariance;
import io.infgmc.problem.Problem;
import java.time.Duration;
import java.util.SplittableRandom;

/**
 * What the parts of an iteration cost on one core, in seconds.
 *
 * @param adjoint one adjoint solve after the forward one; 0 if there is none
 * @param prior one product with the prior's covariance, or one draw: the mean of the two
 */
public record Timing(double forward, double adjoint, double prior) {
    /** A model this quick makes a short run whatever the compiler still gains. */
    private static final double NEGLIGIBLE = 2e-5;

    /** The fastest of as many tries as fit the budget, since the first ones run before the JIT compiler has worked. */
    public static Timing measure(Problem problem, Solver solver, double[] field, Duration budget) {
        Covariance covariance = problem.prior().open();
        long deadline = System.nanoTime() + budget.toNanos();
        Timing best = once(problem, solver, covariance, field);
        while (System.nanoTime() - deadline < 0 && best.forward + best.adjoint + best.prior > NEGLIGIBLE) {
            Timing next = once(problem, solver, covariance, field);
            best = new Timing(
                    Math.min(best.forward, next.forward),
                    Math.min(best.adjoint, next.adjoint),
                    Math.min(best.prior, next.prior));
        }
        return best;
    }

    private static Timing once(Problem problem, Solver solver, Covariance covariance, double[] field) {
        double[][] result = new double[1][field.length];
        long start = System.nanoTime();
        Evaluation evaluation = solver.evaluate(field);
        long solved = System.nanoTime();
        long derived = solved;
        if (problem.model().hasAdjoint()) {
            evaluation.adjoint(new double[][] {problem.misfitSlopes(evaluation.predicted())}, result);
            derived = System.nanoTime();
        }
        covariance.draw(new SplittableRandom(0), result[0]);
        covariance.apply(field, result[0]);
        return new Timing((solved - start) * 1e-9, (derived - solved) * 1e-9, (System.nanoTime() - derived) * 0.5e-9);
    }
}
