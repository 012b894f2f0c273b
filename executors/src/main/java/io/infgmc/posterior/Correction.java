package io.infgmc.posterior;

import io.infgmc.linalg.Dense;
import java.io.Serializable;

/**
 * An affine function of the field that brings the predictions of a coarse model near those of the model itself.
 *
 * @param slopes the gradient for each output; or none, for a constant
 */
public record Correction(double[] offset, double[][] slopes) implements Serializable {
    /** The coarse predictions at a field, corrected. */
    double[] applied(double[] field, double[] coarse) {
        double[] predicted = coarse.clone();
        Dense.addScaled(1, offset, predicted);
        Dense.addScaled(1, Dense.project(slopes, field), predicted);
        return predicted;
    }
}
