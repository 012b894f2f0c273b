package io.infgmc.jobs.mesh;

import io.infgmc.jobs.mesh.Boundary.Place;
import io.infgmc.jobs.mesh.Outline.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/** Divides each named line into stretches that run along the boundary, and so name it, and the rest. */
final class Snapping {
    private record Stretch(String name, int ring, double from, double length) {}

    /** @param isVertex whether the line has this point, or only passes through it */
    private record Sample(Coordinate point, boolean isVertex, Optional<Place> near) {
        int ring() {
            return near.map(Place::ring).orElse(-1);
        }

        Place place() {
            return near.orElseThrow();
        }
    }

    /** A line that crosses the boundary at 15 degrees is within reach of it for less than this many reaches. */
    private static final double LONGEST_CROSSING = 8;

    /** Between ends that are more than this many of its lengths apart along a ring, a line cuts across a neck. */
    private static final double LONGEST_DETOUR = 4;

    private static final int MOST_SAMPLES = 20_000;

    private final Outline outline;
    private final Boundary boundary;
    private final double reach;
    private final List<Stretch> stretches = new ArrayList<>();
    private final List<Segment> rest = new ArrayList<>();
    private double farthestMove;

    private Snapping(Outline outline, double reach) {
        this.outline = outline;
        this.reach = reach;
        boundary = new Boundary(outline, reach);
    }

    /** The sides of the rings, with the names that lines give them, and then the other parts of lines. They may cross. */
    static List<Segment> of(Outline outline, double reach, Consumer<String> warnings) {
        Snapping snapping = new Snapping(outline, reach);
        for (Path line : outline.lines()) {
            snapping.farthestMove = 0;
            snapping.divide(line);
            if (snapping.farthestMove > outline.resolution()) {
                warnings.accept("The line " + line.name() + " was moved onto the boundary, by up to "
                        + Lines.shown(snapping.farthestMove) + ", where it is within " + Lines.shown(reach)
                        + " of it. To keep it apart, lower model.snap.");
            }
        }
        List<Segment> segments = new ArrayList<>();
        for (int ring = 0; ring < outline.rings().size(); ring++) {
            snapping.addSides(ring, segments);
        }
        segments.addAll(snapping.rest);
        return segments;
    }

    private List<Sample> samples(Path line) {
        List<Sample> samples = new ArrayList<>();
        List<Coordinate> points = line.points();
        double length = Outline.GEOMETRY.createLineString(line.array()).getLength();
        double spacing = Math.max(reach / 4, length / MOST_SAMPLES);
        for (int i = 0; i < points.size(); i++) {
            samples.add(new Sample(points.get(i), true, boundary.nearest(points.get(i))));
            LineSegment side = new LineSegment(points.get(i), points.get(Math.min(i + 1, points.size() - 1)));
            int steps = (int) Math.ceil(side.getLength() / spacing);
            for (int step = 1; step < steps; step++) {
                Coordinate point = side.pointAlong((double) step / steps);
                samples.add(new Sample(point, false, boundary.nearest(point)));
            }
        }
        return samples;
    }

    private void divide(Path line) {
        List<Sample> samples = samples(line);
        List<Coordinate> pending = new ArrayList<>();
        int from = 0;
        while (from < samples.size()) {
            int to = from + 1;
            while (to < samples.size()
                    && samples.get(to).ring() == samples.get(from).ring()) {
                to++;
            }
            List<Sample> run = samples.subList(from, to);
            boolean isFirst = from == 0;
            boolean isLast = to == samples.size();
            if (run.get(0).near().isPresent() && runsAlong(run, isFirst && isLast)) {
                List<Place> ends = name(line.name(), run);
                pending.add(ends.get(0).point());
                addRest(line.name(), pending);
                pending = new ArrayList<>(List.of(ends.get(1).point()));
            } else {
                for (int i = from; i < to; i++) {
                    Sample sample = samples.get(i);
                    if ((i == 0 || i == samples.size() - 1) && endsShort(line, sample)) {
                        pending.add(end(sample).point());
                    } else if (sample.isVertex()) {
                        pending.add(sample.point());
                    }
                }
            }
            from = to;
        }
        addRest(line.name(), pending);
    }

    private boolean endsShort(Path line, Sample end) {
        List<Coordinate> points = line.points();
        return end.near().isPresent()
                && points.get(0).distance(points.get(points.size() - 1)) > 2 * reach
                && outline.polygon().intersects(Outline.GEOMETRY.createPoint(end.point()));
    }

    private boolean runsAlong(List<Sample> run, boolean isWholeLine) {
        double length = 0;
        for (int i = 1; i < run.size(); i++) {
            length += run.get(i - 1).point().distance(run.get(i).point());
        }
        double travelled = Math.abs(travelled(run));
        if (travelled > LONGEST_DETOUR * length) {
            return false;
        }
        return isWholeLine ? travelled > length / 2 : Math.min(travelled, length) > LONGEST_CROSSING * reach;
    }

    /** The signed distance along the ring. */
    private double travelled(List<Sample> run) {
        double sum = 0;
        for (int i = 1; i < run.size(); i++) {
            sum += boundary.between(run.get(i - 1).place(), run.get(i).place());
        }
        return sum;
    }

    /** Names the stretch beside a run, and returns its ends in the order of the line. */
    private List<Place> name(String name, List<Sample> run) {
        Sample first = trimmed(run, 0, 1);
        Sample last = trimmed(run, run.size() - 1, -1);
        List<Sample> kept = run.subList(run.indexOf(first), run.lastIndexOf(last) + 1);
        kept.forEach(sample -> noteMove(sample, sample.place()));
        Place start = end(first);
        Place end = end(last);
        double span = travelled(kept) - boundary.between(first.place(), start) + boundary.between(last.place(), end);
        stretches.add(new Stretch(name, start.ring(), (span > 0 ? start : end).along(), Math.abs(span)));
        return List.of(start, end);
    }

    /** A line that leaves the boundary does so at its own last vertex there, if it has one near the end of the run. */
    private Sample trimmed(List<Sample> run, int end, int step) {
        Coordinate point = run.get(end).point();
        for (int i = end; i >= 0 && i < run.size(); i += step) {
            if (run.get(i).point().distance(point) > LONGEST_CROSSING / 2 * reach - outline.resolution()) {
                break;
            }
            if (run.get(i).isVertex()) {
                return run.get(i);
            }
        }
        return run.get(end);
    }

    private Place end(Sample sample) {
        Place end = boundary.end(sample.point(), sample.place());
        noteMove(sample, end);
        return end;
    }

    private void noteMove(Sample sample, Place place) {
        farthestMove = Math.max(farthestMove, sample.point().distance(place.point()));
    }

    private void addRest(String name, List<Coordinate> points) {
        for (int i = 1; i < points.size(); i++) {
            rest.add(new Segment(points.get(i - 1), points.get(i), Set.of(name), Segment.INNER));
        }
    }

    private void addSides(int ring, List<Segment> segments) {
        List<Stretch> named =
                stretches.stream().filter(stretch -> stretch.ring() == ring).toList();
        double length = boundary.length(ring);
        List<Map.Entry<Double, Coordinate>> vertices =
                List.copyOf(boundary.vertices(ring).entrySet());
        for (int i = 1; i < vertices.size(); i++) {
            double middle = (vertices.get(i - 1).getKey() + vertices.get(i).getKey()) / 2;
            Set<String> names = new TreeSet<>();
            for (Stretch stretch : named) {
                if ((middle - stretch.from() + length) % length < stretch.length()) {
                    names.add(stretch.name());
                }
            }
            Coordinate from = vertices.get(i - 1).getValue();
            segments.add(new Segment(from, vertices.get(i).getValue(), names, ring));
        }
    }
}
