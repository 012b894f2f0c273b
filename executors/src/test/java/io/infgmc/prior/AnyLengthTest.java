package io.infgmc.prior;

import static io.infgmc.prior.PatternChecks.dot;
import static io.infgmc.prior.PatternChecks.normals;
import static io.infgmc.prior.PatternChecks.unit;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.infgmc.error.BadInputException;
import io.infgmc.error.NumericalFailure;
import io.infgmc.prior.pattern.Pattern;
import io.infgmc.space.Grid;
import io.infgmc.space.Points;
import io.infgmc.unknown.Distribution;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class AnyLengthTest {
    private static final Distribution LENGTH = Distribution.logNormal(0.3, 0.6);

    /** In the unit box; the last repeats the first. */
    private static Points scattered(int axes, int count, Random random) {
        double[][] coordinates = new double[axes][];
        for (int axis = 0; axis < axes; axis++) {
            coordinates[axis] = random.doubles(count).toArray();
            coordinates[axis][count - 1] = coordinates[axis][0];
        }
        return Points.of(coordinates);
    }

    private static Points grid(int side) {
        double[] x = IntStream.range(0, side).mapToDouble(k -> k / (side - 1.0)).toArray();
        return Points.of(Grid.ofPoints(x, x));
    }

    private static double formula(double smoothness, double r) {
        double z = Math.sqrt(2 * smoothness) * r;
        if (smoothness == Double.POSITIVE_INFINITY) {
            return Math.exp(-r * r / 2);
        }
        return Math.exp(-z) * (smoothness == 0.5 ? 1 : smoothness == 1.5 ? 1 + z : 1 + z + z * z / 3);
    }

    /** In every so many columns of L Lᵀ. */
    private static double largestError(Pattern pattern, Points nodes, double smoothness, double length, int stride) {
        int count = nodes.count();
        Pattern.Shape shape = pattern.open().at(new double[count], Math.log(length));
        double largest = 0;
        for (int i = 0; i < count; i += stride) {
            double[] column = shape.tangent(Arrays.copyOf(shape.adjoint(unit(count, i)), count), 0);
            for (int j = 0; j < count; j++) {
                double square = 0;
                for (int axis = 0; axis < nodes.axes(); axis++) {
                    double offset = nodes.coordinate(i, axis) - nodes.coordinate(j, axis);
                    square += offset * offset;
                }
                largest = Math.max(largest, Math.abs(column[j] - formula(smoothness, Math.sqrt(square) / length)));
            }
        }
        return largest;
    }

    @Test
    void fewNodesHaveTheMaternCorrelationsAtEveryLength() {
        for (double smoothness : new double[] {0.5, 1.5, 2.5, Double.POSITIVE_INFINITY}) {
            for (int axes = 1; axes <= 3; axes++) {
                Points nodes = scattered(axes, AnyLength.MAX_EXACT_NODES, new Random(axes));
                AnyLength pattern = Patterns.matern(nodes, smoothness, LENGTH);
                assertTrue(pattern.approximation().isEmpty());
                for (double length = 0.002; length < 300; length *= 1.9) {
                    double error = largestError(pattern, nodes, smoothness, length, 7);
                    assertEquals(0, error, 1e-4, smoothness + " on " + axes + " axes at " + length);
                }
            }
        }
    }

    @Test
    void manyNodesKeepTheToleranceAtPlausibleLengths() {
        requireTolerance(grid(33), 0.5, 0.01);
        requireTolerance(scattered(1, 500, new Random(1)), 2.5, 0.01);
        requireTolerance(scattered(2, 600, new Random(2)), 1.5, 0.01);
        requireTolerance(scattered(3, 600, new Random(3)), 0.5, 0.06);
    }

    private static void requireTolerance(Points nodes, double smoothness, double tolerance) {
        AnyLength pattern = Patterns.matern(nodes, smoothness, LENGTH);
        double largest = 0;
        for (double normal = -2.3; normal < 2.33; normal += 0.51) {
            largest = Math.max(largest, largestError(pattern, nodes, smoothness, LENGTH.value(normal), 5));
        }
        assertEquals(0, largest, tolerance);
        Approximation reported = pattern.approximation().orElseThrow();
        assertEquals(tolerance, reported.tolerance());
        assertEquals(largest, reported.correlationError(), largest / 2);
    }

    @Property(tries = 20, seed = "1")
    void derivativesInverseAndDriftAgree(
            @ForAll @IntRange(min = 1, max = 3) int axes,
            @ForAll @IntRange(min = 1, max = 200) int count,
            @ForAll long seed) {
        Random random = new Random(seed);
        Points nodes = scattered(axes, count, random);
        Pattern.Shaper shaper =
                Patterns.matern(nodes, random.nextBoolean() ? 0.5 : 1, LENGTH).open();
        double logLength = Math.log(LENGTH.value(random.nextGaussian()));
        PatternChecks.derivativesAndInverse(shaper, count, logLength, random);

        double[] latent = normals(count, random);
        double[] dual = normals(count, random);
        Pattern.Shape shape = shaper.at(latent, logLength);
        double[] drift = shape.lengthDrift(dual);
        double[] generated = shaper.latentOf(shape.tangent(new double[count], 1), logLength);
        assertEquals(dot(dual, generated), dot(drift, latent), 1e-6);
    }

    @Test
    void theSlopeIsContinuousAcrossAKnot() {
        Pattern.Shaper shaper = Patterns.matern(grid(33), 0.5, LENGTH).open();
        double[] latent = normals(33 * 33, new Random(4));
        double[] still = new double[latent.length];
        double knot = Math.log(LENGTH.median());
        double[] below = shaper.at(latent, knot - 1e-9).tangent(still, 1);
        assertArrayEquals(below, shaper.at(latent, knot + 1e-9).tangent(still, 1), 1e-7);
    }

    @Test
    void extremeLengthsGiveWhiteNoiseOrAConstantAndThenFail() {
        for (double smoothness : new double[] {0.5, 2.5}) {
            Pattern.Shaper shaper =
                    Patterns.matern(grid(15), smoothness, LENGTH).open();
            double[] latent = normals(15 * 15, new Random(5));
            double centre = Math.log(LENGTH.median());
            assertArrayEquals(latent, shaper.at(latent, centre - 14.99).values(), 1e-12);
            for (double value : shaper.at(latent, centre + 14.99).values()) {
                assertEquals(latent[0], value, 0.01);
            }
            for (double offset : new double[] {-15.01, 15.01, Double.NaN}) {
                assertThrows(NumericalFailure.class, () -> shaper.at(latent, centre + offset));
            }
        }
    }

    @Test
    void aCopyTravelsLightAndIgnoresEarlierCalls() throws IOException, ClassNotFoundException {
        Pattern pattern = Patterns.matern(grid(33), 0.5, LENGTH);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(pattern);
        }
        double[] latent = normals(33 * 33, new Random(6));
        assertTrue(bytes.size() < 18 * latent.length);
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
            Pattern.Shaper copy = ((Pattern) in.readObject()).open();
            copy.latentOf(latent, 1);
            assertArrayEquals(
                    pattern.open().at(latent, -1).values(), copy.at(latent, -1).values());
        }
    }

    @Test
    void impossibleRequestsAreRefused() {
        Points tooMany = Points.of(new double[AnyLength.MAX_NODES + 1]);
        assertThrows(BadInputException.class, () -> Patterns.matern(tooMany, 0.5, LENGTH));
        assertThrows(BadInputException.class, () -> Patterns.matern(grid(3), 0, LENGTH));
        assertThrows(BadInputException.class, () -> Patterns.matern(grid(3), 1, Distribution.normal(1, 1)));
    }
}
