package io.infgmc.linalg.frontal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.infgmc.error.NumericalFailure;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class FrontalCholeskyTest {
    @Property(tries = 40, seed = "1")
    void recoversKnownSolutions(
            @ForAll @IntRange(max = 600) int size,
            @ForAll @IntRange(min = 2, max = 3) int axes,
            @ForAll @IntRange(max = 40) int neighbours,
            @ForAll long seed) {
        assertSolves(TestMatrix.scattered(size, axes, neighbours, new Random(seed)));
    }

    @Test
    void solvesEverySmallSize() {
        for (int size = 0; size < 20; size++) {
            assertSolves(TestMatrix.scattered(size, 2, 6, new Random(size)));
        }
    }

    @Test
    void solvesACubeAFullMatrixAndAStar() {
        assertSolves(TestMatrix.grid(13, 3));
        assertSolves(TestMatrix.scattered(150, 2, 1e6, new Random(1)));
        var star = new TestMatrix(2000, 2);
        for (int i = 1; i < star.size; i++) {
            star.join(0, i, 1);
        }
        assertSolves(star);
    }

    @Test
    void refusesBadPivotsAndThenGivesTheSameBits() {
        var matrix = TestMatrix.scattered(300, 2, 9, new Random(2));
        FrontalPlan plan = matrix.plan();
        var cholesky = new FrontalCholesky(plan);
        double[] first = new Random(3).doubles(4 * 300).toArray(), again = first.clone();
        cholesky.factorize(matrix.values(plan));
        cholesky.solve(first, 4);
        double[] poisoned = new double[8 * 300];
        Arrays.fill(poisoned, Double.NaN);
        cholesky.solve(poisoned, 8);
        for (double bad : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
            double[] values = matrix.values(plan);
            values[plan.entry(17, 17)] = bad;
            assertThrows(NumericalFailure.class, () -> cholesky.factorize(values));
            assertThrows(IllegalStateException.class, () -> cholesky.solve(again, 4));
        }
        cholesky.factorize(matrix.values(plan));
        cholesky.solve(again, 4);
        assertArrayEquals(first, again);
    }

    @Test
    void leavesSmallResidualsAcrossTwelveDecadesOfConductivity() {
        var matrix = TestMatrix.grid(40, 2);
        Random random = new Random(4);
        for (int i = 1; i < matrix.size; i++) {
            matrix.join(i, i - (i < 40 || random.nextBoolean() ? 1 : 40), Math.pow(10, 12 * random.nextDouble()));
        }
        FrontalPlan plan = matrix.plan();
        var cholesky = new FrontalCholesky(plan);
        cholesky.factorize(matrix.values(plan));
        double[] load = random.doubles(matrix.size).toArray(), heads = load.clone();
        cholesky.solve(heads, 1);
        double[] product = matrix.times(plan, heads, 1);
        for (int i = 0; i < matrix.size; i++) {
            int at = plan.position(i);
            assertEquals(load[at], product[at], 1e-14 * matrix.rows.get(i).get(i) * heads[at]);
        }
    }

    @Test
    void roundsWidthsUp() {
        assertEquals(
                List.of(1, 2, 4, 4, 8, 8, 8, 8, 8),
                IntStream.rangeClosed(1, 9).map(FrontalCholesky::width).boxed().toList());
    }

    private static void assertSolves(TestMatrix matrix) {
        FrontalPlan plan = matrix.plan();
        double[] values = matrix.values(plan);
        var plain = new FrontalCholesky(plan, new PlainUpdateLoops(), new PlainSolveLoops());
        for (var cholesky : List.of(new FrontalCholesky(plan), plain)) {
            cholesky.factorize(values);
            for (int width = 1; width <= 8; width *= 2) {
                // The last five entries lie past the unknowns, and must stay.
                double[] expected =
                        new Random(width).doubles(matrix.size * width + 5).toArray();
                double[] block = matrix.times(plan, expected, width);
                cholesky.solve(block, width);
                assertArrayEquals(expected, block, 1e-10);
            }
        }
        assertArrayEquals(matrix.values(plan), values);
    }
}
