package io.infgmc.model;

import io.infgmc.error.NumericalFailure;

/**
 * An open {@link ForwardModel}, used by one thread at a time. An evaluation must depend, to the last bit, only on the
 * field and the latest {@link #anchor}, never on earlier evaluations: that is what makes draws repeatable.
 */
@FunctionalInterface
public interface Solver extends AutoCloseable {
    /**
     * Solves the forward problem. The field is not changed, and the caller leaves it alone while it uses the result.
     *
     * @throws NumericalFailure if the model has no answer at this field
     */
    Evaluation evaluate(double[] field);

    /**
     * Says that coming fields will be near this one. An iterative solver may start from its solution here, which must
     * itself depend on this field alone. This is a hint, and throws no {@link NumericalFailure}.
     */
    default void anchor(double[] field) {}

    @Override
    default void close() {}
}
