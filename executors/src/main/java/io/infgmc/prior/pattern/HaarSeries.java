package io.infgmc.prior.pattern;

import java.util.ArrayList;
import java.util.List;

/**
 * A sum of Haar wavelets on a grid of any counts. A box of nodes is halved along every axis that has two or more, and
 * gets one wavelet fewer than it has parts: the products of a step or a constant along each of those axes. Unequal halves
 * get unequal heights, so that all wavelets are orthogonal. The constant comes first, and then the levels from coarse to
 * fine. For one thread.
 */
final class HaarSeries {
    private static final int AXES = 3;

    /**
     * A box that is halved. Boxes are numbered as they are made, so its parts have consecutive numbers.
     *
     * @param heights for each halved axis, the step's value on the lower half; on the upper it is -1 over that
     */
    private record Split(int box, int firstPart, int firstWavelet, double[] heights, double amplitude) {
        int parts() {
            return 1 << heights.length;
        }
    }

    private record Box(int firstNode, int[] counts, int level) {}

    private final List<Split> splits = new ArrayList<>();
    private final int[] boxOfNode;

    /** By box. */
    private final double[] work;

    private final double scale;

    /** A wavelet's root mean square over its box is 2^-smoothness times that of the level before. */
    HaarSeries(int[] counts, double smoothness) {
        int[] strides = {1, counts[0], counts[0] * counts[1]};
        boxOfNode = new int[strides[2] * counts[2]];
        List<Box> boxes = new ArrayList<>(List.of(new Box(0, counts, 1)));
        int wavelets = 1;
        double variance = 1;
        for (int number = 0; number < boxes.size(); number++) {
            Box box = boxes.get(number);
            int size = box.counts()[0] * box.counts()[1] * box.counts()[2];
            if (size == 1) {
                boxOfNode[box.firstNode()] = number;
                continue;
            }
            double amplitude = StrictMath.pow(2, -smoothness * box.level());
            int firstPart = boxes.size();
            Split split = new Split(number, firstPart, wavelets, halve(box, strides, boxes), amplitude);
            splits.add(split);
            wavelets += split.parts() - 1;
            variance += (split.parts() - 1) * amplitude * amplitude * size / boxOfNode.length;
        }
        work = new double[boxes.size()];
        scale = 1 / Math.sqrt(variance);
    }

    /** Lists a box's parts, and gives the heights of its steps. */
    private static double[] halve(Box box, int[] strides, List<Box> boxes) {
        List<Box> parts =
                new ArrayList<>(List.of(new Box(box.firstNode(), box.counts().clone(), box.level() + 1)));
        List<Double> heights = new ArrayList<>();
        for (int axis = 0; axis < AXES; axis++) {
            int lower = box.counts()[axis] / 2;
            int upper = box.counts()[axis] - lower;
            if (lower > 0) {
                heights.add(Math.sqrt((double) upper / lower));
                for (Box part : List.copyOf(parts)) {
                    Box twin = new Box(
                            part.firstNode() + lower * strides[axis],
                            part.counts().clone(),
                            part.level());
                    part.counts()[axis] = lower;
                    twin.counts()[axis] = upper;
                    parts.add(twin);
                }
            }
        }
        boxes.addAll(parts);
        return heights.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** The values at the nodes, whose variance is 1 on average if the coefficients are independent with variance 1. */
    double[] sum(double[] coefficients) {
        work[0] = coefficients[0];
        for (Split split : splits) {
            int first = split.firstPart();
            work[first] = work[split.box()];
            for (int part = 1; part < split.parts(); part++) {
                work[first + part] = split.amplitude() * coefficients[split.firstWavelet() + part - 1];
            }
            for (int axis = 0; axis < split.heights().length; axis++) {
                double height = split.heights()[axis];
                mix(split, axis, 1, height, 1, -1 / height);
            }
        }
        double[] values = new double[boxOfNode.length];
        for (int node = 0; node < values.length; node++) {
            values[node] = scale * work[boxOfNode[node]];
        }
        return values;
    }

    /** The transpose of {@link #sum}. */
    double[] transposed(double[] weights) {
        return analyse(weights, false);
    }

    /** The inverse of {@link #sum}. */
    double[] coefficientsOf(double[] values) {
        return analyse(values, true);
    }

    private double[] analyse(double[] values, boolean invert) {
        for (int node = 0; node < boxOfNode.length; node++) {
            work[boxOfNode[node]] = invert ? values[node] / scale : values[node] * scale;
        }
        double[] coefficients = new double[boxOfNode.length];
        for (int k = splits.size() - 1; k >= 0; k--) {
            Split split = splits.get(k);
            for (int axis = 0; axis < split.heights().length; axis++) {
                double height = split.heights()[axis];
                if (invert) {
                    double jump = height + 1 / height;
                    mix(split, axis, 1 / (height * jump), height / jump, 1 / jump, -1 / jump);
                } else {
                    mix(split, axis, 1, 1, height, -1 / height);
                }
            }
            work[split.box()] = work[split.firstPart()];
            double factor = invert ? 1 / split.amplitude() : split.amplitude();
            for (int part = 1; part < split.parts(); part++) {
                coefficients[split.firstWavelet() + part - 1] = factor * work[split.firstPart() + part];
            }
        }
        coefficients[0] = work[0];
        return coefficients;
    }

    /** Multiplies each pair of parts that face each other along an axis by the matrix [a b; c d]. */
    private void mix(Split split, int axis, double a, double b, double c, double d) {
        int bit = 1 << axis;
        for (int part = 0; part < split.parts(); part++) {
            if ((part & bit) == 0) {
                int at = split.firstPart() + part;
                double lower = work[at];
                double upper = work[at + bit];
                work[at] = a * lower + b * upper;
                work[at + bit] = c * lower + d * upper;
            }
        }
    }
}
