package io.infgmc.jobs.csv;

import io.infgmc.space.Grid;
import io.infgmc.space.Points;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the point that each row of a table stands at, allowing for coordinates that were rounded. */
final class PointMatcher {
    /** How far a row may be from its point, as a share of the distance to the next one. */
    private static final double TOLERANCE = 0.05;

    private PointMatcher() {}

    /** For each row, the index of its node. No two rows get the same. */
    static int[] match(Table table, Points points) {
        Points given = PointsFile.of(table, points.axes());
        int[] matches = new int[table.rows()];
        boolean[] taken = new boolean[points.count()];
        for (int row = 0; row < matches.length; row++) {
            int point = find(given, row, points);
            if (point < 0) {
                throw table.error(
                        row,
                        "there is no node at " + describe(given, row) + ". The first is at "
                                + describe(points, 0) + " and the last at " + describe(points, points.count() - 1)
                                + ". Check the units and the mesh, and write coordinates with enough digits.");
            }
            if (taken[point]) {
                throw table.error(
                        row, "an earlier row is also at the node " + describe(points, point) + ". Give each once.");
            }
            taken[point] = true;
            matches[row] = point;
        }
        return matches;
    }

    private static int find(Points given, int row, Points points) {
        if (row < points.count() && squaredDistance(given, row, points, row) == 0) {
            return row;
        }
        return points.grid().map(grid -> onGrid(given, row, grid)).orElseGet(() -> scattered(given, row, points));
    }

    private static int onGrid(Points given, int row, Grid grid) {
        int i = onAxis(given.coordinate(row, 0), grid.x(), grid.xEdges());
        int j = onAxis(given.coordinate(row, 1), grid.y(), grid.yEdges());
        return i < 0 || j < 0 ? -1 : j * grid.x().length + i;
    }

    private static int onAxis(double coordinate, double[] lines, double[] edges) {
        int index = interval(coordinate, edges);
        return Math.abs(coordinate - lines[index]) <= TOLERANCE * (edges[index + 1] - edges[index]) ? index : -1;
    }

    /** The interval between edges that holds a coordinate, or is nearest to it. */
    static int interval(double coordinate, double[] edges) {
        int found = Arrays.binarySearch(edges, coordinate);
        return Math.max(0, Math.min(edges.length - 2, found >= 0 ? found : -found - 2));
    }

    private static int scattered(Points given, int row, Points points) {
        int nearest = -1;
        double least = Double.POSITIVE_INFINITY;
        double second = Double.POSITIVE_INFINITY;
        for (int point = 0; point < points.count(); point++) {
            double distance = squaredDistance(given, row, points, point);
            second = Math.min(second, Math.max(least, distance));
            if (distance < least) {
                least = distance;
                nearest = point;
            }
        }
        return least <= TOLERANCE * TOLERANCE * second ? nearest : -1;
    }

    private static double squaredDistance(Points a, int i, Points b, int j) {
        double sum = 0;
        for (int axis = 0; axis < a.axes(); axis++) {
            double difference = a.coordinate(i, axis) - b.coordinate(j, axis);
            sum += difference * difference;
        }
        return sum;
    }

    private static String describe(Points points, int point) {
        return IntStream.range(0, points.axes())
                .mapToObj(axis -> String.valueOf(points.coordinate(point, axis)))
                .collect(Collectors.joining(", ", "(", ")"));
    }
}
