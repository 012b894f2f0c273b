package io.infgmc.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ScatteredValuesTest {
    private static final double[] ORIGIN = {6e5, 5.4e6, 300};

    /** In a slab on the map, whose corners come first if they are asked for. A lattice has ties that random points lack. */
    private static Points points(int axes, int count, boolean corners, boolean onLattice, Random random) {
        double[] extents = {2000, 900, 30};
        double[][] coordinates = new double[axes][count];
        for (int axis = 0; axis < axes; axis++) {
            for (int k = 0; k < count; k++) {
                double share = onLattice ? random.nextInt(5) / 4.0 : random.nextDouble();
                coordinates[axis][k] = ORIGIN[axis] + extents[axis] * (corners && k < 8 ? (k >> axis) & 1 : share);
            }
        }
        return Points.of(coordinates);
    }

    private static double[] linear(Points points) {
        return IntStream.range(0, points.count())
                .mapToDouble(k -> IntStream.range(0, points.axes())
                        .mapToDouble(axis -> (axis - 0.7) * (points.coordinate(k, axis) - ORIGIN[axis]))
                        .sum())
                .toArray();
    }

    @Property(tries = 60, seed = "1")
    void aLinearFunctionIsKeptWithinTheHull(
            @ForAll @IntRange(min = 1, max = 3) int axes,
            @ForAll @IntRange(min = 8, max = 200) int count,
            @ForAll boolean onLattice,
            @ForAll long seed) {
        Random random = new Random(seed);
        Points given = points(axes, count, true, onLattice, random);
        Points wanted = points(axes, 20, false, random.nextBoolean(), random);
        assertArrayEquals(linear(wanted), new ScatteredValues(given, linear(given)).at(wanted), 1e-3);
    }

    @Property(tries = 30, seed = "2")
    void eachPointKeepsItsValueAndNoValueIsOutOfRange(@ForAll @IntRange(min = 1, max = 3) int axes, @ForAll long seed) {
        Random random = new Random(seed);
        Points given = points(axes, 1 + random.nextInt(40), false, false, random);
        double[] values = random.doubles(given.count()).toArray();
        ScatteredValues scattered = new ScatteredValues(given, values);
        assertArrayEquals(values, scattered.at(given), 1e-12);
        assertThat(Arrays.stream(scattered.at(points(axes, 30, true, false, random))))
                .allMatch(value -> value >= 0 && value <= 1);
    }

    /** Of all linear interpolants, Delaunay's of the squared length is the least: on a lattice, Σ t (1 - t) above it. */
    @Test
    void theSimplicesAreDelaunays() {
        double[] lines = IntStream.range(0, 30).asDoubleStream().toArray();
        Points lattice = Points.of(Grid.ofPoints(lines, lines));
        double[] squares = IntStream.range(0, lattice.count())
                .mapToDouble(k -> Math.pow(lattice.coordinate(k, 0), 2) + Math.pow(lattice.coordinate(k, 1), 2))
                .toArray();
        Random random = new Random(3);
        double[] x = random.doubles(100, 0, 29).toArray();
        double[] y = random.doubles(100, 0, 29).toArray();
        double[] found = new ScatteredValues(lattice, squares).at(Points.of(x, y));
        for (int k = 0; k < x.length; k++) {
            double excess = x[k] % 1 * (1 - x[k] % 1) + y[k] % 1 * (1 - y[k] % 1);
            assertThat(found[k]).isCloseTo(x[k] * x[k] + y[k] * y[k] + excess, within(1e-4));
        }
    }

    @Test
    void outsideTheHullItsNearestPointCounts() {
        ScatteredValues onLine =
                new ScatteredValues(Points.of(new double[] {0, 2, 1}, new double[] {0, 0, 0}), new double[] {0, 1, 5});
        assertArrayEquals(
                new double[] {2.5, 3, 1},
                onLine.at(Points.of(new double[] {0.5, 1.5, 7}, new double[] {1, -1, 2})),
                1e-5);
    }
}
