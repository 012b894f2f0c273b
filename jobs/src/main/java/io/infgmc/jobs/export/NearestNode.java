package io.infgmc.jobs.export;

import io.infgmc.error.BadInputException;
import io.infgmc.space.Grid;
import io.infgmc.space.Points;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** Finds the node for a position that the user typed. */
public final class NearestNode {
    /** Scattered nodes need not reach the domain's edge, so a position may lie this share of their extent outside. */
    private static final double MARGIN = 0.25;

    private NearestNode() {}

    /** The node nearest to coordinates such as {@code 0.5,0.25}; on a grid, the one whose rectangle holds them. */
    public static int to(String position, Points nodes) {
        double[] place = parse(position, nodes.axes());
        Grid grid = nodes.grid().orElse(null);
        if (grid != null) {
            return interval(position, place[0], grid.xEdges())
                    + grid.x().length * interval(position, place[1], grid.yEdges());
        }
        DoubleSummaryStatistics[] extents = new DoubleSummaryStatistics[place.length];
        Arrays.setAll(extents, axis -> Arrays.stream(nodes.coordinates(axis)).summaryStatistics());
        double margin = MARGIN
                * Arrays.stream(extents)
                        .mapToDouble(e -> e.getMax() - e.getMin())
                        .max()
                        .orElseThrow();
        for (int axis = 0; axis < place.length; axis++) {
            requireWithin(position, place[axis], extents[axis].getMin(), extents[axis].getMax(), margin);
        }
        return IntStream.range(0, nodes.count())
                .boxed()
                .min(Comparator.comparingDouble(node -> squaredDistance(place, nodes, node)))
                .orElseThrow();
    }

    private static double[] parse(String position, int axes) {
        String fault =
                "--at " + position + " is no position. Give " + "X,Y,Z".substring(0, 2 * axes - 1) + " as numbers.";
        try {
            double[] place = Arrays.stream(position.split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            if (place.length != axes) {
                throw new BadInputException(fault);
            }
            return place;
        } catch (NumberFormatException e) {
            throw new BadInputException(fault, e);
        }
    }

    private static int interval(String position, double coordinate, double[] edges) {
        requireWithin(position, coordinate, edges[0], edges[edges.length - 1], 0);
        return (int) Arrays.stream(edges, 1, edges.length - 1)
                .filter(edge -> edge <= coordinate)
                .count();
    }

    private static void requireWithin(String position, double coordinate, double least, double most, double margin) {
        if (!(coordinate >= least - margin && coordinate <= most + margin)) {
            throw new BadInputException("--at " + position + " lies outside the field: " + coordinate
                    + " is not between " + least + " and " + most + ". Check its units.");
        }
    }

    private static double squaredDistance(double[] place, Points nodes, int node) {
        return IntStream.range(0, place.length)
                .mapToDouble(axis -> Math.pow(place[axis] - nodes.coordinate(node, axis), 2))
                .sum();
    }
}
