package io.infgmc.jobs.mesh;

import io.infgmc.space.FacetGroup;
import io.infgmc.space.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.shape.fractal.HilbertCode;
import org.locationtech.jts.triangulate.quadedge.QuadEdge;

/** Puts points in orders that keep neighbours together, and numbers a finished triangulation so. */
final class Numbering {
    private static final int LEVELS = 15;

    private Numbering() {}

    /** In the order of a Hilbert curve. */
    static <T> List<T> alongCurve(List<T> items, Function<T, Coordinate> position) {
        Envelope box = new Envelope();
        items.forEach(item -> box.expandToInclude(position.apply(item)));
        double scale = HilbertCode.maxOrdinate(LEVELS) / Math.max(box.maxExtent(), Double.MIN_NORMAL);
        long[] keyed = new long[items.size()];
        for (int i = 0; i < keyed.length; i++) {
            Coordinate point = position.apply(items.get(i));
            long code = HilbertCode.encode(
                    LEVELS, (int) ((point.x - box.getMinX()) * scale), (int) ((point.y - box.getMinY()) * scale));
            keyed[i] = (code << Integer.SIZE) | i;
        }
        Arrays.sort(keyed);
        return Arrays.stream(keyed).mapToObj(key -> items.get((int) key)).toList();
    }

    /** In passes along the curve, each twice as dense as the last. Inserted so, no point has far to go or much to undo. */
    static <T> List<T> coarseToFine(List<T> items, Function<T, Coordinate> position) {
        List<T> sorted = alongCurve(items, position);
        List<T> passes = new ArrayList<>();
        for (int stride = Integer.highestOneBit(sorted.size()); stride > 0; stride /= 2) {
            for (int i = stride - 1; i < sorted.size(); i += 2 * stride) {
                passes.add(sorted.get(i));
            }
        }
        return passes;
    }

    /** One edge for each triangle of the site. */
    static List<QuadEdge> triangles(Triangulation triangulation) {
        return triangles(triangulation.nodes());
    }

    private static List<QuadEdge> triangles(List<Node> nodes) {
        List<QuadEdge> triangles = new ArrayList<>();
        for (Node node : nodes) {
            for (QuadEdge edge : Triangulation.star(node)) {
                if (node.number < Math.min(Node.to(edge).number, Node.to(edge.lNext()).number)
                        && Triangulation.isInside(edge)) {
                    triangles.add(edge);
                }
            }
        }
        return triangles;
    }

    static Mesh mesh(Triangulation triangulation) {
        List<Node> nodes = alongCurve(triangulation.nodes(), Node::getCoordinate);
        double[][] coordinates = new double[2][nodes.size()];
        for (int i = 0; i < nodes.size(); i++) {
            nodes.get(i).number = i;
            coordinates[0][i] = nodes.get(i).getX();
            coordinates[1][i] = nodes.get(i).getY();
        }
        IntStream.Builder cells = IntStream.builder();
        for (QuadEdge edge : triangles(nodes)) {
            cells.add(Node.from(edge).number).add(Node.to(edge).number).add(Node.to(edge.lNext()).number);
        }
        return Mesh.of(coordinates, cells.build().toArray(), groups(nodes));
    }

    private static List<FacetGroup> groups(List<Node> nodes) {
        Map<String, IntStream.Builder> groups = new TreeMap<>();
        for (Node node : nodes) {
            for (QuadEdge edge : Triangulation.star(node)) {
                Segment segment = Triangulation.segmentOf(edge);
                if (segment != null && node.number < Node.to(edge).number) {
                    segment.groups()
                            .forEach(name -> groups.computeIfAbsent(name, unused -> IntStream.builder())
                                    .add(node.number)
                                    .add(Node.to(edge).number));
                }
            }
        }
        return groups.entrySet().stream()
                .map(group ->
                        new FacetGroup(group.getKey(), group.getValue().build().toArray()))
                .toList();
    }
}
