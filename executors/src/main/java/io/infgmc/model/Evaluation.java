package io.infgmc.model;

import java.util.Optional;

/**
 * A model's predictions at one field, and its Jacobian J there. The derivatives may reuse the solver's workspace, so they
 * hold only until that solver's next call. They take several vectors at once, one array each, and overwrite the results.
 */
@FunctionalInterface
public interface Evaluation {
    /** The predicted observations, in an array that the caller may keep. */
    double[] predicted();

    /** Sets {@code results[k] = Jᵀ weights[k]}: plain partial derivatives by nodal value, with no mass matrix. */
    default void adjoint(double[][] weights, double[][] results) {
        throw new UnsupportedOperationException("This model has no adjoint.");
    }

    /** Sets {@code results[k] = J directions[k]}. */
    default void tangent(double[][] directions, double[][] results) {
        throw new UnsupportedOperationException("This model has no tangent.");
    }

    /**
     * Does what {@link #adjoint} does, and keeps what second derivatives need. Only the {@code lifted} kernel asks, and
     * it stays exact without them.
     */
    default Optional<SecondOrder> adjointToSecondOrder(double[][] weights, double[][] results) {
        if (weights.length > 0) {
            adjoint(weights, results);
        }
        return Optional.empty();
    }
}
