package io.infgmc.prior.neighbours;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class NeighbourSearchTest {
    /** Whole coordinates below a small bound give many ties, and points that coincide. */
    private static double[][] coordinates(int count, int axes, int bound, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] coordinates = new double[axes][];
        Arrays.setAll(
                coordinates,
                axis -> random.ints(count, 0, bound).asDoubleStream().toArray());
        return coordinates;
    }

    @Property(seed = "1", tries = 40)
    void eachPointIsTheFurthestFromThoseBeforeIt(
            @ForAll @IntRange(min = 1, max = 300) int count,
            @ForAll @IntRange(min = 1, max = 3) int axes,
            @ForAll @IntRange(min = 1, max = 60) int bound,
            @ForAll long seed) {
        Sites points = Sites.of(coordinates(count, axes, bound, seed));
        double[] gaps = new double[count];
        Arrays.fill(gaps, Double.POSITIVE_INFINITY);
        int[] expected = new int[count];
        for (int rank = 0, chosen = 0; gaps[chosen] > 0; rank++) {
            int next = 0;
            for (int point = 0; point < count; point++) {
                double gap = points.squaredDistance(chosen, point);
                gaps[point] = Math.min(gaps[point], gap);
                expected[point] = gap == 0 ? rank : expected[point];
                next = gaps[point] > gaps[next] ? point : next;
            }
            chosen = next;
        }
        assertThat(new MaximinOrder(points).ranks()).isEqualTo(expected);
    }

    @Property(seed = "2", tries = 20)
    void candidatesAreDistinctEarlierSitesAndBeginWithTheNearest(
            @ForAll @IntRange(min = 1, max = 200) int count,
            @ForAll @IntRange(min = 1, max = 3) int axes,
            @ForAll @IntRange(min = 1, max = 30) int wanted,
            @ForAll long seed) {
        MaximinOrder order = new MaximinOrder(Sites.of(coordinates(count, axes, 40, seed)));
        Sites sites = order.ranked();
        BoxTree tree = new BoxTree(sites, sites.count());
        Candidates candidates = new Candidates(tree, order, wanted);
        for (int place = 0; place < tree.count(); place++) {
            int rank = tree.siteAt(place);
            int[] nearest = IntStream.range(0, rank)
                    .boxed()
                    .sorted(Comparator.comparingDouble(other -> sites.squaredDistance(rank, other)))
                    .limit(wanted)
                    .mapToInt(Integer::intValue)
                    .toArray();
            int[] listed = Arrays.stream(candidates.places(), 0, candidates.find(place, wanted))
                    .map(tree::siteAt)
                    .toArray();
            assertThat(Arrays.copyOf(listed, nearest.length)).isEqualTo(nearest);
            assertThat(Arrays.stream(listed)
                            .filter(other -> other < rank)
                            .distinct()
                            .count())
                    .isEqualTo(listed.length);
        }
    }

    @Test
    void theTableIsItsFunctionAtEveryScale() {
        KernelTable rough = new KernelTable(r -> Math.exp(-r));
        KernelTable smooth = new KernelTable(r -> Math.exp(-r * r / 2));
        assertThat(rough.at(0)).isEqualTo(1);
        for (double r = 1e-15; r < 1e3; r *= 1.013) {
            assertThat(rough.at(r * r)).isCloseTo(Math.exp(-r), within(1e-13));
            assertThat(smooth.at(r * r)).isCloseTo(Math.exp(-r * r / 2), within(1e-13));
        }
    }

    @Test
    void aToleranceThatCannotBeMetGivesNoFactor() {
        double[][] points = coordinates(50, 2, 1000, 1);
        assertThat(NeighbourFactor.within(points, r -> Math.exp(-r / 100), 1e-3, 1e-2))
                .isPresent();
        assertThat(NeighbourFactor.within(points, r -> Math.exp(-r / 100), 1e-3, 1e-4))
                .isEmpty();
    }

    @Test
    void threadsChangeNoBit() {
        assertThat(productOn(4)).isEqualTo(productOn(1));
    }

    private static double[] productOn(int threads) {
        double[][] points = coordinates(5000, 2, 1000, 1);
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            NeighbourFactor factor = pool.submit(
                            () -> NeighbourFactor.withNeighbours(points, r -> Math.exp(-r / 100), 1e-10, 6))
                    .join();
            double[] product = new double[points[0].length];
            factor.apply(points[0], factor.newWork(), product);
            return product;
        } finally {
            pool.shutdown();
        }
    }
}
