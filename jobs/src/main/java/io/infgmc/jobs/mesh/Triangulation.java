package io.infgmc.jobs.mesh;

import io.infgmc.error.BadInputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.triangulate.quadedge.QuadEdge;
import org.locationtech.jts.triangulate.quadedge.TrianglePredicate;

/**
 * A constrained Delaunay triangulation on JTS's quad-edges (Guibas and Stolfi, 1985). JTS's own triangulators cannot take
 * more points once edges are fixed. An edge stands for the triangle on its left.
 */
final class Triangulation {
    /** What a fixed edge is part of, and whether it points the same way. */
    private record Fixed(Segment segment, boolean isForward) {}

    private static final double FRAME_WIDTHS = 10;

    private final List<Node> nodes = new ArrayList<>();
    /** A walk that always chose the same way could circle for ever, once edges are fixed. */
    private final SplittableRandom turns = new SplittableRandom(1);

    private final double resolution;
    private final int mostNodes;
    private Node latest;

    Triangulation(Envelope box, double resolution, int mostNodes) {
        this.resolution = resolution;
        this.mostNodes = mostNodes;
        Coordinate centre = box.centre();
        double far = FRAME_WIDTHS * box.getDiameter();
        Node a = new Node(new Coordinate(centre.x - far, centre.y - far), Node.Role.FRAME, null);
        Node b = new Node(new Coordinate(centre.x + far, centre.y - far), Node.Role.FRAME, null);
        Node c = new Node(new Coordinate(centre.x, centre.y + far), Node.Role.FRAME, null);
        a.leaveBy(QuadEdge.makeEdge(a, b));
        b.leaveBy(QuadEdge.makeEdge(b, c));
        QuadEdge.splice(a.edge().sym(), b.edge());
        c.leaveBy(QuadEdge.connect(b.edge(), a.edge()));
        latest = a;
    }

    List<Node> nodes() {
        return nodes;
    }

    /** The edges that leave a node, anticlockwise. */
    static List<QuadEdge> star(Node node) {
        List<QuadEdge> star = new ArrayList<>();
        QuadEdge edge = node.edge();
        do {
            star.add(edge);
            edge = edge.oNext();
        } while (!edge.equals(node.edge()));
        return star;
    }

    static Coordinate start(QuadEdge edge) {
        return edge.orig().getCoordinate();
    }

    static Coordinate end(QuadEdge edge) {
        return edge.dest().getCoordinate();
    }

    static Coordinate apex(QuadEdge edge) {
        return end(edge.lNext());
    }

    /** Positive if the point is on the left of the edge, and 0 if in line with it. */
    static int side(QuadEdge edge, Coordinate point) {
        return Orientation.index(start(edge), end(edge), point);
    }

    static boolean isInCircle(QuadEdge edge, Coordinate point) {
        return TrianglePredicate.isInCircleNormalized(start(edge), end(edge), apex(edge), point);
    }

    static @Nullable Segment segmentOf(QuadEdge edge) {
        return edge.getData() instanceof Fixed fixed ? fixed.segment() : null;
    }

    /** Makes an edge, which points the way of the segment, a part of it. */
    static void fix(QuadEdge edge, Segment segment) {
        edge.setData(new Fixed(segment, true));
        edge.sym().setData(new Fixed(segment, false));
        Node.from(edge).isOnBoundary |= segment.isBoundary();
        Node.to(edge).isOnBoundary |= segment.isBoundary();
    }

    /** Whether a triangle is part of the site. At a node of the boundary, the next boundary edge clockwise tells. */
    static boolean isInside(QuadEdge edge) {
        Node node = Node.from(edge);
        if (!node.isOnBoundary) {
            return node.role != Node.Role.FRAME;
        }
        for (QuadEdge turning = edge; ; turning = turning.oPrev()) {
            if (turning.getData() instanceof Fixed fixed && fixed.segment().isBoundary()) {
                return fixed.isForward();
            }
        }
    }

    void insert(Node node) {
        insert(
                node,
                latest.role == Node.Role.FRAME ? latest.edge() : latest.edge().sym());
    }

    /** Adds a node, whose place is looked for from a triangle near it. */
    void insert(Node node, QuadEdge near) {
        Coordinate point = node.getCoordinate();
        QuadEdge edge = locate(point, near);
        for (int i = 0; i < 3; i++, edge = edge.lNext()) {
            if (point.distance(start(edge)) < resolution / 100) {
                throw tooNarrow(point);
            }
        }
        for (int i = 0; i < 3; i++, edge = edge.lNext()) {
            if (side(edge, point) == 0) {
                split(edge, node);
                return;
            }
        }
        fan(edge, node);
        restoreDelaunay(node);
    }

    private QuadEdge locate(Coordinate point, QuadEdge near) {
        QuadEdge edge = side(near, point) < 0 ? near.sym() : near;
        while (true) {
            QuadEdge first = turns.nextBoolean() ? edge.lNext() : edge.lPrev();
            QuadEdge second = first.equals(edge.lNext()) ? edge.lPrev() : edge.lNext();
            if (side(first, point) < 0) {
                edge = first.sym();
            } else if (side(second, point) < 0) {
                edge = second.sym();
            } else {
                return edge;
            }
        }
    }

    /** Adds a node on an edge, whose halves stay fixed if it was. */
    void split(QuadEdge edge, Node node) {
        Coordinate point = node.getCoordinate();
        for (QuadEdge rim : List.of(
                edge.lNext(), edge.lPrev(), edge.sym().lNext(), edge.sym().lPrev())) {
            if (side(rim, point) <= 0 || point.distance(start(rim)) < resolution / 100) {
                throw tooNarrow(point);
            }
        }
        QuadEdge before = edge.oPrev();
        detach(edge);
        QuadEdge.splice(edge, before);
        QuadEdge.splice(edge.sym(), edge.sym().oPrev());
        fan(before, node);
        if (edge.getData() instanceof Fixed fixed) {
            for (QuadEdge spoke : star(node)) {
                boolean isAhead = spoke.dest().equals(edge.dest());
                if (isAhead || spoke.dest().equals(edge.orig())) {
                    fix(isAhead == fixed.isForward() ? spoke : spoke.sym(), fixed.segment());
                }
            }
        }
        restoreDelaunay(node);
    }

    /** Lets both ends of an edge that is about to go leave by others. */
    private static void detach(QuadEdge edge) {
        Node.from(edge).leaveBy(edge.oPrev());
        Node.to(edge).leaveBy(edge.sym().oPrev());
    }

    /** Joins a node to each corner of the face on the left of an edge. */
    private void fan(QuadEdge rim, Node node) {
        if (nodes.size() >= mostNodes) {
            throw mostNodes < Mesher.MOST_VERTICES
                    ? tooNarrow(node.getCoordinate())
                    : new BadInputException("The mesh would have more than " + Mesher.MOST_VERTICES
                            + " vertices, the limit. Raise model.size or model.thinning.");
        }
        QuadEdge first = QuadEdge.makeEdge(rim.orig(), node);
        QuadEdge.splice(first, rim);
        QuadEdge spoke = first;
        QuadEdge edge = rim;
        do {
            spoke = QuadEdge.connect(edge, spoke.sym());
            edge = spoke.oPrev();
        } while (!edge.lNext().equals(first));
        node.leaveBy(first.sym());
        node.number = nodes.size();
        nodes.add(node);
        latest = node;
    }

    private static void restoreDelaunay(Node node) {
        Deque<QuadEdge> suspects = new ArrayDeque<>();
        star(node).forEach(spoke -> suspects.push(spoke.lNext()));
        while (!suspects.isEmpty()) {
            QuadEdge edge = suspects.pop();
            QuadEdge beyond = edge.sym().lNext();
            QuadEdge alsoBeyond = edge.sym().lPrev();
            if (flip(edge)) {
                suspects.push(beyond);
                suspects.push(alsoBeyond);
            }
        }
    }

    /** Swaps an edge for the other diagonal of its two triangles, if it is free and that makes them Delaunay. */
    static boolean flip(QuadEdge edge) {
        Coordinate left = apex(edge);
        Coordinate right = apex(edge.sym());
        boolean isBetter = segmentOf(edge) == null
                && isInCircle(edge, right)
                && side(edge, right) < 0
                && Orientation.index(right, left, start(edge)) > 0
                && Orientation.index(right, left, end(edge)) < 0;
        if (isBetter) {
            detach(edge);
            QuadEdge.swap(edge);
        }
        return isBetter;
    }

    static BadInputException tooNarrow(Coordinate point) {
        return new BadInputException("Lines of the outline run too close to one another near " + Outline.place(point)
                + " for triangles to fit between them. Move them apart, or give them the same points.");
    }
}
