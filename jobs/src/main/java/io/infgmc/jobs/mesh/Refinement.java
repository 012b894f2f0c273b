package io.infgmc.jobs.mesh;

import static io.infgmc.jobs.mesh.Triangulation.apex;
import static io.infgmc.jobs.mesh.Triangulation.end;
import static io.infgmc.jobs.mesh.Triangulation.start;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.triangulate.quadedge.QuadEdge;

/**
 * Delaunay refinement (Ruppert, 1995, J. Algorithms 18): a triangle that is too large or too thin gets a vertex at the
 * centre of its circumcircle, unless that would crowd a segment, which is then divided instead. Sharp corners are treated
 * as in Shewchuk (2002, Comput. Geom. 22).
 */
final class Refinement {
    static final double SMALLEST_ANGLE = 25;

    private static final double SMALLEST_SINE = StrictMath.sin(Math.toRadians(SMALLEST_ANGLE));
    /** The largest circumradius, as a share of the size, at which edges come out at about the size on average. */
    private static final double LARGEST_RADIUS = 0.74;
    /** Segments that meet at less than this can divide one another without end. */
    private static final double SHARP = Math.PI / 3;

    /** A triangle as it was when it was found wanting. Its edge may since have been flipped or removed. */
    private record Wanting(Node first, Node second, Node third, double urgency, long serial) {}

    private final Triangulation triangulation;
    private final SizeField sizes;
    private final PriorityQueue<Wanting> queue = new PriorityQueue<>(
            Comparator.comparingDouble(Wanting::urgency).reversed().thenComparingLong(Wanting::serial));
    private long serial;

    Refinement(Triangulation triangulation, SizeField sizes) {
        this.triangulation = triangulation;
        this.sizes = sizes;
    }

    void run() {
        Numbering.triangles(triangulation).forEach(this::examine);
        while (!queue.isEmpty()) {
            Wanting wanting = queue.remove();
            for (QuadEdge edge : Triangulation.star(wanting.first())) {
                if (edge.dest().equals(wanting.second()) && edge.lNext().dest().equals(wanting.third())) {
                    improve(edge, wanting);
                    break;
                }
            }
        }
    }

    private void examine(QuadEdge triangle) {
        QuadEdge shortest = triangle;
        for (QuadEdge edge : List.of(triangle.lNext(), triangle.lPrev())) {
            shortest = edge.getLength() < shortest.getLength() ? edge : shortest;
        }
        double radius = centre(shortest).distance(start(shortest));
        double size = sizes.at(Triangle.centroid(start(triangle), end(triangle), apex(triangle)));
        boolean isThin = shortest.getLength() < 2 * radius * SMALLEST_SINE;
        boolean isSpared = isThin && spansSharpCorner(shortest);
        double longest = Math.max(shortest.lNext().getLength(), shortest.lPrev().getLength());
        if (isSpared ? longest > 2 * LARGEST_RADIUS * size : (isThin || radius > LARGEST_RADIUS * size)) {
            // The largest first, which spaces vertices evenly, and mends most thin triangles on the way.
            queue.add(new Wanting(
                    Node.from(shortest), Node.to(shortest), Node.to(shortest.lNext()), radius / size, serial++));
        }
    }

    private static Coordinate centre(QuadEdge triangle) {
        return Triangle.circumcentre(start(triangle), end(triangle), apex(triangle));
    }

    /** Whether an edge joins the two sides of a corner so sharp that mending its triangle would only make a smaller one. */
    private static boolean spansSharpCorner(QuadEdge edge) {
        Segment one = Node.from(edge).segment;
        Segment other = Node.to(edge).segment;
        if (one == null || other == null || one.equals(other)) {
            return false;
        }
        for (Coordinate tip : List.of(one.from(), one.to())) {
            if (other.ends().contains(tip)) {
                double angle = Angle.angleBetween(start(edge), tip, end(edge));
                double ratio = tip.distance(start(edge)) / tip.distance(end(edge));
                return angle < Math.toRadians(SMALLEST_ANGLE) || (angle < SHARP && Math.abs(ratio - 1) < 1e-3);
            }
        }
        return false;
    }

    /** Searches the triangles that a vertex at the centre would replace for a segment that it would crowd or lie beyond. */
    private void improve(QuadEdge triangle, Wanting wanting) {
        Coordinate centre = centre(triangle);
        Deque<QuadEdge> rim = new ArrayDeque<>(List.of(triangle, triangle.lNext(), triangle.lPrev()));
        while (!rim.isEmpty()) {
            QuadEdge edge = rim.remove();
            Segment segment = Triangulation.segmentOf(edge);
            if (segment == null) {
                if (Triangulation.side(edge, centre) <= 0 || Triangulation.isInCircle(edge.sym(), centre)) {
                    rim.add(edge.sym().lNext());
                    rim.add(edge.sym().lPrev());
                }
            } else if (Triangulation.side(edge, centre) <= 0 || Angle.isObtuse(start(edge), centre, end(edge))) {
                Node divider = divider(Node.from(edge), Node.to(edge), segment);
                triangulation.split(edge, divider);
                examineAround(divider);
                queue.add(wanting);
                return;
            }
        }
        Node node = new Node(centre, Node.Role.FREE, null);
        triangulation.insert(node, triangle);
        examineAround(node);
    }

    private void examineAround(Node node) {
        for (QuadEdge edge : Triangulation.star(node)) {
            if (Triangulation.isInside(edge)) {
                examine(edge);
            }
        }
    }

    /**
     * A node near the middle of a piece of a segment. Next to a corner it lies at a power of two from it, so that all the
     * segments of that corner come to be divided alike.
     */
    static Node divider(Node from, Node to, Segment segment) {
        boolean fromCorner = from.role == Node.Role.GIVEN;
        LineSegment piece = fromCorner
                ? new LineSegment(from.getCoordinate(), to.getCoordinate())
                : new LineSegment(to.getCoordinate(), from.getCoordinate());
        double share = 0.5;
        if (fromCorner != (to.role == Node.Role.GIVEN)) {
            share = Math.scalb(1.0, Math.getExponent(piece.getLength() / 1.5)) / piece.getLength();
        }
        return new Node(piece.pointAlong(share), Node.Role.ON_SEGMENT, segment);
    }
}
