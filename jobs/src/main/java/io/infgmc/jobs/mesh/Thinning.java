package io.infgmc.jobs.mesh;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.hprtree.HPRtree;

/**
 * Drops points that lie much closer along a line than the mesh needs, each of which would cost several vertices. This is
 * the method of Douglas and Peucker (1973), with a tolerance that follows the size, and no shortcut past another point.
 */
final class Thinning {
    /** The longest shortcut, as a share of the size. So an outline with sides as long as half this keeps every corner. */
    private static final double LONGEST = 0.5;
    /** The size counts as at most this share of a chain's own extent, so that a small hole keeps its shape. */
    private static final double SIZE_PER_EXTENT = 0.25;

    private final Map<Coordinate, List<Segment>> meeting = new LinkedHashMap<>();
    private final Set<Set<Coordinate>> taken = new HashSet<>();
    private final Set<Coordinate> foci;
    private final HPRtree points = new HPRtree();
    private final SizeField sizes;
    private final double share;
    private final double resolution;
    private final List<Segment> kept = new ArrayList<>();
    private double farthestMove;

    private Thinning(List<Segment> segments, List<Coordinate> foci, SizeField sizes, double share, double resolution) {
        this.foci = new HashSet<>(foci);
        this.sizes = sizes;
        this.share = share;
        this.resolution = resolution;
        for (Segment segment : segments) {
            taken.add(segment.ends());
            for (Coordinate end : List.of(segment.from(), segment.to())) {
                meeting.computeIfAbsent(end, unused -> new ArrayList<>()).add(segment);
            }
        }
        meeting.keySet().forEach(point -> points.insert(new Envelope(point), point));
        foci.forEach(point -> points.insert(new Envelope(point), point));
    }

    static List<Segment> of(
            List<Segment> segments,
            List<Coordinate> foci,
            SizeField sizes,
            double share,
            double resolution,
            Consumer<String> warnings) {
        if (share == 0) {
            return segments;
        }
        Thinning thinning = new Thinning(segments, foci, sizes, share, resolution);
        Set<Segment> done = new HashSet<>();
        // Chains between fixed points come first. What then remains are rings that have none.
        for (boolean anywhere : new boolean[] {false, true}) {
            for (Segment segment : segments) {
                if (!done.contains(segment) && (anywhere || thinning.isFixed(segment.from()))) {
                    thinning.thin(segment, thinning.chain(segment, done));
                }
            }
        }
        if (thinning.farthestMove > resolution) {
            warnings.accept("The outline has points much closer than the mesh needs. "
                    + (segments.size() - thinning.kept.size()) + " were dropped, which moved its lines by up to "
                    + Lines.shown(thinning.farthestMove) + ". To keep them all, set model.thinning = 0.");
        }
        return thinning.kept;
    }

    private List<Segment> at(Coordinate point) {
        return meeting.getOrDefault(point, List.of());
    }

    private boolean isFixed(Coordinate point) {
        List<Segment> both = at(point);
        return both.size() != 2
                || foci.contains(point)
                || both.get(0).ring() != both.get(1).ring()
                || !both.get(0).groups().equals(both.get(1).groups())
                || both.get(0).from().equals(point) == both.get(1).from().equals(point);
    }

    private List<Coordinate> chain(Segment first, Set<Segment> done) {
        List<Coordinate> chain = new ArrayList<>(List.of(first.from()));
        Segment segment = first;
        while (done.add(segment)) {
            chain.add(segment.to());
            if (!isFixed(segment.to())) {
                List<Segment> both = at(segment.to());
                segment = both.get(both.get(0).equals(segment) ? 1 : 0);
            }
        }
        return chain;
    }

    private void thin(Segment kind, List<Coordinate> chain) {
        Envelope extent = new Envelope();
        chain.forEach(extent::expandToInclude);
        Deque<List<Coordinate>> parts = new ArrayDeque<>(List.of(chain));
        while (!parts.isEmpty()) {
            List<Coordinate> part = parts.pop();
            LineSegment chord = new LineSegment(part.get(0), part.get(part.size() - 1));
            int farthest = part.size() / 2;
            double move = 0;
            for (int i = 1; i + 1 < part.size(); i++) {
                double distance = chord.distance(part.get(i));
                if (distance > move) {
                    move = distance;
                    farthest = i;
                }
            }
            double size = sizes.at(chord.midPoint());
            boolean isClose = move <= share * Math.min(size, SIZE_PER_EXTENT * extent.getDiameter());
            boolean isShort = chord.getLength() <= LONGEST * size;
            if (part.size() == 2 || ((move <= resolution || (isClose && isShort)) && isClear(part, chord, move))) {
                kept.add(kind.between(chord.p0, chord.p1));
                farthestMove = Math.max(farthestMove, move);
            } else {
                // A part that is only too long is halved, which spaces the points evenly.
                int cut = isClose ? part.size() / 2 : farthest;
                parts.push(part.subList(cut, part.size()));
                parts.push(part.subList(0, cut + 1));
            }
        }
    }

    /** Whether a shortcut passes no other point and repeats no other segment. If so, it is taken. */
    private boolean isClear(List<Coordinate> part, LineSegment chord, double move) {
        return chord.getLength() > 0
                && new HashSet<>(part).containsAll(Lines.near(points, chord, move + resolution))
                && taken.add(Set.of(chord.p0, chord.p1));
    }
}
