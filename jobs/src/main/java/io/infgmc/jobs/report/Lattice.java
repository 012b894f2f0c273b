package io.infgmc.jobs.report;

import io.infgmc.space.Box;
import io.infgmc.space.Mesh;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The points where lines along each axis cross, numbered with x running fastest.
 *
 * @param lines for each axis, two or more ascending coordinates
 */
record Lattice(double[][] lines) {
    /** Close lines go on past a close-up by this share of it, so that no large cell reaches in and widens its colours. */
    private static final double OVERHANG = 0.1;

    /** With at most this many lines along each axis. Half of them go to a close-up, where that is narrow. */
    static Lattice over(Box whole, @Nullable Box closeUp, int[] counts) {
        double[][] lines = new double[counts.length][];
        Arrays.setAll(lines, axis -> {
            double least = whole.low()[axis];
            double most = whole.high()[axis];
            if (closeUp == null || Boxes.span(closeUp, axis) >= Boxes.span(whole, axis) / 2 || counts[axis] < 4) {
                return evenly(least, most, counts[axis]).toArray();
            }
            double from = Math.max(least, closeUp.low()[axis] - OVERHANG * Boxes.span(closeUp, axis));
            double to = Math.min(most, closeUp.high()[axis] + OVERHANG * Boxes.span(closeUp, axis));
            DoubleStream outside = evenly(least, most, counts[axis] / 2).filter(line -> line < from || line > to);
            return DoubleStream.concat(outside, evenly(from, to, counts[axis] / 2))
                    .sorted()
                    .toArray();
        });
        return new Lattice(lines);
    }

    private static DoubleStream evenly(double from, double to, int count) {
        return IntStream.range(0, count).mapToDouble(k -> k == count - 1 ? to : from + (to - from) * k / (count - 1));
    }

    /** How far apart in number two neighbours along an axis are; past the last axis, the count of all points. */
    int stride(int axis) {
        return axis == 0 ? 1 : lines[axis - 1].length * stride(axis - 1);
    }

    int count() {
        return stride(lines.length);
    }

    double coordinate(int point, int axis) {
        return lines[axis][line(point, axis)];
    }

    private int line(int point, int axis) {
        return point / stride(axis) % lines[axis].length;
    }

    /** How many lines of an axis lie below a coordinate. */
    int linesBelow(int axis, double coordinate) {
        int found = Arrays.binarySearch(lines[axis], coordinate);
        return found >= 0 ? found : -found - 1;
    }

    /** The first point of the box that holds a vertex. */
    int box(Mesh mesh, int vertex) {
        int point = 0;
        for (int axis = 0; axis < lines.length; axis++) {
            int above = Math.min(lines[axis].length - 1, linesBelow(axis, mesh.coordinate(vertex, axis)));
            point += stride(axis) * Math.max(0, above - 1);
        }
        return point;
    }

    boolean beginsBox(int point) {
        return IntStream.range(0, lines.length).allMatch(axis -> line(point, axis) < lines[axis].length - 1);
    }

    IntStream neighbours(int point) {
        return IntStream.range(0, lines.length)
                .flatMap(axis -> IntStream.of(-1, 1)
                        .filter(step -> line(point, axis) + step >= 0 && line(point, axis) + step < lines[axis].length)
                        .map(step -> point + step * stride(axis)));
    }
}
