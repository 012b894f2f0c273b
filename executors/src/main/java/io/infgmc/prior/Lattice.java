package io.infgmc.prior;

import io.infgmc.space.Points;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** A uniform grid, listed with its fast axis running first. A line has a fast axis of one node. */
record Lattice(Axis fast, Axis slow) implements Serializable {
    /** How far a node may stand from its place, in spacings, beyond the rounding of its coordinates. */
    private static final double SLACK = 1e-11;

    /** The lattice that the points form in their given order, if any. */
    static Optional<Lattice> of(Points points, double[] lengths) {
        int[] varying = IntStream.range(0, points.axes())
                .filter(axis -> firstChange(points, axis) < points.count())
                .toArray();
        if (varying.length == 1) {
            return axis(points, varying[0], 1, points.count(), lengths).map(line -> new Lattice(new Axis(1, 0), line));
        }
        if (varying.length != 2) {
            return Optional.empty();
        }
        return plane(points, varying[0], varying[1], lengths).or(() -> plane(points, varying[1], varying[0], lengths));
    }

    int nodes() {
        return fast.count() * slow.count();
    }

    private static Optional<Lattice> plane(Points points, int fastAxis, int slowAxis, double[] lengths) {
        int columns = firstChange(points, slowAxis);
        if (columns == 1 || points.count() % columns != 0) {
            return Optional.empty();
        }
        Optional<Axis> slow = axis(points, slowAxis, columns, points.count() / columns, lengths);
        return axis(points, fastAxis, 1, columns, lengths).flatMap(fast -> slow.map(s -> new Lattice(fast, s)));
    }

    private static int firstChange(Points points, int axis) {
        return IntStream.range(0, points.count())
                .filter(node -> points.coordinate(node, axis) != points.coordinate(0, axis))
                .findFirst()
                .orElse(points.count());
    }

    private static Optional<Axis> axis(Points points, int axis, int stride, int count, double[] lengths) {
        double[] x = points.coordinates(axis);
        double spacing = (x[(count - 1) * stride] - x[0]) / (count - 1);
        double rounding = 8 * Math.ulp(Arrays.stream(x).map(Math::abs).max().orElseThrow());
        double slack = rounding + SLACK * Math.abs(spacing);
        boolean even = spacing != 0
                && IntStream.range(0, x.length)
                        .allMatch(node -> Math.abs(x[node] - x[0] - node / stride % count * spacing) <= slack);
        return even
                ? Optional.of(new Axis(count, Matern.inLengths(Math.abs(spacing), lengths[axis])))
                : Optional.empty();
    }
}
