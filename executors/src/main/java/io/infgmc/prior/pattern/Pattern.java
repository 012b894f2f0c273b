package io.infgmc.prior.pattern;

import java.io.Serializable;

/**
 * A random field of mean zero, as a function of a Gaussian vector with one entry for each node, and perhaps of a length.
 * It is an immutable description that is sent to the executors.
 */
public interface Pattern extends Serializable {
    /** About how much memory one {@link Shaper} holds, with what it shares with other threads. */
    long bytes();

    Shaper open();

    /** An open pattern, used by one thread at a time. No result may depend on an earlier call. */
    interface Shaper {
        /**
         * The field of a vector, which the caller leaves alone while it uses the result.
         *
         * @param logLength ignored by a pattern that has no length
         * @throws io.infgmc.error.NumericalFailure if the length is out of all reason
         */
        Shape at(double[] latent, double logLength);

        /** The inverse of {@link #at}. */
        double[] latentOf(double[] values, double logLength);

        /** For gradients by the vector at one length, which the caller leaves alone while it uses the result. */
        default Carrier carrier(double[][] duals, double logLength) {
            return (copies, otherLogLength) -> {};
        }
    }

    /** Turns some gradients by the vector into those at other lengths, for the same values. */
    interface Carrier {

        /** Changes copies of the gradients in place. Any further entries stay. */
        void carry(double[][] copies, double logLength);
    }

    /** One field and its derivatives, which hold until the shaper's next call. Every result is a new array. */
    interface Shape {
        double[] values();

        /** The change of the values, for a change of the vector and of the log length. */
        double[] tangent(double[] direction, double logLengthChange);

        /** The transpose of {@link #tangent}: one entry for each of the vector's, and a last one for the log length. */
        double[] adjoint(double[] weights);

        /**
         * Gᵀ dual, where the values are L times the vector and G = L⁻¹ ∂L/∂(log length). A longer length changes the field
         * as G times the vector would.
         */
        default double[] lengthDrift(double[] dual) {
            return new double[dual.length];
        }
    }
}
