package io.infgmc.jobs.mesh;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** The length that edges should have at each place: it grows with the distance from each source, up to a ceiling. */
final class SizeField {
    record Source(Coordinate point, double size) {}

    /** A node of a k-d tree, with the bounds and the least size of its sources. A leaf has no halves. */
    private record Branch(Envelope box, double least, List<Branch> halves) {}

    /** The area for each vertex of a mesh of equilateral triangles with edges of 1. */
    private static final double AREA_PER_VERTEX = Math.sqrt(3) / 2;

    private final double ceiling;
    private final double growth;
    private final List<Branch> roots;

    SizeField(double ceiling, double growth, List<Source> sources) {
        this.ceiling = ceiling;
        this.growth = growth;
        roots = sources.isEmpty() ? List.of() : List.of(branch(new ArrayList<>(sources)));
    }

    private static Branch branch(List<Source> sources) {
        Envelope box = new Envelope();
        sources.forEach(source -> box.expandToInclude(source.point()));
        if (sources.size() == 1) {
            return new Branch(box, sources.get(0).size(), List.of());
        }
        int axis = box.getWidth() > box.getHeight() ? Coordinate.X : Coordinate.Y;
        sources.sort(Comparator.comparingDouble(source -> source.point().getOrdinate(axis)));
        Branch first = branch(new ArrayList<>(sources.subList(0, sources.size() / 2)));
        Branch second = branch(new ArrayList<>(sources.subList(sources.size() / 2, sources.size())));
        return new Branch(box, Math.min(first.least(), second.least()), List.of(first, second));
    }

    double at(Coordinate point) {
        return beyond(point, -1);
    }

    /** The size from the sources that are farther from the point than the distance. */
    double beyond(Coordinate point, double distance) {
        return roots.isEmpty() ? ceiling : least(roots.get(0), point, distance, ceiling);
    }

    private double least(Branch branch, Coordinate point, double nearest, double best) {
        double distance = distance(branch, point);
        double bound = branch.least() + growth * distance;
        if (bound >= best) {
            return best;
        }
        List<Branch> halves = branch.halves();
        if (halves.isEmpty()) {
            return distance > nearest ? bound : best;
        }
        int nearer = distance(halves.get(0), point) <= distance(halves.get(1), point) ? 0 : 1;
        return least(halves.get(1 - nearer), point, nearest, least(halves.get(nearer), point, nearest, best));
    }

    private static double distance(Branch branch, Coordinate point) {
        Envelope box = branch.box();
        double x = Math.max(0, Math.max(box.getMinX() - point.x, point.x - box.getMaxX()));
        double y = Math.max(0, Math.max(box.getMinY() - point.y, point.y - box.getMaxY()));
        return Math.sqrt(x * x + y * y);
    }

    /** About how many vertices an area needs at one size. */
    static double vertices(double area, double size) {
        return area / (AREA_PER_VERTEX * size * size);
    }
}
