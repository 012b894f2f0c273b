package io.infgmc.posterior;

import io.infgmc.model.Evaluation;
import io.infgmc.model.SecondOrder;
import java.util.Optional;

/** A forward solve and its Jacobian J. The derivatives hold only until the target's next solve. */
public final class Solution {
    private final Target target;
    private final Evaluation evaluation;
    private final State state;

    Solution(Target target, Evaluation evaluation, State state) {
        this.target = target;
        this.evaluation = evaluation;
        this.state = state;
    }

    /** The state without its gradient. */
    public State state() {
        return state;
    }

    /** The state, with its gradient if asked, which costs an adjoint solve. */
    public State state(boolean withGradient) {
        if (!withGradient) {
            return state;
        }
        double[][] slopes = {target.problem().misfitSlopes(state.predicted())};
        return new State(state.field(), state.misfit(), state.predicted(), adjoint(slopes)[0]);
    }

    /** Jᵀ times each vector. */
    public double[][] adjoint(double[][] weights) {
        double[][] results = new double[weights.length][target.dimension()];
        target.countSolves(weights.length);
        evaluation.adjoint(weights, results);
        return finite(results);
    }

    /** See {@link Evaluation#adjointToSecondOrder}. Each direction of a second derivative counts as one more solve. */
    public Optional<SecondOrder> adjointToSecondOrder(double[][] weights, double[][] results) {
        target.countSolves(weights.length);
        Optional<SecondOrder> found = evaluation.adjointToSecondOrder(weights, results);
        finite(results);
        return found.map(second -> (directions, result) -> {
            target.countSolves(directions.length + 1);
            second.gradient(directions, result);
            Target.requireFinite(result, "A second derivative");
        });
    }

    /** J times each vector. */
    public double[][] tangent(double[][] directions) {
        double[][] results = new double[directions.length][state.predicted().length];
        target.countSolves(directions.length);
        evaluation.tangent(directions, results);
        return finite(results);
    }

    private static double[][] finite(double[][] derivatives) {
        for (double[] derivative : derivatives) {
            Target.requireFinite(derivative, "A derivative");
        }
        return derivatives;
    }
}
