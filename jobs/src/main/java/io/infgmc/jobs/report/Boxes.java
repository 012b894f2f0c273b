package io.infgmc.jobs.report;

import io.infgmc.space.Box;
import io.infgmc.space.Mesh;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The areas that the maps of a mesh show. */
final class Boxes {
    /** The room around wells and sensors, as a share of their extent. */
    private static final double MARGIN = 0.35;

    /** A close-up of fewer vertices shows no field to speak of. */
    private static final int FEWEST_VERTICES = 50;

    /** A close-up is worth it if it covers less than this share of the plan. */
    private static final double LARGEST_SHARE = 1.0 / 8;

    private Boxes() {}

    static Box around(Mesh mesh, int[] vertices) {
        return Box.around(IntStream.range(0, mesh.axes())
                .mapToObj(axis -> Arrays.stream(vertices)
                        .mapToDouble(vertex -> mesh.coordinate(vertex, axis))
                        .toArray())
                .toArray(double[][]::new));
    }

    static double span(Box box, int axis) {
        return box.high()[axis] - box.low()[axis];
    }

    /** The part of a mesh's box around some places, if it is much smaller. Places outside the box do not count. */
    static Optional<Box> closeUp(Mesh mesh, Box whole, List<double[]> places) {
        List<double[]> inside = places.stream()
                .filter(place -> axes(whole).allMatch(axis -> holds(whole, axis, place[axis])))
                .toList();
        if (inside.isEmpty()) {
            return Optional.empty();
        }
        Box tight = Box.around(axes(whole)
                .mapToObj(axis ->
                        inside.stream().mapToDouble(place -> place[axis]).toArray())
                .toArray(double[][]::new));
        double longest =
                axes(tight).mapToDouble(axis -> span(tight, axis)).max().orElseThrow();
        for (double side = Math.max((1 + 2 * MARGIN) * longest, 1e-6 * whole.diagonal()); ; side *= 1.5) {
            Box part = cubeAround(tight, side, whole);
            if (span(part, 0) * span(part, 1) >= LARGEST_SHARE * span(whole, 0) * span(whole, 1)) {
                return Optional.empty();
            }
            if (holdsEnoughOf(mesh, part)) {
                return Optional.of(part);
            }
        }
    }

    /** As much of it as lies in the whole. */
    private static Box cubeAround(Box inner, double side, Box whole) {
        double[] room =
                axes(inner).mapToDouble(axis -> (side - span(inner, axis)) / 2).toArray();
        return new Box(
                axes(inner)
                        .mapToDouble(axis -> Math.max(whole.low()[axis], inner.low()[axis] - room[axis]))
                        .toArray(),
                axes(inner)
                        .mapToDouble(axis -> Math.min(whole.high()[axis], inner.high()[axis] + room[axis]))
                        .toArray());
    }

    private static boolean holdsEnoughOf(Mesh mesh, Box box) {
        IntStream held = IntStream.range(0, mesh.vertexCount());
        for (int axis : axes(box).toArray()) {
            held = held.filter(vertex -> holds(box, axis, mesh.coordinate(vertex, axis)));
        }
        return held.limit(FEWEST_VERTICES).count() == FEWEST_VERTICES;
    }

    private static boolean holds(Box box, int axis, double coordinate) {
        return coordinate >= box.low()[axis] && coordinate <= box.high()[axis];
    }

    private static IntStream axes(Box box) {
        return IntStream.range(0, box.low().length);
    }
}
