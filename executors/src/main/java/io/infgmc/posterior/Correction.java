package io.infgmc.posterior;

import io.infgmc.linalg.Dense;
import java.io.Serializable;

/**
 * An affine function of the field that brings the predictions of a coarse model near those of the model itself.
 *
 * @param slopes the gradient for each output; or none, for a constant
 * @param close whether the corrected model was near the model itself at every field that it was tried at
 */
public record Correction(double[] offset, double[][] slopes, boolean close) implements Serializable {
    public Correction(double[] offset, double[][] slopes) {
        this(offset, slopes, false);
    }

    public Correction foundClose() {
        return new Correction(offset, slopes, true);
    }

    /** The coarse predictions at a field, corrected. */
    double[] applied(double[] field, double[] coarse) {
        double[] predicted = coarse.clone();
        Dense.addScaled(1, offset, predicted);
        Dense.addScaled(1, Dense.project(slopes, field), predicted);
        return predicted;
    }
}
