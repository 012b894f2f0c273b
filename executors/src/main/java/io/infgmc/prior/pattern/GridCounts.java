package io.infgmc.prior.pattern;

import io.infgmc.space.Points;
import java.util.Arrays;
import java.util.Optional;

/** Recognises a tensor grid that is listed row by row, with any spacing and its axes in any order. */
final class GridCounts {
    /** Coordinates that differ by this share of their axis's extent are the same. */
    private static final double ROUNDING = 1e-9;

    private final Points nodes;
    private final double[] slack;

    private GridCounts(Points nodes) {
        this.nodes = nodes;
        slack = new double[nodes.axes()];
        Arrays.setAll(slack, axis -> {
            var range = Arrays.stream(nodes.coordinates(axis)).summaryStatistics();
            return ROUNDING * (range.getMax() - range.getMin());
        });
    }

    /** The numbers of nodes along three axes, the fastest first. Empty if the nodes are no such grid. */
    static Optional<int[]> of(Points nodes) {
        return new GridCounts(nodes).find();
    }

    private Optional<int[]> find() {
        int[] counts = {1, 1, 1};
        int stride = 1;
        for (int k = 0; k < counts.length && stride < nodes.count(); k++) {
            int axis = 0;
            while (axis < nodes.axes() && step(0, stride, axis) == 0) {
                axis++;
            }
            if (axis == nodes.axes()) {
                return Optional.empty();
            }
            while (counts[k] * stride < nodes.count()
                    && step((counts[k] - 1) * stride, counts[k] * stride, axis) == step(0, stride, axis)) {
                counts[k]++;
            }
            if (!repeats(axis, stride, counts[k])) {
                return Optional.empty();
            }
            stride *= counts[k];
        }
        return stride == nodes.count() && isFlatOnOtherAxes(counts) ? Optional.of(counts) : Optional.empty();
    }

    /** Whether a coordinate depends on nothing but one index. */
    private boolean repeats(int axis, int stride, int count) {
        for (int node = 0; node < nodes.count(); node++) {
            if (step(node / stride % count * stride, node, axis) != 0) {
                return false;
            }
        }
        return true;
    }

    private boolean isFlatOnOtherAxes(int[] counts) {
        int varying = 0;
        for (int axis = 0; axis < nodes.axes(); axis++) {
            varying += repeats(axis, 1, 1) ? 0 : 1;
        }
        return varying == Arrays.stream(counts).filter(count -> count > 1).count();
    }

    /** The sign of the change of a coordinate between two nodes. */
    private int step(int from, int to, int axis) {
        double change = nodes.coordinate(to, axis) - nodes.coordinate(from, axis);
        return Math.abs(change) <= slack[axis] ? 0 : change > 0 ? 1 : -1;
    }
}
