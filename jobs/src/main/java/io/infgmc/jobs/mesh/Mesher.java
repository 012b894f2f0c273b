package io.infgmc.jobs.mesh;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.mesh.SizeField.Source;
import io.infgmc.space.Mesh;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.noding.snap.SnappingPointIndex;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/** Fills an outline with triangles that are graded towards wells and sensors, and have them as vertices. */
public final class Mesher {
    /** The name of the mesh among a run's inputs. */
    public static final String STORED_NAME = "model.outline.msh";

    static final int MOST_VERTICES = 1_000_000;

    /** By default the size at a well is this share of its distance to the nearest sensor, or of the size if less. */
    private static final double WELL_PER_DISTANCE = 0.25;

    private static final double WELL_PER_SIZE = 0.1;
    private static final double SENSOR_PER_SIZE = 0.5;
    /** The default reach of snapping, as a share of the root of the site's area. */
    private static final double SNAP = 0.01;
    /** The least size, in multiples of the outline's resolution. */
    private static final double FINEST = 10;

    private final Outline outline;
    private final Meshing meshing;
    private final IndexedPointInAreaLocator locator;
    private final IndexedFacetDistance boundary;

    private Mesher(Outline outline, Meshing meshing) {
        this.outline = outline;
        this.meshing = meshing;
        locator = new IndexedPointInAreaLocator(outline.polygon());
        boundary = new IndexedFacetDistance(outline.polygon());
    }

    /** The same input always gives the same mesh. */
    public static Mesh mesh(Outline outline, Foci foci, Meshing meshing, Consumer<String> warnings) {
        return new Mesher(outline, meshing).mesh(foci, warnings);
    }

    private Mesh mesh(Foci foci, Consumer<String> warnings) {
        if (meshing.size() > outline.width()) {
            warnings.accept("model.size is larger than the whole outline, which is " + Lines.shown(outline.width())
                    + " across. Check that both are in the same units.");
        }
        SnappingPointIndex merged = new SnappingPointIndex(outline.resolution());
        List<Coordinate> wells = inside(foci.wells(), merged);
        List<Coordinate> sensors = inside(foci.sensors(), merged);
        List<Coordinate> points =
                Stream.concat(wells.stream(), sensors.stream()).distinct().toList();
        SizeField sizes = sizes(wells, sensors);
        double expected = expectedVertices(sizes, points.size());
        double snap = meshing.snap().orElse(SNAP * Math.sqrt(outline.polygon().getArea()));
        List<Segment> segments = Lines.of(outline, Math.max(snap, outline.resolution()), points, warnings);
        segments = Thinning.of(segments, points, sizes, meshing.thinning(), outline.resolution(), warnings);
        Triangulation triangulation = Skeleton.of(outline, segments, points, sizes, expected);
        new Refinement(triangulation, sizes).run();
        Smoothing.apply(triangulation);
        return Numbering.mesh(triangulation);
    }

    private List<Coordinate> inside(List<double[]> places, SnappingPointIndex merged) {
        List<Coordinate> points = places.stream()
                .map(place -> Outline.point(place[0], place[1]))
                .distinct()
                .filter(point -> locator.locate(point) != Location.EXTERIOR || isNear(point, outline.resolution() / 2))
                .toList();
        // In a sorted order the index, an unbalanced tree, would take quadratic time.
        return Numbering.coarseToFine(points, point -> point).stream()
                .map(merged::snap)
                .distinct()
                .toList();
    }

    private boolean isNear(Coordinate point, double distance) {
        return boundary.isWithinDistance(Outline.GEOMETRY.createPoint(point), distance);
    }

    private SizeField sizes(List<Coordinate> wells, List<Coordinate> sensors) {
        double size = meshing.size();
        SizeField bySensors = new SizeField(
                WELL_PER_SIZE * size,
                WELL_PER_DISTANCE,
                sensors.stream().map(sensor -> new Source(sensor, 0)).toList());
        double finest = FINEST * outline.resolution();
        if (Math.min(
                        meshing.sizeAtWells().orElse(finest),
                        meshing.sizeAtSensors().orElse(finest))
                < finest) {
            throw new BadInputException("Edges cannot be shorter than " + Lines.shown(finest)
                    + " in an outline this wide. Raise model.size-at-wells or model.size-at-sensors.");
        }
        List<Source> sources = new ArrayList<>();
        for (Coordinate well : wells) {
            sources.add(new Source(well, meshing.sizeAtWells().orElse(Math.max(finest, bySensors.beyond(well, 0)))));
        }
        for (Coordinate sensor : sensors) {
            sources.add(new Source(sensor, meshing.sizeAtSensors().orElse(SENSOR_PER_SIZE * size)));
        }
        return new SizeField(size, meshing.growth(), sources);
    }

    /** Refuses, before any work, sizes that would give too many. */
    private double expectedVertices(SizeField sizes, int foci) {
        double plain = SizeField.vertices(outline.polygon().getArea(), meshing.size())
                + outline.polygon().getLength() / meshing.size() / 2;
        if (plain > MOST_VERTICES) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "This model.size would give about %.2g vertices, and the limit is %d. The outline is %s across;"
                            + " raise the size, and check its units.",
                    plain,
                    MOST_VERTICES,
                    Lines.shown(outline.width())));
        }
        Envelope box = outline.polygon().getEnvelopeInternal();
        double graded = Math.max(foci, verticesIn(box.centre(), box.maxExtent(), sizes, MOST_VERTICES));
        if (graded > MOST_VERTICES) {
            throw new BadInputException("Grading towards the wells and sensors would give more than " + MOST_VERTICES
                    + " vertices, the limit. Raise model.growth, model.size-at-wells or model.size-at-sensors.");
        }
        return Math.max(plain, graded);
    }

    /** Sums over squares that are a few edges wide, and stops once the room is used up. */
    private double verticesIn(Coordinate centre, double side, SizeField sizes, double room) {
        double size = sizes.at(centre);
        boolean isInside = locator.locate(centre) != Location.EXTERIOR;
        if (side * Math.max(meshing.growth(), 0.1) < size) {
            return isInside ? SizeField.vertices(side * side, size) : 0;
        }
        double sum = 0;
        if (isInside || isNear(centre, side)) {
            for (int quarter = 0; quarter < 4 && sum <= room; quarter++) {
                Coordinate inner = new Coordinate(
                        centre.x + ((quarter & 1) - 0.5) * side / 2, centre.y + ((quarter >> 1) - 0.5) * side / 2);
                sum += verticesIn(inner, side / 2, sizes, room - sum);
            }
        }
        return sum;
    }
}
