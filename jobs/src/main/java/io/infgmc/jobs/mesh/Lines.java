package io.infgmc.jobs.mesh;

import io.infgmc.error.BadInputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.hprtree.HPRtree;
import org.locationtech.jts.noding.NodedSegmentString;
import org.locationtech.jts.noding.SegmentString;
import org.locationtech.jts.noding.snap.SnappingNoder;

/** Turns an outline's rings and lines into segments that meet one another, and the foci, only at their ends. */
final class Lines {
    private Lines() {}

    static List<Segment> of(Outline outline, double reach, List<Coordinate> foci, Consumer<String> warnings) {
        List<Segment> noded = noded(Snapping.of(outline, reach, warnings), outline.resolution());
        List<Segment> merged = merged(throughFoci(noded, foci, outline.resolution()));
        return inside(outline, merged, warnings).stream()
                .map(segment -> segment.groups().isEmpty()
                        ? segment.in(Set.of(outline.rings().get(segment.ring()).name()))
                        : segment)
                .toList();
    }

    /** A length as messages give it. */
    static String shown(double length) {
        return new BigDecimal(length, new MathContext(3)).stripTrailingZeros().toPlainString();
    }

    private static List<Segment> noded(List<Segment> segments, double resolution) {
        // In their own order the noder's index, an unbalanced tree, would take quadratic time.
        List<NodedSegmentString> strings = Numbering.coarseToFine(segments, Segment::from).stream()
                .filter(segment -> !segment.from().equals(segment.to()))
                .map(segment -> new NodedSegmentString(new Coordinate[] {segment.from(), segment.to()}, segment))
                .toList();
        SnappingNoder noder = new SnappingNoder(resolution);
        noder.computeNodes(strings);
        List<Segment> pieces = new ArrayList<>();
        for (Object item : (Collection<?>) noder.getNodedSubstrings()) {
            SegmentString string = (SegmentString) item;
            addPieces((Segment) string.getData(), List.of(string.getCoordinates()), pieces);
        }
        return pieces;
    }

    private static void addPieces(Segment whole, List<Coordinate> points, List<Segment> pieces) {
        for (int i = 1; i < points.size(); i++) {
            Coordinate from = Outline.point(points.get(i - 1).x, points.get(i - 1).y);
            Coordinate to = Outline.point(points.get(i).x, points.get(i).y);
            if (!from.equals(to)) {
                pieces.add(whole.between(from, to));
            }
        }
    }

    /** A focus that all but lies on a segment becomes a point of it, in place of an end that is as close. */
    private static List<Segment> throughFoci(List<Segment> segments, List<Coordinate> foci, double resolution) {
        HPRtree index = new HPRtree();
        foci.forEach(focus -> index.insert(new Envelope(focus), focus));
        List<Segment> pieces = new ArrayList<>();
        for (Segment segment : segments) {
            LineSegment line = new LineSegment(segment.from(), segment.to());
            List<Coordinate> points = new ArrayList<>(near(index, line, resolution));
            for (Coordinate end : List.of(line.p0, line.p1)) {
                if (points.stream().noneMatch(focus -> focus.distance(end) <= resolution)) {
                    points.add(end);
                }
            }
            points.sort(Comparator.comparingDouble(line::projectionFactor));
            addPieces(segment, points, pieces);
        }
        return pieces;
    }

    /** The points of an index that are within a distance of a line. */
    static List<Coordinate> near(HPRtree points, LineSegment line, double distance) {
        Envelope box = new Envelope(line.p0, line.p1);
        box.expandBy(distance);
        List<Coordinate> near = new ArrayList<>();
        points.query(box, item -> {
            if (line.distance((Coordinate) item) <= distance) {
                near.add((Coordinate) item);
            }
        });
        return near;
    }

    /** Segments that coincide become one, in the groups of all. */
    private static List<Segment> merged(List<Segment> segments) {
        Map<Set<Coordinate>, Segment> unique = new LinkedHashMap<>();
        for (Segment segment : segments) {
            unique.merge(segment.ends(), segment, (first, second) -> {
                if (first.isBoundary() && second.isBoundary()) {
                    throw new BadInputException("The boundary doubles back on itself, or touches a hole, at "
                            + Outline.place(first.from()) + ". Remove the spike there, or widen the gap.");
                }
                Set<String> groups = new TreeSet<>(first.groups());
                groups.addAll(second.groups());
                return (second.isBoundary() ? second : first).in(groups);
            });
        }
        return List.copyOf(unique.values());
    }

    private static List<Segment> inside(Outline outline, List<Segment> segments, Consumer<String> warnings) {
        IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(outline.polygon());
        Map<String, Double> cutOff = new TreeMap<>();
        Set<String> names = new HashSet<>();
        List<Segment> kept = new ArrayList<>();
        for (Segment segment : segments) {
            LineSegment line = new LineSegment(segment.from(), segment.to());
            if (segment.isBoundary() || locator.locate(line.midPoint()) != Location.EXTERIOR) {
                kept.add(segment);
                names.addAll(segment.groups());
            } else {
                segment.groups().forEach(name -> cutOff.merge(name, line.getLength(), Double::sum));
            }
        }
        for (Outline.Path line : outline.lines()) {
            if (!names.contains(line.name())) {
                throw new BadInputException("The line " + line.name() + ", which starts at "
                        + Outline.place(line.points().get(0)) + ", has no length inside the outline or along it."
                        + " Check its coordinates. If it is meant to name the boundary, raise model.snap.");
            }
        }
        cutOff.forEach((name, length) ->
                warnings.accept("The line " + name + " runs outside the site for a length of " + shown(length)
                        + ", which was cut off. If that part is meant to name the boundary, raise model.snap."));
        return kept;
    }
}
