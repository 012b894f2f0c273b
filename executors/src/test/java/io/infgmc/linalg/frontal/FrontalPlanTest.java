package io.infgmc.linalg.frontal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.infgmc.error.BadInputException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class FrontalPlanTest {
    @Property(tries = 30, seed = "1")
    void countsTheFillThatEliminationMakes(
            @ForAll @IntRange(max = 400) int size, @ForAll @IntRange(max = 20) int neighbours, @ForAll long seed) {
        var matrix = TestMatrix.scattered(size, 3, neighbours, new Random(seed));
        FrontalPlan plan = matrix.plan();
        BitSet[] columns = new BitSet[size];
        for (int i = 0; i < size; i++) {
            BitSet column = new BitSet();
            matrix.rows.get(i).keySet().forEach(j -> column.set(plan.position(j)));
            columns[plan.position(i)] = column;
        }
        long entries = 0;
        for (int j = 0; j < size; j++) {
            BitSet column = columns[j];
            column.clear(0, j + 1);
            entries += 1 + column.cardinality();
            column.stream().forEach(row -> columns[row].or(column));
        }
        assertEquals(entries, plan.factorEntries());
        assertArrayEquals(positions(plan), positions(matrix.plan()));
    }

    /** The counts are those of METIS 5.1, as CHOLMOD calls it. */
    @Test
    void fillsLittleMoreThanMetisEvenWithoutCoordinates() {
        assertFillNear(84653, TestMatrix.grid(70, 2));
        assertFillNear(262798, TestMatrix.grid(16, 3));
    }

    @Test
    void hasNoEntryOutsideThePattern() {
        assertThrows(
                IllegalArgumentException.class,
                () -> TestMatrix.grid(3, 2).plan().entry(0, 8));
    }

    /** Each point is joined to those at twelve random distances around a ring, so that no separator is small. */
    @Test
    @Tag("slow")
    void refusesAFactorThatNoArrayHolds() {
        int size = 200_000;
        int[] steps = new Random(1)
                .ints(1, size / 2)
                .distinct()
                .limit(12)
                .flatMap(step -> IntStream.of(step, size - step))
                .toArray();
        int[] starts = IntStream.rangeClosed(0, size).map(i -> i * steps.length).toArray();
        int[] neighbours = new int[starts[size]];
        Arrays.setAll(neighbours, e -> (e / steps.length + steps[e % steps.length]) % size);
        var refusal =
                assertThrows(BadInputException.class, () -> FrontalPlan.of(starts, neighbours, new double[2][size]));
        assertTrue(refusal.toString().contains("Use a coarser mesh"));
    }

    private static void assertFillNear(long metis, TestMatrix matrix) {
        assertTrue(matrix.plan().factorEntries() < 1.3 * metis);
        Arrays.stream(matrix.coordinates).forEach(axis -> Arrays.fill(axis, 0));
        assertTrue(matrix.plan().factorEntries() < 1.3 * metis);
    }

    private static int[] positions(FrontalPlan plan) {
        return IntStream.range(0, plan.unknowns()).map(plan::position).toArray();
    }
}
