package io.infgmc.model.diffusion;

import io.infgmc.fem.Links;
import io.infgmc.fem.Ordering;
import io.infgmc.linalg.frontal.FrontalCholesky;
import io.infgmc.linalg.frontal.FrontalPlan;
import io.infgmc.space.FacetGroup;
import io.infgmc.space.Mesh;
import io.infgmc.space.Points;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Interpolates values by the distance along a line in the plane, so that a river's stage falls evenly around its bends. It
 * finds the potential in a wire that is held at the given values: linear between them, level beyond the last, and
 * continuous where branches meet.
 */
final class AlongLine {
    /** A point lies on the line if it is within this share of the line's extent. */
    private static final double NEAR = 0.02;

    /** The least length of wire to a point, in segments. It keeps a point on a node from dividing by zero. */
    private static final double SHORTEST = 1e-12;

    /** The halves of the group's edges, by the nodes at their ends: vertices of the line, and then each edge's middle. */
    private final int[] segments;

    private final double[][] coordinates;
    private final Links links;

    private AlongLine(Mesh mesh, FacetGroup group) {
        int[] ends = group.vertices();
        int[] vertices = Arrays.stream(ends).distinct().sorted().toArray();
        segments = new int[2 * ends.length];
        coordinates = new double[2][vertices.length + ends.length / 2];
        for (int end = 0; end < ends.length; end++) {
            segments[2 * end] = Arrays.binarySearch(vertices, ends[end]);
            segments[2 * end + 1] = vertices.length + end / 2;
            for (int axis = 0; axis < 2; axis++) {
                coordinates[axis][segments[2 * end]] = mesh.coordinate(ends[end], axis);
                coordinates[axis][segments[2 * end + 1]] += mesh.coordinate(ends[end], axis) / 2;
            }
        }
        links = Links.of(segments, 2, coordinates[0].length);
    }

    /** The values in the form that {@link Condition} keeps; empty unless all points are on the line, and each piece has one. */
    static Optional<double[][]> interpolate(
            Mesh mesh, FacetGroup group, Points points, double[] values, double extent) {
        if (mesh.axes() != 2) {
            return Optional.empty();
        }
        AlongLine line = new AlongLine(mesh, group);
        Foot[] feet = new Foot[points.count()];
        Arrays.setAll(feet, k -> line.nearest(points.coordinate(k, 0), points.coordinate(k, 1), values[k]));
        if (Arrays.stream(feet).anyMatch(foot -> foot.distance() > NEAR * extent) || !line.hasOneOnEachPiece(feet)) {
            return Optional.empty();
        }
        return Optional.of(line.byEdge(line.potential(feet)));
    }

    /** The nearest place on the line to a point: a share of the way along one link. */
    private record Foot(int link, double share, double distance, double value) {}

    private Foot nearest(double x, double y, double value) {
        Foot best = new Foot(0, 0, Double.POSITIVE_INFINITY, value);
        for (int link = 0; link < links.count(); link++) {
            double dx = x - coordinates[0][links.from()[link]];
            double dy = y - coordinates[1][links.from()[link]];
            double share = (dx * side(link, 0) + dy * side(link, 1)) / (length(link) * length(link));
            share = Math.max(0, Math.min(1, share));
            double distance = norm(dx - share * side(link, 0), dy - share * side(link, 1));
            if (distance < best.distance()) {
                best = new Foot(link, share, distance, value);
            }
        }
        return best;
    }

    private double side(int link, int axis) {
        return coordinates[axis][links.to()[link]] - coordinates[axis][links.from()[link]];
    }

    private double length(int link) {
        return norm(side(link, 0), side(link, 1));
    }

    private static double norm(double x, double y) {
        return Math.sqrt(x * x + y * y);
    }

    private boolean hasOneOnEachPiece(Foot[] feet) {
        int[] parents = IntStream.range(0, links.nodes()).toArray();
        for (int link = 0; link < links.count(); link++) {
            parents[root(parents, links.from()[link])] = root(parents, links.to()[link]);
        }
        long held = Arrays.stream(feet)
                .mapToInt(foot -> root(parents, links.from()[foot.link()]))
                .distinct()
                .count();
        return held
                == IntStream.range(0, parents.length)
                        .filter(node -> parents[node] == node)
                        .count();
    }

    private static int root(int[] parents, int node) {
        while (parents[node] != node) {
            parents[node] = parents[parents[node]];
            node = parents[node];
        }
        return node;
    }

    private double[] potential(Foot[] feet) {
        Foot[] first = new Foot[links.count()];
        Foot[] last = new Foot[links.count()];
        for (Foot foot : feet) {
            int link = foot.link();
            first[link] = first[link] == null || foot.share() < first[link].share() ? foot : first[link];
            last[link] = last[link] == null || foot.share() > last[link].share() ? foot : last[link];
        }
        FrontalPlan plan = Ordering.plan(links, coordinates);
        double[] matrix = new double[plan.entries()];
        double[] load = new double[links.nodes()];
        for (int link = 0; link < links.count(); link++) {
            int[] ends = {links.from()[link], links.to()[link]};
            for (int end = 0; end < 2; end++) {
                Foot foot = end == 0 ? first[link] : last[link];
                double share = foot == null ? 1 : Math.max(SHORTEST, Math.abs(foot.share() - end));
                matrix[plan.entry(ends[end], ends[end])] += 1 / (share * length(link));
                if (foot == null) {
                    matrix[plan.entry(ends[0], ends[1])] = -1 / length(link);
                } else {
                    load[plan.position(ends[end])] += foot.value() / (share * length(link));
                }
            }
        }
        FrontalCholesky cholesky = new FrontalCholesky(plan);
        cholesky.factorize(matrix);
        cholesky.solve(load, 1);
        return IntStream.range(0, load.length)
                .mapToDouble(node -> load[plan.position(node)])
                .toArray();
    }

    private double[][] byEdge(double[] atNodes) {
        double[][] onEdges = new double[segments.length / 4][];
        Arrays.setAll(onEdges, edge -> new double[] {
            atNodes[segments[4 * edge]], atNodes[segments[4 * edge + 2]], atNodes[segments[4 * edge + 1]]
        });
        return onEdges;
    }
}
