package io.infgmc.prior;

import static io.infgmc.prior.PatternChecks.dot;
import static io.infgmc.prior.PatternChecks.unit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.infgmc.error.BadInputException;
import io.infgmc.prior.pattern.Pattern;
import io.infgmc.space.Points;
import io.infgmc.unknown.StandardNormal;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BesovTest {
    /** The normal at the quantile where a Laplace variable of unit variance is 1. */
    private static final double ONE = -StandardNormal.quantile(Math.exp(-Math.sqrt(2)) / 2);

    private static Points grid(int nx, int ny, int nz) {
        double[][] coordinates = new double[3][nx * ny * nz];
        Arrays.setAll(coordinates[0], node -> Math.sqrt(node % nx));
        Arrays.setAll(coordinates[1], node -> -(node / nx % ny));
        Arrays.setAll(coordinates[2], node -> Math.floorDiv(node, nx * ny));
        return Points.of(coordinates);
    }

    private static double[] wavelet(Pattern.Shaper shaper, int count, int index) {
        double[] latent = new double[count];
        latent[index] = ONE;
        return shaper.at(latent, 0).values();
    }

    @Property(tries = 25, seed = "1")
    void waveletsAreOrthogonalWithMeanVarianceOne(
            @ForAll @IntRange(min = 1, max = 9) int nx,
            @ForAll @IntRange(min = 1, max = 7) int ny,
            @ForAll @IntRange(min = 1, max = 3) int nz) {
        int count = nx * ny * nz;
        Pattern.Shaper shaper = Patterns.besov(grid(nx, ny, nz), 0.8).open();
        double[][] wavelets = new double[count][];
        double variance = 0;
        for (int i = 0; i < count; i++) {
            wavelets[i] = wavelet(shaper, count, i);
            variance += dot(wavelets[i], wavelets[i]) / count;
            for (int j = 0; j < i; j++) {
                assertEquals(0, dot(wavelets[i], wavelets[j]), 1e-12);
            }
        }
        assertEquals(1, variance, 1e-12);
        PatternChecks.derivativesAndInverse(shaper, count, 0, new Random(count));
    }

    @Test
    void amplitudesFallByLevelOnAnyGrid() {
        double constant = 1 / Math.sqrt(1 + 3 / (Math.pow(4, 1.5) - 1));
        for (int side : new int[] {41, 64, 161}) {
            Pattern.Shaper shaper = Patterns.besov(grid(side, side, 1), 1.5).open();
            int[] firstOfLevel = {0, 1, 4, 16, 64};
            for (int level = 0; level < firstOfLevel.length; level++) {
                double square = Arrays.stream(wavelet(shaper, side * side, firstOfLevel[level]))
                        .filter(value -> value != 0)
                        .map(value -> value * value)
                        .average()
                        .orElseThrow();
                assertEquals(constant, Math.sqrt(square) * Math.pow(2, 1.5 * level), 1e-5);
            }
        }
    }

    @Test
    void aCoefficientIsLaplaceFarIntoBothTails() {
        Pattern.Shaper shaper = Patterns.besov(grid(1, 1, 1), 1).open();
        for (double normal : new double[] {1e-200, 1e-9, 0.3, 1, 4, 9, 30, 36, 100, 1e6}) {
            double value = shaper.at(new double[] {normal}, 0).values()[0];
            assertEquals(-value, shaper.at(new double[] {-normal}, 0).values()[0]);
            assertEquals(1, shaper.latentOf(new double[] {value}, 0)[0] / normal, 1e-13);
            if (normal < 37) {
                assertEquals(1, Math.exp(-Math.sqrt(2) * value) / 2 / StandardNormal.cumulative(-normal), 1e-11);
            }
        }
        assertEquals(1 / Math.sqrt(Math.PI), shaper.at(new double[1], 0).adjoint(unit(1, 0))[0], 1e-15);
    }

    @Test
    void otherNodesAndSmoothnessesAreRefused() {
        double[][][] others = {
            {{0, 2, 1}},
            {{0, 0}},
            {{0, 1, 2}, {0, 1, 2}},
            {{0, 1, 0}, {0, 0, 1}},
            {{0, 1, 1, 0}, {0, 0, 1, 1}},
            {{0, 1, 0, 1}, {0, 0, 1, 2}}
        };
        for (double[][] coordinates : others) {
            assertThrows(BadInputException.class, () -> Patterns.besov(Points.of(coordinates), 1));
        }
        for (double smoothness : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
            assertThrows(BadInputException.class, () -> Patterns.besov(grid(2, 2, 1), smoothness));
        }
    }
}
