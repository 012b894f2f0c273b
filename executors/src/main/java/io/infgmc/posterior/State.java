package io.infgmc.posterior;

import java.io.Serializable;

/**
 * A field with what the model said there. Nothing in it is tempered, and its arrays are never changed.
 *
 * @param gradient ∇Φ, or an empty array where nobody needs it
 */
public record State(double[] field, double misfit, double[] predicted, double[] gradient) implements Serializable {
    /** A field at which the model has no answer. */
    public static State failed(double[] field) {
        return new State(field, Double.POSITIVE_INFINITY, new double[0], new double[0]);
    }

    public boolean hasFailed() {
        return Double.isInfinite(misfit);
    }
}
