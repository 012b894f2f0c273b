package io.infgmc.geometry;

import io.infgmc.problem.Problem;
import io.infgmc.space.Points;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Cosines on the box about the nodes, the longest first. An independent prior has no leading modes, but a model's
 * sensitivities are mostly smooth all the same. Nodes without positions lie on a line, in their order.
 */
final class Cosines {
    /** For each axis along which the nodes differ, their places from 0 to π. */
    private final double[][] phases;

    private final double[] extents;

    Cosines(Problem problem) {
        int nodes = problem.parameterization().nodes();
        double[][] axes = problem.nodes()
                .filter(points -> points.count() == nodes)
                .map(Cosines::spreadAxes)
                .filter(spread -> spread.length > 0)
                .orElseGet(() -> new double[][] {
                    IntStream.range(0, nodes).asDoubleStream().toArray()
                });
        extents = Arrays.stream(axes).mapToDouble(Cosines::extent).toArray();
        phases = new double[axes.length][];
        for (int axis = 0; axis < axes.length; axis++) {
            double least = Arrays.stream(axes[axis]).min().orElseThrow();
            double scale = extents[axis] > 0 ? Math.PI / extents[axis] : 0;
            phases[axis] =
                    Arrays.stream(axes[axis]).map(x -> scale * (x - least)).toArray();
        }
    }

    private static double[][] spreadAxes(Points points) {
        return IntStream.range(0, points.axes())
                .mapToObj(points::coordinates)
                .filter(axis -> extent(axis) > 0)
                .toArray(double[][]::new);
    }

    private static double extent(double[] axis) {
        DoubleSummaryStatistics range = Arrays.stream(axis).summaryStatistics();
        return range.getMax() - range.getMin();
    }

    private double frequency(int[] halfWaves) {
        return IntStream.range(0, halfWaves.length)
                .mapToDouble(axis -> Math.pow(halfWaves[axis] / extents[axis], 2))
                .sum();
    }

    /** The values at the nodes of so many waves, from the one with this number. */
    double[][] values(int first, int count) {
        PriorityQueue<int[]> waiting =
                new PriorityQueue<>(Comparator.comparingDouble(this::frequency).thenComparing(Arrays::compare));
        waiting.add(new int[phases.length]);
        double[][] values = new double[count][];
        for (int number = 0; number < first + count; number++) {
            int[] halfWaves = waiting.remove();
            // Raising no axis past the first that is not zero reaches each wave exactly once.
            for (int axis = 0; axis < halfWaves.length && (axis == 0 || halfWaves[axis - 1] == 0); axis++) {
                int[] shorter = halfWaves.clone();
                shorter[axis]++;
                waiting.add(shorter);
            }
            if (number >= first) {
                values[number - first] = wave(halfWaves);
            }
        }
        return values;
    }

    private double[] wave(int[] halfWaves) {
        double[] wave = new double[phases[0].length];
        Arrays.fill(wave, 1);
        for (int axis = 0; axis < halfWaves.length; axis++) {
            for (int node = 0; node < wave.length; node++) {
                wave[node] *= Math.cos(halfWaves[axis] * phases[axis][node]);
            }
        }
        return wave;
    }
}
