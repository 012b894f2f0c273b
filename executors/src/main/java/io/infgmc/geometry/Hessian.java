package io.infgmc.geometry;

import io.infgmc.linalg.Dense;
import io.infgmc.posterior.Solution;
import io.infgmc.posterior.State;
import io.infgmc.posterior.Target;
import io.infgmc.problem.Observations;
import java.util.Arrays;

/** The action of the misfit's Hessian at one field. */
@FunctionalInterface
public interface Hessian {
    /** H times each vector. */
    double[][] times(double[][] directions);

    /** JᵀΣ⁻¹J, at one tangent and one adjoint solve for each vector. */
    static Hessian gaussNewton(Solution solution, Observations observations) {
        return directions -> {
            double[][] responses = solution.tangent(directions);
            for (double[] response : responses) {
                Arrays.setAll(response, i -> response[i] / (observations.sd(i) * observations.sd(i)));
            }
            return solution.adjoint(responses);
        };
    }

    /** The full Hessian by forward differences of the gradient, for directions of about the prior's size. */
    static Hessian ofGradients(Target target, State state, double step) {
        return directions -> Arrays.stream(directions)
                .map(direction -> {
                    double[] field = state.field().clone();
                    Dense.addScaled(step, direction, field);
                    double[] change = target.solve(field).state(true).gradient();
                    Dense.addScaled(-1, state.gradient(), change);
                    return Geometry.scaled(1 / step, change);
                })
                .toArray(double[][]::new);
    }
}
