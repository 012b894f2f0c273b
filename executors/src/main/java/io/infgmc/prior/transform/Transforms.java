package io.infgmc.prior.transform;

import io.infgmc.error.BadInputException;
import io.infgmc.unknown.StandardNormal;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** Makes the built-in transforms of a Gaussian field g. */
public final class Transforms {
    private Transforms() {}

    /** exp(g), which is positive. */
    public static Transform exp() {
        return new Exp();
    }

    /** lower + (upper - lower) Φ(g), which is uniform between the two where g is standard normal. */
    public static Transform bounds(double lower, double upper) {
        if (!(lower < upper) || !Double.isFinite(upper - lower)) {
            throw new BadInputException("The bounds are " + lower + " and " + upper
                    + ". Give finite ones, with the upper above the lower.");
        }
        return new Bounds(lower, upper);
    }

    /**
     * A level set, which steps from one value to the next where g passes a threshold.
     *
     * @param thresholds rising, and one fewer than the values
     * @param width each step is Φ((g - threshold) / width)
     */
    public static Transform levels(double[] values, double[] thresholds, double width) {
        return new Levels(values.clone(), thresholds.clone(), width);
    }

    private static Optional<double[]> invert(double[] field, DoubleUnaryOperator inverse, String range) {
        double[] gaussian = Arrays.stream(field).map(inverse).toArray();
        for (int node = 0; node < field.length; node++) {
            if (!Double.isFinite(gaussian[node])) {
                throw new BadInputException("The field is " + field[node] + " at node " + node
                        + ", which the prior's transform cannot give. Give values " + range + ".");
            }
        }
        return Optional.of(gaussian);
    }

    private record Exp() implements PointwiseTransform {
        @Override
        public double value(double gaussian) {
            return Math.exp(gaussian);
        }

        @Override
        public double slope(double gaussian) {
            return Math.exp(gaussian);
        }

        @Override
        public Optional<double[]> inverse(double[] field) {
            return invert(field, Math::log, "above zero");
        }
    }

    private record Bounds(double lower, double upper) implements PointwiseTransform {
        @Override
        public double value(double gaussian) {
            return StandardNormal.between(lower, upper, gaussian);
        }

        @Override
        public double slope(double gaussian) {
            return (upper - lower) * StandardNormal.density(gaussian);
        }

        @Override
        public Optional<double[]> inverse(double[] field) {
            return invert(
                    field,
                    value -> StandardNormal.quantile((value - lower) / (upper - lower)),
                    "strictly between " + lower + " and " + upper);
        }
    }
}
