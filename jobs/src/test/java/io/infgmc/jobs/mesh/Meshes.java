package io.infgmc.jobs.mesh;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.infgmc.jobs.csv.InputFile;
import io.infgmc.space.Mesh;
import io.infgmc.space.MeshCheck;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Builds outlines for tests, and measures meshes. */
final class Meshes {
    static final Foci NO_FOCI = new Foci(List.of(), List.of());

    private Meshes() {}

    static InputFile file(String text) {
        return new InputFile("site", text.getBytes(UTF_8));
    }

    static Mesh mesh(String outline, Foci foci, Meshing meshing, Consumer<String> warnings) {
        Mesh mesh = Mesher.mesh(Outline.read(file(outline), warnings), foci, meshing, warnings);
        MeshCheck.requireSound(mesh);
        return mesh;
    }

    static String collection(String... features) {
        return "{\"type\":\"FeatureCollection\",\"features\":[" + String.join(",", features) + "]}";
    }

    static String polygon(String name, double[]... rings) {
        return feature(
                name,
                "Polygon",
                Arrays.stream(rings).map(Meshes::positions).collect(Collectors.joining(",", "[", "]")));
    }

    static String line(String name, double... xy) {
        return feature(name, "LineString", positions(xy));
    }

    private static String feature(String name, String type, String coordinates) {
        return "{\"type\":\"Feature\",\"properties\":{\"name\":\"" + name + "\"},\"geometry\":{\"type\":\"" + type
                + "\",\"coordinates\":" + coordinates + "}}";
    }

    private static String positions(double[] xy) {
        return IntStream.range(0, xy.length / 2)
                .mapToObj(i -> "[" + xy[2 * i] + "," + xy[2 * i + 1] + "]")
                .collect(Collectors.joining(",", "[", "]"));
    }

    static double[] box(double left, double bottom, double right, double top) {
        return new double[] {left, bottom, right, bottom, right, top, left, top};
    }

    static double[] circle(double x, double y, double radius, int points) {
        return IntStream.range(0, 2 * points)
                .mapToDouble(i -> i % 2 == 0
                        ? x + radius * Math.cos(Math.PI * i / points)
                        : y + radius * Math.sin(Math.PI * (i - 1) / points))
                .toArray();
    }

    static double distance(Mesh mesh, int from, int to) {
        return Math.hypot(
                mesh.coordinate(from, 0) - mesh.coordinate(to, 0), mesh.coordinate(from, 1) - mesh.coordinate(to, 1));
    }

    static double length(Mesh mesh, String group) {
        int[] ends = mesh.group(group).orElseThrow().vertices();
        return IntStream.range(0, ends.length / 2)
                .mapToDouble(edge -> distance(mesh, ends[2 * edge], ends[2 * edge + 1]))
                .sum();
    }

    /** The lengths of a cell's edges, ascending. */
    static double[] edges(Mesh mesh, int cell) {
        return IntStream.range(0, 3)
                .mapToDouble(corner -> distance(mesh, mesh.vertex(cell, corner), mesh.vertex(cell, (corner + 1) % 3)))
                .sorted()
                .toArray();
    }

    static double area(Mesh mesh) {
        return IntStream.range(0, mesh.cellCount())
                .mapToDouble(cell -> area(IntStream.range(0, 6)
                        .mapToDouble(i -> mesh.coordinate(mesh.vertex(cell, i / 2), i % 2))
                        .toArray()))
                .sum();
    }

    static double area(double[] xy) {
        double twice = 0;
        for (int i = 2; i + 2 < xy.length; i += 2) {
            twice += (xy[i] - xy[0]) * (xy[i + 3] - xy[1]) - (xy[i + 1] - xy[1]) * (xy[i + 2] - xy[0]);
        }
        return Math.abs(twice) / 2;
    }

    /** In degrees. */
    static double smallestAngle(Mesh mesh, int cell) {
        double[] e = edges(mesh, cell);
        return Math.toDegrees(Math.acos((e[1] * e[1] + e[2] * e[2] - e[0] * e[0]) / (2 * e[1] * e[2])));
    }

    static double smallestAngle(Mesh mesh) {
        return IntStream.range(0, mesh.cellCount())
                .mapToDouble(cell -> smallestAngle(mesh, cell))
                .min()
                .orElseThrow();
    }

    /** The vertex at exactly this place, or -1. */
    static int vertexAt(Mesh mesh, double... place) {
        return IntStream.range(0, mesh.vertexCount())
                .filter(vertex -> mesh.coordinate(vertex, 0) == place[0] && mesh.coordinate(vertex, 1) == place[1])
                .findFirst()
                .orElse(-1);
    }
}
