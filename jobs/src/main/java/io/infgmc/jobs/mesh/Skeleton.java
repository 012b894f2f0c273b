package io.infgmc.jobs.mesh;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.triangulate.quadedge.QuadEdge;

/** The first triangulation: the foci, and the segments divided at the size, as fixed edges. */
final class Skeleton {
    /** Narrow gaps may need vertices beyond those expected: this many, and so many for each expected or given one. */
    private static final int SPARE = 100_000;

    private static final int SPARE_PER_VERTEX = 20;
    /** The steps per edge in which the size is followed along a segment. */
    private static final int STEPS = 4;

    private Skeleton() {}

    static Triangulation of(
            Outline outline, List<Segment> segments, List<Coordinate> foci, SizeField sizes, double expected) {
        Map<Coordinate, Node> given = new LinkedHashMap<>();
        foci.forEach(focus -> node(given, focus));
        List<Node> all = new ArrayList<>();
        List<List<Node>> chains = new ArrayList<>();
        for (Segment segment : segments) {
            List<Node> chain = new ArrayList<>(divisions(segment, sizes));
            all.addAll(chain);
            chain.add(0, node(given, segment.from()));
            chain.add(node(given, segment.to()));
            chains.add(chain);
        }
        all.addAll(given.values());
        int most = (int) Math.min(Mesher.MOST_VERTICES, SPARE + SPARE_PER_VERTEX * (expected + all.size()));
        Triangulation triangulation =
                new Triangulation(outline.polygon().getEnvelopeInternal(), outline.resolution(), most);
        Numbering.coarseToFine(all, Node::getCoordinate).forEach(triangulation::insert);
        for (int i = 0; i < segments.size(); i++) {
            List<Node> chain = chains.get(i);
            for (int k = 1; k < chain.size(); k++) {
                join(triangulation, chain.get(k - 1), chain.get(k), segments.get(i));
            }
        }
        return triangulation;
    }

    private static Node node(Map<Coordinate, Node> given, Coordinate point) {
        return given.computeIfAbsent(point, unused -> new Node(point, Node.Role.GIVEN, null));
    }

    /** Points that cut a segment into pieces which are all the same multiple, near 1, of the local size. */
    private static List<Node> divisions(Segment segment, SizeField sizes) {
        LineSegment line = new LineSegment(segment.from(), segment.to());
        List<Double> steps = new ArrayList<>(List.of(0.0));
        double share = 0;
        double step = 0;
        while (share < 1) {
            step = sizes.at(line.pointAlong(share)) / STEPS / line.getLength();
            share += step;
            steps.add(share);
        }
        double total = steps.size() - 1 - (share - 1) / step;
        long pieces = Math.round(total / STEPS + 0.25);
        List<Node> nodes = new ArrayList<>();
        for (int piece = 1; piece < pieces; piece++) {
            double at = total * piece / (double) pieces;
            int whole = (int) at;
            double along = steps.get(whole) + (at - whole) * (steps.get(whole + 1) - steps.get(whole));
            nodes.add(new Node(line.pointAlong(along), Node.Role.ON_SEGMENT, segment));
        }
        return nodes;
    }

    /** Fixes the edge between two nodes. If there is none, the way is cut shorter until its pieces are edges. */
    private static void join(Triangulation triangulation, Node from, Node to, Segment segment) {
        for (QuadEdge edge : Triangulation.star(from)) {
            if (edge.dest().equals(to)) {
                Triangulation.fix(edge, segment);
                return;
            }
        }
        Node middle = Refinement.divider(from, to, segment);
        triangulation.insert(middle, from.edge());
        join(triangulation, from, middle, segment);
        join(triangulation, middle, to, segment);
    }
}
