package io.infgmc.prior.transform;

import java.util.Arrays;

/** A transform that applies one smooth function at every node. */
public interface PointwiseTransform extends Transform {
    double value(double gaussian);

    /** The derivative of {@link #value}. */
    double slope(double gaussian);

    @Override
    default Transformed at(double[] gaussian) {
        double[] field = new double[gaussian.length];
        Arrays.setAll(field, node -> value(gaussian[node]));
        return new PointwiseField(this, gaussian, field);
    }
}
