package io.infgmc.prior.transform;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A field whose Jacobian is diagonal. The slopes wait until they are needed, since many solves need none. */
final class PointwiseField implements Transformed {
    private final PointwiseTransform transform;
    private final double[] gaussian;
    private final double[] field;
    private double @Nullable [] slopes;

    PointwiseField(PointwiseTransform transform, double[] gaussian, double[] field) {
        this.transform = transform;
        this.gaussian = gaussian;
        this.field = field;
    }

    @Override
    public double[] field() {
        return field;
    }

    @Override
    public double[] tangent(double[] direction) {
        if (slopes == null) {
            slopes = Arrays.stream(gaussian).map(transform::slope).toArray();
        }
        double[] change = new double[field.length];
        for (int node = 0; node < change.length; node++) {
            change[node] = slopes[node] * direction[node];
        }
        return change;
    }

    @Override
    public double[] adjoint(double[] weights) {
        return tangent(weights);
    }
}
