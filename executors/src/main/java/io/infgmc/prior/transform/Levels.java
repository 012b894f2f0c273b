package io.infgmc.prior.transform;

import io.infgmc.error.BadInputException;
import io.infgmc.unknown.StandardNormal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A smoothed level set (M. Iglesias, Y. Lu and A. Stuart, A Bayesian level set method for geometric inverse problems,
 * Interfaces Free Bound. 18, 2016). Class k lies between thresholds k - 1 and k.
 */
public record Levels(double[] values, double[] thresholds, double width) implements PointwiseTransform {
    /** Each has its own map in the outputs. */
    private static final int MOST_CLASSES = 16;

    /** At this many widths a step is complete to the last bit. */
    private static final double REACH = 8.5;

    /** In widths: how far inside an outer class a start is put, where the step is nearly done but still has a slope. */
    private static final double START_DEPTH = 2;

    public Levels {
        if (values.length < 2 || values.length > MOST_CLASSES || thresholds.length != values.length - 1) {
            throw new BadInputException("The level set has " + values.length + " values and " + thresholds.length
                    + " thresholds. Give 2 to " + MOST_CLASSES + " values, and one threshold between each two.");
        }
        boolean rising = IntStream.range(1, thresholds.length).allMatch(k -> thresholds[k - 1] < thresholds[k]);
        if (!rising || !allFinite(thresholds) || !allFinite(values)) {
            throw new BadInputException("The level set has the values " + Arrays.toString(values)
                    + " and the thresholds " + Arrays.toString(thresholds)
                    + ". Give finite numbers, with each threshold above the one before.");
        }
        if (!(width > 0 && Double.isFinite(width))) {
            throw new BadInputException("The level set's width is " + width
                    + ". Give one above zero, such as a tenth of the prior's sd: a sharp step has no derivative.");
        }
    }

    private static boolean allFinite(double[] numbers) {
        return Arrays.stream(numbers).allMatch(Double::isFinite);
    }

    /** The number of thresholds below a value of the Gaussian field. */
    public int classOf(double gaussian) {
        int passed = 0;
        while (passed < thresholds.length && thresholds[passed] < gaussian) {
            passed++;
        }
        return passed;
    }

    @Override
    public double value(double gaussian) {
        // Counted from the node's own class, so that its value is exact far from every threshold.
        double value = values[classOf(gaussian)];
        for (int k = 0; k < thresholds.length; k++) {
            double distance = (gaussian - thresholds[k]) / width;
            if (Math.abs(distance) < REACH) {
                double rest = (values[k + 1] - values[k]) * StandardNormal.cumulative(-Math.abs(distance));
                value += distance > 0 ? -rest : rest;
            }
        }
        return value;
    }

    @Override
    public double slope(double gaussian) {
        double slope = 0;
        for (int k = 0; k < thresholds.length; k++) {
            double distance = (gaussian - thresholds[k]) / width;
            if (Math.abs(distance) < REACH) {
                slope += (values[k + 1] - values[k]) * StandardNormal.density(distance) / width;
            }
        }
        return slope;
    }

    /** Each node goes well inside the class whose value is nearest. */
    @Override
    public Optional<double[]> inverse(double[] field) {
        return Optional.of(Arrays.stream(field).map(this::inside).toArray());
    }

    private double inside(double value) {
        int nearest = IntStream.range(0, values.length)
                .boxed()
                .min(Comparator.comparingDouble(k -> Math.abs(values[k] - value)))
                .orElseThrow();
        if (nearest == 0) {
            return thresholds[0] - START_DEPTH * width;
        }
        return nearest == thresholds.length
                ? thresholds[nearest - 1] + START_DEPTH * width
                : (thresholds[nearest - 1] + thresholds[nearest]) / 2;
    }
}
