package io.infgmc.jobs.csv;

import io.infgmc.space.Grid;
import io.infgmc.space.Points;
import java.util.Arrays;
import java.util.Optional;

/** Carries a field from one grid to other nodes in the same rectangle. Each takes the nearest value, so jumps stay sharp. */
final class Resampler {
    private Resampler() {}

    /** Empty unless the given points are a whole grid, in any order, whose cells reach all the nodes. */
    static Optional<double[]> resample(Points given, double[] values, Points nodes) {
        double[] x = lines(given, 0);
        double[] y = lines(given, 1);
        if ((long) x.length * y.length != values.length || !reaches(x, nodes, 0) || !reaches(y, nodes, 1)) {
            return Optional.empty();
        }
        Grid grid = Grid.ofPoints(x, y);
        double[] onGrid = new double[values.length];
        Arrays.fill(onGrid, Double.NaN);
        for (int row = 0; row < values.length; row++) {
            onGrid[nearest(grid, given, row)] = values[row];
        }
        double[] field = new double[nodes.count()];
        Arrays.setAll(field, node -> onGrid[nearest(grid, nodes, node)]);
        return Arrays.stream(onGrid).anyMatch(Double::isNaN) ? Optional.empty() : Optional.of(field);
    }

    private static double[] lines(Points points, int axis) {
        return Arrays.stream(points.coordinates(axis)).sorted().distinct().toArray();
    }

    private static boolean reaches(double[] lines, Points nodes, int axis) {
        int last = lines.length - 1;
        return last > 0
                && Arrays.stream(nodes.coordinates(axis))
                        .allMatch(at -> at >= 2 * lines[0] - lines[1] && at <= 2 * lines[last] - lines[last - 1]);
    }

    private static int nearest(Grid grid, Points points, int point) {
        return PointMatcher.interval(points.coordinate(point, 1), grid.yEdges()) * grid.x().length
                + PointMatcher.interval(points.coordinate(point, 0), grid.xEdges());
    }
}
