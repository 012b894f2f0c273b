package io.infgmc.jobs.gis;

import io.infgmc.error.BadInputException;
import io.infgmc.space.Box;
import io.infgmc.space.Grid;
import io.infgmc.space.Mesh;
import io.infgmc.space.Points;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.triangulate.DelaunayTriangulationBuilder;

/** Chooses the {@link Surface} of a field's nodes. */
final class Surfaces {
    private static final String NO_AREA =
            "The field's nodes lie on a line, so they make no map. Plot it from summary.csv.";

    private Surfaces() {}

    /** A field in three dimensions needs the height of a slice, and no other may have one. */
    static Surface of(Points nodes, @Nullable Double z) {
        if (nodes.axes() == 1) {
            throw new BadInputException(NO_AREA);
        }
        if (nodes.axes() == 3) {
            return slice(nodes, z);
        }
        if (z != null) {
            throw new BadInputException("--z slices a field in three dimensions, and this one has two. Leave it out.");
        }
        int[] all = IntStream.range(0, nodes.count()).toArray();
        if (nodes.mesh().isPresent()) {
            return new MeshSurface(nodes.mesh().get(), all, 0);
        }
        Grid grid = nodes.grid().orElse(null);
        return grid != null && grid.cellCentred() ? new GridSurface(grid, all) : between(nodes, all);
    }

    private static Surface slice(Points nodes, @Nullable Double z) {
        double[] heights = nodes.coordinates(2);
        Box range = Box.around(new double[][] {heights});
        if (z == null || !(z >= range.low()[0] && z <= range.high()[0])) {
            throw new BadInputException(
                    "The field has three dimensions, and a map is a level slice of it. Give a --z in " + range.text()
                            + ".");
        }
        double height = z;
        if (nodes.mesh().isPresent()) {
            return new MeshSurface(
                    nodes.mesh().get(), IntStream.range(0, nodes.count()).toArray(), height);
        }
        int[] layer = IntStream.range(0, nodes.count())
                .filter(node -> heights[node] == height)
                .toArray();
        if (layer.length < 3) {
            double nearest = Arrays.stream(heights)
                    .boxed()
                    .min(Comparator.comparingDouble(own -> Math.abs(own - height)))
                    .orElseThrow();
            throw new BadInputException("The nodes form no mesh, so a slice must be a layer of them, and z = " + z
                    + " has " + layer.length + ". The nearest node is at z = " + nearest
                    + ". Give the --z of a layer, or slice fields.vtu in ParaView.");
        }
        return between(nodes, layer);
    }

    /** Points that fill a grid, in any order, are taken as one. Others are joined by Delaunay's triangles. */
    private static Surface between(Points nodes, int[] chosen) {
        // Adding zero makes -0.0 the same as 0.0.
        double[] x = Arrays.stream(chosen)
                .mapToDouble(node -> nodes.coordinate(node, 0) + 0.0)
                .toArray();
        double[] y = Arrays.stream(chosen)
                .mapToDouble(node -> nodes.coordinate(node, 1) + 0.0)
                .toArray();
        Map<Coordinate, Integer> places = places(x, y, chosen);
        double[] xs = Arrays.stream(x).sorted().distinct().toArray();
        double[] ys = Arrays.stream(y).sorted().distinct().toArray();
        if (xs.length < 2 || ys.length < 2) {
            throw new BadInputException(NO_AREA);
        }
        if ((long) xs.length * ys.length != chosen.length) {
            return new MeshSurface(Mesh.of(new double[][] {x, y}, triangles(places), List.of()), chosen, 0);
        }
        int[] onGrid = new int[chosen.length];
        for (int k = 0; k < chosen.length; k++) {
            onGrid[Arrays.binarySearch(ys, y[k]) * xs.length + Arrays.binarySearch(xs, x[k])] = chosen[k];
        }
        return new GridSurface(Grid.ofPoints(xs, ys), onGrid);
    }

    /** Each point's index by its offset from the first, so that map coordinates cost no accuracy. */
    private static Map<Coordinate, Integer> places(double[] x, double[] y, int[] chosen) {
        Map<Coordinate, Integer> places = new TreeMap<>();
        for (int k = 0; k < x.length; k++) {
            Integer earlier = places.put(new Coordinate(x[k] - x[0], y[k] - y[0]), k);
            if (earlier != null) {
                throw new BadInputException("Nodes " + chosen[earlier] + " and " + chosen[k] + " are both at ("
                        + Box.text(x[k], y[k]) + "), and a map has one value there. Load summary.csv as points.");
            }
        }
        return places;
    }

    private static int[] triangles(Map<Coordinate, Integer> places) {
        DelaunayTriangulationBuilder delaunay = new DelaunayTriangulationBuilder();
        delaunay.setSites(places.keySet());
        Geometry triangles = delaunay.getTriangles(new GeometryFactory());
        int[] corners = IntStream.range(0, triangles.getNumGeometries())
                .mapToObj(triangles::getGeometryN)
                .filter(triangle -> triangle.getArea() > 0)
                .flatMap(triangle -> Arrays.stream(triangle.getCoordinates(), 0, 3))
                .mapToInt(corner -> Objects.requireNonNull(places.get(corner)))
                .toArray();
        if (corners.length == 0) {
            throw new BadInputException(NO_AREA);
        }
        return corners;
    }
}
