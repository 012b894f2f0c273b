package io.infgmc.prior.transform;

/** A {@link Transform}'s field and its Jacobian J there. The caller may keep each result. */
public interface Transformed {
    double[] field();

    /** J direction. */
    double[] tangent(double[] direction);

    /** Jᵀ weights. */
    double[] adjoint(double[] weights);
}
