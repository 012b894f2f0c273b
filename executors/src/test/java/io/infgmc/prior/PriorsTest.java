package io.infgmc.prior;

import static io.infgmc.prior.PriorAssertions.assertCovariance;
import static io.infgmc.prior.PriorAssertions.line;
import static io.infgmc.prior.PriorAssertions.unitSquare;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.error.BadInputException;
import io.infgmc.linalg.Dense;
import io.infgmc.space.Points;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.lang3.SerializationUtils;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class PriorsTest {
    @Test
    void independentValuesKeepTheirOwnMeansAndSds() {
        double[] mean = {4, -1, 0};
        double[] sd = {2, 1e-9, 3e7};
        GaussianPrior prior = Priors.independent(mean, sd);
        prior.mean()[0] = 0;
        mean[1] = 0;
        assertThat(prior.mean()).containsExactly(4, -1, 0);
        assertCovariance(prior, (i, j) -> i.equals(j) ? sd[i] * sd[i] : 0);
    }

    @Property(seed = "4", tries = 60)
    void matricesOfAnyRankAndUnits(
            @ForAll @IntRange(min = 1, max = 90) int size, @ForAll @IntRange(max = 100) int rank, @ForAll long seed) {
        double[][] matrix = gram(size, rank, seed);
        assertCovariance(Priors.ofCovariance(new double[size], matrix), (i, j) -> matrix[i][j]);
    }

    @Property(seed = "5", tries = 30)
    void aSlightlyIndefiniteMatrixIsRefused(@ForAll @IntRange(min = 4, max = 60) int size, @ForAll long seed) {
        double[][] matrix = gram(size, size / 2, seed);
        for (int i = 0; i < size; i++) {
            matrix[i][i] *= 1 - 1e-8;
        }
        assertRefused(() -> Priors.ofCovariance(new double[size], matrix), "not positive semi-definite");
    }

    @Test
    void badMatricesAreRefusedWithTheirPlace() {
        assertMatrixRefused(new double[][] {{1, 0.5}, {0.4, 1}}, "not symmetric: row 2, column 1 holds 0.4");
        assertMatrixRefused(new double[][] {{1, 2}, {2, 1}}, "not positive semi-definite: row 2, column 1");
        assertMatrixRefused(new double[][] {{0, 1e-20}, {1e-20, 1}}, "not positive semi-definite");
        assertMatrixRefused(new double[][] {{1, 0}, {0, -1}}, "row 2, column 2 holds -1");
        assertMatrixRefused(new double[][] {{1, Double.NaN}, {0, 1}}, "not finite");
        assertMatrixRefused(new double[][] {{1}, {0, 1}}, "Row 1");
        assertMatrixRefused(new double[][] {{1, 0}}, "1 rows for 2 nodes");
    }

    @Test
    void aNodeWhoseSdIsZeroNeverVaries() {
        double[] sd = {0, 2, 0, 0.5};
        for (double[] x : new double[][] {{0, 1, 2, 3}, {0, 0.3, 2, 2.1}}) {
            GaussianPrior prior = Priors.exponential(Points.of(x), new double[4], sd, 1);
            assertCovariance(prior, (i, j) -> sd[i] * sd[j] * Math.exp(-Math.abs(x[i] - x[j])));
        }
        assertCovariance(Priors.independent(new double[4], sd), (i, j) -> i.equals(j) ? sd[i] * sd[i] : 0);
        assertRefused(() -> Priors.independent(new double[2], new double[] {1, -1}), "sd at node 1");
        assertRefused(() -> Priors.independent(new double[2], new double[2]), "nothing to sample");
    }

    @Test
    void badParametersAreRefusedByName() {
        Points grid = unitSquare(3, 3);
        assertRefused(() -> Priors.exponential(grid, Double.NaN, 1, 1), "mean at node 0");
        assertRefused(() -> Priors.exponential(grid, 0, 0, 1), "sd at node 0");
        assertRefused(() -> Priors.exponential(grid, 0, 1, -1), "length is -1");
        assertRefused(() -> Priors.exponential(grid, 0, 1, 1e-300), "units of the coordinates");
        assertRefused(() -> Priors.exponential(grid, 0, 1, 1, 1, 1), "3 lengths");
        assertRefused(() -> Priors.matern(grid, 0, 1, Double.NaN, 1), "smoothness");
        assertRefused(() -> Priors.exponential(grid, new double[8], new double[9], 1), "8 means for 9 nodes");
        assertRefused(() -> Priors.independent(new double[0], new double[0]), "no nodes");
    }

    @Test
    @Timeout(10)
    void whatIsTooLargeIsRefusedQuickly() {
        Points scattered = Points.of(new SplittableRandom(1).doubles(2_100_000).toArray());
        assertRefused(() -> Priors.exponential(scattered, 0, 1, 1), "at most 2097152");
        assertRefused(() -> Priors.ofCovariance(new double[8193], new double[0][]), "at most 8192");
    }

    @Test
    void kernelsTravelWithoutTheirSetUpAndDrawTheSameThere() {
        GaussianPrior onGrid = Priors.exponential(unitSquare(81, 81), 0, 1.25, 0.125);
        GaussianPrior scattered =
                Priors.matern(Points.of(new SplittableRandom(1).doubles(300).toArray()), 0, 1, 1, 1);
        assertThat(SerializationUtils.serialize(onGrid).length).isLessThan(1000);
        assertThat(SerializationUtils.serialize(scattered).length).isLessThan(1000 + 8 * 300);
        for (GaussianPrior prior : List.of(onGrid, scattered)) {
            double[] expected = draw(prior);
            assertThat(IntStream.range(0, 8).parallel().mapToObj(k -> draw(SerializationUtils.roundtrip(prior))))
                    .allSatisfy(actual -> assertThat(actual).isEqualTo(expected));
        }
    }

    @Test
    void threadsShareOneSetUp() {
        AtomicInteger made = new AtomicInteger();
        SoftCache<Axis, Integer> setUps = new SoftCache<>(axis -> made.incrementAndGet());
        assertThat(IntStream.range(0, 100).parallel().map(k -> setUps.get(new Axis(3, 1))))
                .containsOnly(1);
    }

    @Test
    void aUsersPriorGetsItsVariancesFromProducts() {
        GaussianPrior inner = Priors.exponential(unitSquare(2, 2), new double[4], line(4, 1, 3), 1);
        assertThat(new UsersPrior(inner).variances()).containsExactly(new double[] {1, 4, 9, 16}, within(1e-13));
    }

    private record UsersPrior(GaussianPrior inner) implements GaussianPrior {
        @Override
        public double[] mean() {
            return inner.mean();
        }

        @Override
        public Covariance open() {
            return inner.open();
        }
    }

    private static double[] draw(GaussianPrior prior) {
        double[] draw = new double[prior.dimension()];
        prior.open().draw(new SplittableRandom(7), draw);
        return draw;
    }

    /** A Aᵀ, with rows of A whose scales span twelve decades. */
    private static double[][] gram(int size, int rank, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] rows = new double[size][];
        for (int i = 0; i < size; i++) {
            double scale = Math.pow(10, random.nextDouble(-6, 6));
            rows[i] = random.doubles(rank, -scale, scale).toArray();
        }
        return Arrays.stream(rows)
                .map(a -> Arrays.stream(rows).mapToDouble(b -> Dense.dot(a, b)).toArray())
                .toArray(double[][]::new);
    }

    private static void assertMatrixRefused(double[][] matrix, String message) {
        assertRefused(() -> Priors.ofCovariance(new double[2], matrix), message);
    }

    private static void assertRefused(ThrowingCallable call, String message) {
        assertThatThrownBy(call).isInstanceOf(BadInputException.class).hasMessageContaining(message);
    }
}
