package io.infgmc.jobs.check;

import io.infgmc.error.NumericalFailure;
import io.infgmc.linalg.Dense;
import io.infgmc.model.Evaluation;
import io.infgmc.model.Solver;
import io.infgmc.prior.Covariance;
import io.infgmc.problem.Problem;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * What the parts of an iteration cost on one core, in seconds.
 *
 * @param adjoint one adjoint solve after the forward one; 0 if there is none
 * @param prior one product with the prior's covariance, or one draw: the mean of the two
 */
public record Timing(double forward, double adjoint, double prior) {
    /** A model this quick makes a short run whatever the compiler still gains. */
    private static final double NEGLIGIBLE = 2e-5;

    /** How far from the anchor to solve, in prior draws. At the anchor itself an iterative solver has nothing to do. */
    private static final double DISTANCE = 0.5;

    /** The fastest of as many tries as fit the budget, since the first ones run before the JIT compiler has worked. */
    public static Timing measure(Problem problem, Solver solver, double[] anchor, Duration budget) {
        Covariance covariance = problem.prior().open();
        RandomGenerator random = new SplittableRandom(0);
        solver.anchor(anchor);
        long deadline = System.nanoTime() + budget.toNanos();
        Timing best = once(problem, solver, covariance, anchor, random);
        while (System.nanoTime() - deadline < 0 && best.forward + best.adjoint + best.prior > NEGLIGIBLE) {
            Timing next = once(problem, solver, covariance, anchor, random);
            best = new Timing(
                    Math.min(best.forward, next.forward),
                    Math.min(best.adjoint, next.adjoint),
                    Math.min(best.prior, next.prior));
        }
        return best;
    }

    private static Timing once(
            Problem problem, Solver solver, Covariance covariance, double[] anchor, RandomGenerator random) {
        double[] draw = new double[anchor.length];
        double[] product = new double[anchor.length];
        long start = System.nanoTime();
        covariance.draw(random, draw);
        covariance.apply(draw, product);
        double prior = secondsSince(start) / 2;
        return near(problem, solver, anchor, draw, DISTANCE, prior);
    }

    /** A failure may be quicker than a solve, so it does not count. The model is known to answer at the anchor. */
    private static Timing near(
            Problem problem, Solver solver, double[] anchor, double[] draw, double distance, double prior) {
        double[] field = anchor.clone();
        Dense.addScaled(distance, draw, field);
        try {
            return at(problem, solver, field, prior);
        } catch (NumericalFailure e) {
            return distance == DISTANCE
                    ? near(problem, solver, anchor, draw, distance / 10, prior)
                    : at(problem, solver, anchor, prior);
        }
    }

    private static Timing at(Problem problem, Solver solver, double[] field, double prior) {
        double[][] gradient = new double[1][field.length];
        long start = System.nanoTime();
        Evaluation evaluation = solver.evaluate(field);
        double forward = secondsSince(start);
        if (!problem.model().hasAdjoint()) {
            return new Timing(forward, 0, prior);
        }
        evaluation.adjoint(new double[][] {problem.misfitSlopes(evaluation.predicted())}, gradient);
        return new Timing(forward, secondsSince(start) - forward, prior);
    }

    private static double secondsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) * 1e-9;
    }
}
