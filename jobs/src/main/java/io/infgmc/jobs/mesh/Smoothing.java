package io.infgmc.jobs.mesh;

import static io.infgmc.jobs.mesh.Triangulation.apex;
import static io.infgmc.jobs.mesh.Triangulation.end;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.triangulate.quadedge.QuadEdge;

/** Moves each free vertex to the mean of its neighbours, wherever that widens the smallest angle around it. */
final class Smoothing {
    private static final int SWEEPS = 3;

    private Smoothing() {}

    static void apply(Triangulation triangulation) {
        List<Node> free = Numbering.alongCurve(triangulation.nodes(), Node::getCoordinate).stream()
                .filter(node -> node.role == Node.Role.FREE)
                .toList();
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            free.forEach(Smoothing::move);
        }
    }

    private static void move(Node node) {
        List<QuadEdge> star = Triangulation.star(node);
        Coordinate place = node.getCoordinate();
        double x = 0;
        double y = 0;
        for (QuadEdge spoke : star) {
            x += end(spoke).x - place.x;
            y += end(spoke).y - place.y;
        }
        Coordinate mean = new Coordinate(place.x + x / star.size(), place.y + y / star.size());
        if (smallestSine(star, mean) > smallestSine(star, place)) {
            place.setCoordinate(mean);
            star.forEach(Triangulation::flip);
        }
    }

    /** The sine of the smallest angle with the node at a place, and negative if a triangle is then folded over. */
    private static double smallestSine(List<QuadEdge> star, Coordinate place) {
        double smallest = 1;
        for (QuadEdge spoke : star) {
            Coordinate b = end(spoke);
            Coordinate c = apex(spoke);
            double twiceArea = (b.x - place.x) * (c.y - place.y) - (b.y - place.y) * (c.x - place.x);
            double first = squared(place, b);
            double second = squared(place, c);
            double third = squared(b, c);
            double longestPair = Math.max(first * second, third * Math.max(first, second));
            smallest = Math.min(smallest, twiceArea / Math.sqrt(longestPair));
        }
        return smallest;
    }

    private static double squared(Coordinate from, Coordinate to) {
        return (to.x - from.x) * (to.x - from.x) + (to.y - from.y) * (to.y - from.y);
    }
}
