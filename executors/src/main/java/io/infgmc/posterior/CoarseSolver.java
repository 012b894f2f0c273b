package io.infgmc.posterior;

import io.infgmc.error.BadInputException;
import io.infgmc.error.NumericalFailure;
import io.infgmc.linalg.Dense;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import io.infgmc.problem.Problem;

/** A target's {@link ForwardModel#coarse} model, open. Its solves count among the target's. */
public final class CoarseSolver {
    private final Target target;
    private final Solver solver;

    CoarseSolver(Target target) {
        this.target = target;
        this.solver = target.problem()
                .coarseModel()
                .orElseThrow(() -> new BadInputException("This run takes its forces from a coarse model, which the"
                        + " model no longer offers. Resume with the model as it was, or start a new run."))
                .open();
    }

    /** See {@link Solver#anchor}. */
    public void anchor(double[] field) {
        solver.anchor(field);
    }

    /**
     * The state, with its gradient, as the corrected coarse model has it.
     *
     * @throws NumericalFailure if that has no finite answer
     */
    public State state(double[] field, Correction correction) {
        Solution coarse = solve(field);
        Problem problem = target.problem();
        double[] predicted = correction.applied(field, coarse.state().predicted());
        double[] weights = problem.misfitSlopes(predicted);
        double[] gradient = coarse.adjoint(new double[][] {weights})[0];
        Dense.addCombination(correction.slopes(), weights, gradient);
        return new State(field, problem.misfit(predicted), predicted, gradient);
    }

    /** The uncorrected solution. */
    Solution solve(double[] field) {
        return target.solve(solver, field);
    }

    void close() {
        solver.close();
    }
}
