package io.infgmc.model.diffusion;

import io.infgmc.fem.LinkMatrix;
import io.infgmc.fem.Stencil;
import io.infgmc.linalg.frontal.FrontalCholesky;
import java.util.List;

/**
 * The work on one factorisation: the steady state, or one {@link TimeWindow}.
 *
 * @param matrix what is added to the stiffness matrix: the rivers' leakage, and the shift times the storage matrix
 * @param leaks what is added too, but changes with unknown numbers
 * @param shift 0 for the steady state, as are the steps
 */
record Pass(LinkMatrix matrix, List<Leak> leaks, double shift, int steps, List<Batch> batches) {
    /** The loads that share each sweep over the factor. */
    static final int MOST_LANES = 8;

    boolean isSteady() {
        return shift == 0;
    }

    /** Loads that are solved for side by side, one in each lane, and what is read from their solutions. */
    record Batch(List<Load> loads, List<Reading> readings) {
        int width() {
            return loads.size() == 1 ? 1 : FrontalCholesky.width(Math.max(Stencil.LANES_AT_ONCE, loads.size()));
        }
    }

    /** An inflow at the free nodes, and the solution at the fixed ones. */
    record Load(Functional inflow, Stencil heads, List<Part> parts) {}

    /** More of a load, for each unit of one of the {@link Coefficients}. Only the steady state has any. */
    record Part(int coefficient, Functional inflow, Stencil heads) {}

    /**
     * A functional of one lane's solutions, and the outputs that it is part of.
     *
     * @param weights of the solution at each step, as [step][output's index here]
     */
    record Reading(Functional functional, int lane, int[] outputs, double[][] weights) {
        void addTo(double value, int step, double[] result) {
            for (int k = 0; k < outputs.length; k++) {
                result[outputs[k]] += weights[step][k] * value;
            }
        }

        /** The transpose of {@link #addTo}. */
        double weightIn(double[] outputWeights, int step) {
            double sum = 0;
            for (int k = 0; k < outputs.length; k++) {
                sum += weights[step][k] * outputWeights[outputs[k]];
            }
            return sum;
        }
    }
}
