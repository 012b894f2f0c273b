package io.infgmc.jobs.mesh;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.space.MeshCheck;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;

/** A site in the plane: one polygon, which may have holes, and named lines. */
public final class Outline {
    /** A line or a ring, with the name of the group that it gives. */
    record Path(String name, List<Coordinate> points) {
        Path {
            // A name must fit on one line of a mesh file.
            name = name.replaceAll("[\\p{Cc}\\u2028\\u2029]", " ").strip();
        }

        Coordinate[] array() {
            return points.toArray(Coordinate[]::new);
        }
    }

    static final String OUTER = "outline";
    static final GeometryFactory GEOMETRY = new GeometryFactory();

    private static final int MOST_POINTS = 500_000;
    private static final double LARGEST_COORDINATE = 1e12;
    /** Points closer than this share of the outline's width are one point. */
    private static final double RESOLUTION = 1e-7;

    private static final double WIDEST_SITE_IN_DEGREES = 5;

    private final List<Path> rings;
    private final List<Path> lines;
    private final Polygon polygon;

    /** @param rings the outer one and then the holes, closed or not, in either direction */
    Outline(String file, List<Path> rings, List<Path> lines) {
        List<Coordinate> all = Stream.concat(rings.stream(), lines.stream())
                .flatMap(path -> path.points().stream())
                .toList();
        if (all.size() > MOST_POINTS) {
            throw new BadInputException(file + " has more than " + MOST_POINTS + " points, the limit. Simplify it.");
        }
        if (!all.stream().allMatch(point -> Math.abs(point.x) + Math.abs(point.y) < LARGEST_COORDINATE)) {
            throw new BadInputException(file + " has a coordinate beyond 1e12. Correct it, or use larger units.");
        }
        this.rings = Stream.concat(
                        Stream.of(ring(file, rings.get(0), true)),
                        rings.stream().skip(1).map(hole -> ring(file, hole, false)))
                .toList();
        this.lines = lines.stream().map(line -> line(file, line)).toList();
        LinearRing[] linear = this.rings.stream()
                .map(ring -> GEOMETRY.createLinearRing(ring.array()))
                .toArray(LinearRing[]::new);
        polygon = GEOMETRY.createPolygon(linear[0], Arrays.copyOfRange(linear, 1, linear.length));
        TopologyValidationError fault = new IsValidOp(polygon).getValidationError();
        if (fault != null) {
            throw new BadInputException(file + ": " + describe(fault));
        }
    }

    /** Reads GeoJSON or CSV, whichever the content is. */
    public static Outline read(InputFile file, Consumer<String> warnings) {
        if (file.text().stripLeading().startsWith("$MeshFormat")) {
            throw new BadInputException(file.name() + " is a Gmsh mesh, not an outline. Name it as model.mesh.");
        }
        Outline outline = file.isJson() ? GeoJson.read(file, warnings) : OutlineTable.read(file, warnings);
        if (outline.seemsInDegrees()) {
            warnings.accept(file.name() + ": the coordinates look like longitude and latitude, but are taken as"
                    + " lengths. If they are degrees, project the outline, wells and sensors to metres (UTM, say).");
        }
        return outline;
    }

    private boolean seemsInDegrees() {
        Envelope box = polygon.getEnvelopeInternal();
        return new Envelope(-180, 360, -90, 90).covers(box)
                && width() < WIDEST_SITE_IN_DEGREES
                && box.distance(new Envelope(0, 0, 0, 0)) > 2 * width();
    }

    /** Closed, and with the site on its left. */
    private static Path ring(String file, Path ring, boolean isOuter) {
        CoordinateList points = new CoordinateList(ring.array(), false);
        points.closeRing();
        if (points.size() < 4) {
            throw new BadInputException(
                    file + ": the ring " + ring.name() + " has fewer than 3 different points. Give all its corners.");
        }
        boolean forward = Orientation.isCCW(points.toCoordinateArray()) == isOuter;
        return new Path(ring.name(), List.of(points.toCoordinateArray(forward)));
    }

    private static Path line(String file, Path line) {
        Coordinate[] points = new CoordinateList(line.array(), false).toCoordinateArray();
        if (points.length < 2) {
            throw new BadInputException(
                    file + ": the line " + line.name() + " has fewer than 2 different points. Give both its ends.");
        }
        return new Path(line.name(), List.of(points));
    }

    private static String describe(TopologyValidationError fault) {
        String at = " at " + place(fault.getCoordinate()) + ". ";
        return switch (fault.getErrorType()) {
            case TopologyValidationError.HOLE_OUTSIDE_SHELL ->
                "a hole lies outside the outline," + at + "Move it inside, or remove it.";
            case TopologyValidationError.NESTED_HOLES -> "a hole lies inside another," + at + "Remove one.";
            case TopologyValidationError.DISCONNECTED_INTERIOR ->
                "holes cut the site into disconnected pieces" + at + "Leave room between them.";
            default ->
                "the boundary crosses or touches itself" + at
                        + "List each ring's points in their order around it, and keep holes clear of other rings.";
        };
    }

    /** Adding 0 turns -0 into 0, which equals it but has another hash code. */
    static Coordinate point(double x, double y) {
        return new Coordinate(x + 0.0, y + 0.0);
    }

    static String place(Coordinate point) {
        return MeshCheck.place(point.x, point.y);
    }

    /** The outer ring and then the holes. Each is closed, and has the site on its left. */
    List<Path> rings() {
        return rings;
    }

    List<Path> lines() {
        return lines;
    }

    Polygon polygon() {
        return polygon;
    }

    double width() {
        return polygon.getEnvelopeInternal().getDiameter();
    }

    /** The distance below which two points are one. */
    double resolution() {
        Envelope box = polygon.getEnvelopeInternal();
        double rounding = Math.ulp(Math.abs(box.getMaxX()) + Math.abs(box.getMaxY()));
        return Math.max(RESOLUTION * width(), 1000 * rounding);
    }
}
