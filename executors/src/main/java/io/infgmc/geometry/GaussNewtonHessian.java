package io.infgmc.geometry;

import io.infgmc.linalg.Dense;
import io.infgmc.posterior.Solution;
import io.infgmc.posterior.State;
import io.infgmc.posterior.Target;
import io.infgmc.problem.FisherRoot;
import io.infgmc.problem.Problem;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** (RJ)ᵀ(RJ), with J the model's Jacobian at one field and R the root of the likelihood's Fisher information. */
public final class GaussNewtonHessian implements Hessian {
    private final FisherRoot fisher;
    private final UnaryOperator<double[][]> tangent;
    private final UnaryOperator<double[][]> adjoint;

    private GaussNewtonHessian(
            Target target, State state, UnaryOperator<double[][]> tangent, UnaryOperator<double[][]> adjoint) {
        this.fisher =
                target.problem().likelihood().fisherRootAt(state.predicted()).orElseThrow();
        this.tangent = tangent;
        this.adjoint = adjoint;
    }

    /** Whether {@link #at} can serve this problem. */
    public static boolean isAvailable(Problem problem) {
        return problem.likelihood().fisherRoot().isPresent()
                && problem.model().hasTangent()
                && problem.model().hasAdjoint();
    }

    /** By one tangent and one adjoint solve for each vector. */
    public static Hessian at(Target target, Solution solution) {
        return new GaussNewtonHessian(target, solution.state(), solution::tangent, solution::adjoint);
    }

    /** With a forward difference in place of each tangent solve, for directions of about the prior's size. */
    static Hessian withoutTangent(Target target, State state, double step) {
        return new GaussNewtonHessian(
                target,
                state,
                directions -> Hessian.differences(
                        directions,
                        state.field(),
                        state.predicted(),
                        step,
                        field -> target.solve(field).state().predicted()),
                // The differences have overwritten the solver's work at this field.
                weights -> target.solve(state.field()).adjoint(weights));
    }

    @Override
    public double[][] times(double[][] directions) {
        double[][] responses = tangent.apply(directions);
        Arrays.setAll(responses, k -> fisher.informationTimes(responses[k]));
        return adjoint.apply(responses);
    }

    @Override
    public double[][] projected(double[][] basis) {
        double[][] responses = tangent.apply(basis);
        Arrays.setAll(responses, k -> fisher.times(responses[k]));
        return Dense.innerProducts(responses, responses);
    }
}
