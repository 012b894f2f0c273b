package io.infgmc.model;

/** The second derivatives that go with some adjoint solves. They hold as long as their {@link Evaluation} does. */
@FunctionalInterface
public interface SecondOrder {
    /**
     * Overwrites the result with the gradient, by the field, of Σₖ {@code weights[k] · J directions[k]}. The weights are
     * those of the adjoint solves, and any beyond the last direction are left out.
     */
    void gradient(double[][] directions, double[] result);
}
