package io.infgmc.lift;

import io.infgmc.problem.Problem;
import java.io.Serializable;

/**
 * Which noise becomes a variable. Any choice leaves the posterior as it is.
 *
 * @param directions orthonormal combinations of the outputs, each output in units of its noise
 * @param meanSlope what stands in for the gradient of ½ ln det G where the model has no second derivatives; or empty
 */
public record Lift(double[][] directions, double[] meanSlope) implements Serializable {
    /** Of each datum. */
    public static Lift ofAll(Problem problem) {
        double[][] units = new double[problem.observations().orElseThrow().count()]
                [problem.model().outputs()];
        for (int k = 0; k < units.length; k++) {
            units[k][k] = 1;
        }
        return new Lift(units, new double[0]);
    }

    public int rank() {
        return directions.length;
    }
}
