package io.infgmc.jobs.mesh;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.hprtree.HPRtree;

/** The rings of an outline, on which a place is known by its distance along its ring. */
final class Boundary {
    record Place(int ring, double along, Coordinate point) {}

    private record Side(Place start, LineSegment line, boolean startsAtCorner) {}

    /** A turn by more than this, in radians, is a corner that a line probably means to end at. */
    private static final double CORNER = 0.35;

    private final List<NavigableMap<Double, Coordinate>> rings = new ArrayList<>();
    private final List<Side> sides = new ArrayList<>();
    private final HPRtree index = new HPRtree();
    private final List<Place> ends = new ArrayList<>();
    private final double reach;
    private final double resolution;

    Boundary(Outline outline, double reach) {
        this.reach = reach;
        resolution = outline.resolution();
        for (Outline.Path ring : outline.rings()) {
            List<Coordinate> points = ring.points();
            NavigableMap<Double, Coordinate> vertices = new TreeMap<>(Map.of(0.0, points.get(0)));
            double along = 0;
            for (int i = 0; i + 1 < points.size(); i++) {
                LineSegment line = new LineSegment(points.get(i), points.get(i + 1));
                Coordinate before = points.get(i == 0 ? points.size() - 2 : i - 1);
                boolean isCorner = Angle.angleBetween(before, line.p0, line.p1) < Math.PI - CORNER;
                index.insert(new Envelope(line.p0, line.p1), sides.size());
                sides.add(new Side(new Place(rings.size(), along, line.p0), line, isCorner));
                along += line.getLength();
                vertices.put(along, line.p1);
            }
            rings.add(vertices);
        }
    }

    private List<Side> sidesNear(Coordinate point) {
        Envelope box = new Envelope(point);
        box.expandBy(reach);
        List<Side> near = new ArrayList<>();
        index.query(box, item -> near.add(sides.get((Integer) item)));
        return near;
    }

    /** The nearest place, if one is within reach. */
    Optional<Place> nearest(Coordinate point) {
        return sidesNear(point).stream()
                .min(Comparator.comparingDouble(side -> side.line().distance(point)))
                .filter(side -> side.line().distance(point) <= reach)
                .map(side -> {
                    Coordinate foot = side.line().closestPoint(point);
                    return new Place(side.start().ring(), side.start().along() + foot.distance(side.line().p0), foot);
                });
    }

    /**
     * Where a line ends that stops at a point near a place. If the point is not on the boundary, the line was drawn
     * roughly, and ends at a corner within reach, or where another line does, so that no sliver is left between them.
     */
    Place end(Coordinate point, Place nearest) {
        double miss = point.distance(nearest.point());
        List<Side> near = sidesNear(point);
        List<Place> corners =
                near.stream().filter(Side::startsAtCorner).map(Side::start).toList();
        double range = miss > resolution ? reach : resolution;
        Place end = closest(corners, nearest, range)
                .or(() -> closest(ends, nearest, range))
                .or(() -> closest(near.stream().map(Side::start).toList(), nearest, miss + resolution))
                .orElse(nearest);
        ends.add(end);
        rings.get(end.ring()).putIfAbsent(end.along(), end.point());
        return end;
    }

    private static Optional<Place> closest(List<Place> candidates, Place place, double range) {
        return candidates.stream()
                .filter(other -> other.ring() == place.ring() && other.point().distance(place.point()) <= range)
                .min(Comparator.comparingDouble(other -> other.point().distance(place.point())));
    }

    double length(int ring) {
        return rings.get(ring).lastKey();
    }

    /** The signed distance along a ring between two places, by the shorter way. */
    double between(Place from, Place to) {
        return Math.IEEEremainder(to.along() - from.along(), length(from.ring()));
    }

    /** The vertices of a ring by their distance along it, with the ends of lines among them. */
    NavigableMap<Double, Coordinate> vertices(int ring) {
        return rings.get(ring);
    }
}
