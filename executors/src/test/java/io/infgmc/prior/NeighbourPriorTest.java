package io.infgmc.prior;

import static io.infgmc.prior.PriorAssertions.closedForm;
import static io.infgmc.prior.PriorAssertions.unitSquare;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.error.BadInputException;
import io.infgmc.space.Mesh;
import io.infgmc.space.Points;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NeighbourPriorTest {
    /** Sites of 2 km, in map coordinates. */
    enum Layout {
        EVEN,
        /** From 200 m down to centimetres, around three wells. */
        GRADED,
        /** Nearly all in three small squares. */
        PATCHES,
        /** 5 m thick on the last axis. */
        SLAB,
        /** Each point thrice: twice in the same place, and once a micrometre off. */
        REPEATED;

        Points points(int count, int axes, long seed) {
            SplittableRandom random = new SplittableRandom(seed);
            double[][] at = new double[axes][count];
            double[] wells = random.doubles(9, 200, 1800).toArray();
            for (int i = 0; i < count; i++) {
                double radius = 200 * StrictMath.pow(0.05 / 200, random.nextDouble());
                for (int axis = 0; axis < axes; axis++) {
                    double even = 5.4e6 + 2000 * random.nextDouble();
                    double well = 5.4e6 + wells[i % 3 * 3 + axis];
                    at[axis][i] = switch (this) {
                        case EVEN -> even;
                        case GRADED -> i % 5 == 0 ? even : well + radius * random.nextDouble(-1, 1);
                        case PATCHES -> i % 20 == 0 ? even : well + random.nextDouble(100);
                        case SLAB -> axis == axes - 1 ? random.nextDouble(5) : even;
                        case REPEATED -> i % 3 == 0 ? even : at[axis][i - 1] + (i % 3 - 1) * 1e-6;
                    };
                }
            }
            return Points.of(at);
        }
    }

    @Provide
    Arbitrary<Double> smoothness() {
        return Arbitraries.of(0.5, 1.5, 2.5, Double.POSITIVE_INFINITY);
    }

    @Provide
    Arbitrary<Double> length() {
        return Arbitraries.of(30.0, 150.0, 500.0, 3000.0, 1e6);
    }

    @Property(seed = "1", tries = 40)
    void everyCorrelationIsWithinTheToleranceAndTheReportIsTrue(
            @ForAll Layout layout,
            @ForAll @IntRange(min = 1, max = 3) int axes,
            @ForAll("smoothness") double smoothness,
            @ForAll("length") double length,
            @ForAll long seed) {
        Points points = layout.points(450, axes, seed);
        GaussianPrior prior = Priors.of(
                points, 0, 1, CorrelationFunction.matern(smoothness, length).withNeighbours());
        Approximation report = prior.approximation().orElseThrow();
        double error = largestError(prior, points, smoothness, length, 1);
        assertThat(error).isLessThan(axes == 3 ? 0.06 : 0.01);
        assertThat(report.correlationError()).isCloseTo(error, within(1e-8));
        Covariance covariance = prior.open();
        assertThat(IntStream.range(0, points.count())
                        .mapToDouble(i -> Math.abs(Math.sqrt(Operators.column(covariance, points.count(), i)[i]) - 1))
                        .max()
                        .orElseThrow())
                .isCloseTo(report.sdError(), within(1e-8));
    }

    @Property(seed = "2", tries = 15)
    void drawsHaveTheCovarianceThatIsApplied(
            @ForAll Layout layout,
            @ForAll @IntRange(min = 1, max = 400) int count,
            @ForAll @IntRange(min = 1, max = 3) int axes,
            @ForAll("smoothness") double smoothness,
            @ForAll @IntRange(min = 1, max = 20) int neighbours) {
        double[] sd = IntStream.range(0, count).mapToDouble(i -> (i + 1) % 3).toArray();
        CorrelationFunction function =
                CorrelationFunction.matern(smoothness, 500).withNeighbours(neighbours);
        Covariance covariance = Priors.of(layout.points(count, axes, 1), new double[count], sd, function)
                .open();
        int[] nodes = {0, count / 2, count - 1};
        double[][] drawn = Operators.drawn(covariance, count, nodes);
        for (int c = 0; c < nodes.length; c++) {
            assertThat(drawn[c]).containsExactly(Operators.column(covariance, count, nodes[c]), within(1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource({"EVEN, 2, 0.5, 300", "PATCHES, 2, 0.5, 100", "GRADED, 2, 1.5, 300", "GRADED, 3, 0.5, 400"})
    void nodesBeyondTheDenseLimitAreApproximatedByDefault(Layout layout, int axes, double smoothness, double length) {
        Points points = layout.points(Priors.MAX_DENSE_NODES + 1, axes, 1);
        GaussianPrior prior = Priors.matern(points, 0, 1, smoothness, length);
        Approximation report = prior.approximation().orElseThrow();
        assertThat(report.tolerance()).isEqualTo(axes == 3 ? 0.06 : 0.01);
        assertThat(largestError(prior, points, smoothness, length, 41))
                .isLessThan(report.tolerance())
                .isLessThan(1.3 * report.correlationError());
        assertThat(prior.bytes()).isBetween(8 * (long) report.neighbours() * points.count(), 400L * points.count());
    }

    /** Their correlations are all but 1, so the tolerance alone would let the finest nodes be anything. */
    @ParameterizedTest
    @CsvSource({"0.5", "1.5"})
    void differencesBetweenCloseNodesKeepTheirVariance(double smoothness) {
        Points points = Layout.GRADED.points(1500, 2, 1);
        Covariance covariance = Priors.of(
                        points,
                        0,
                        1,
                        CorrelationFunction.matern(smoothness, 300).withNeighbours())
                .open();
        double[] product = new double[points.count()];
        for (int i = 3; i < points.count(); i += 7) {
            double[] difference = new double[points.count()];
            difference[i] = 1;
            difference[i - 3] = -1;
            covariance.apply(difference, product);
            double expected = 2 - 2 * closedForm(smoothness).applyAsDouble(distance(points, i, i - 3) / 300);
            assertThat((product[i] - product[i - 3]) / expected).isCloseTo(1, within(0.03));
        }
    }

    @Test
    void allEarlierNodesAsNeighboursGiveTheKernelAndFewAreReported() {
        Points points = Layout.EVEN.points(100, 3, 1);
        CorrelationFunction function = CorrelationFunction.matern(1.5, 700);
        assertThat(largestError(Priors.of(points, 0, 1, function.withNeighbours(99)), points, 1.5, 700, 1))
                .isLessThan(1e-6);
        Approximation poor = Priors.of(points, 0, 1, function.withNeighbours(2))
                .approximation()
                .orElseThrow();
        assertThat(poor.isWithinTolerance()).isFalse();
        assertThat(poor.neighbours()).isBetween(1.9, 2.0);
    }

    @Test
    void nodesInOnePlaceHaveOneValue() {
        double[] x = IntStream.range(0, 30_000).mapToDouble(i -> i % 3).toArray();
        double[] draw = new double[x.length];
        Priors.exponential(Points.of(x, x), 0, 1, 2).open().draw(new SplittableRandom(1), draw);
        assertThat(Arrays.stream(draw).distinct().toArray()).containsExactly(draw[0], draw[1], draw[2]);
    }

    @Test
    void aMeshIsExactOnlyWhileThatIsCheap() {
        for (int count : new int[] {1000, 1001}) {
            Points points = Layout.EVEN.points(count, 2, 1);
            double[][] coordinates = {points.coordinates(0), points.coordinates(1)};
            Points vertices = Points.of(Mesh.of(coordinates, new int[] {0, 1, 2}, List.of()));
            assertThat(Priors.exponential(vertices, 0, 1, 300).approximation().isPresent())
                    .isEqualTo(count > 1000);
            assertThat(Priors.exponential(points, 0, 1, 300).approximation()).isEmpty();
        }
    }

    @Test
    void onlyThePointsTravel() {
        Points points = Layout.EVEN.points(2000, 2, 1);
        GaussianPrior prior =
                Priors.of(points, 0, 1, CorrelationFunction.exponential(300).withNeighbours());
        assertThat(SerializationUtils.serialize(prior).length).isLessThan(17 * points.count());
        GaussianPrior copy = SerializationUtils.roundtrip(prior);
        assertThat(copy.approximation()).isEqualTo(prior.approximation());
        assertThat(Operators.column(copy.open(), 2000, 7)).isEqualTo(Operators.column(prior.open(), 2000, 7));
    }

    /** Stored runs need these very numbers, on every CPU and in every release. A grid is full of ties. */
    @ParameterizedTest
    @CsvSource({
        "grid, 0.5, 0.3, 0, 150.50616856493892",
        "grid, 1.3, 0.2, 9, 77.9128979108309",
        "PATCHES, 0.5, 100, 0, 422.3270833392647",
        "GRADED, 5, 300, 0, 727.2576777494395",
        "EVEN, Infinity, 900, 0, 885.8547598866999"
    })
    void theRulesNeverChange(String layout, double smoothness, double length, int neighbours, double expected) {
        Points points = layout.equals("grid")
                ? unitSquare(40, 30)
                : Layout.valueOf(layout).points(2500, layout.equals("EVEN") ? 3 : 2, 1);
        double[] lengths = Arrays.copyOf(new double[] {length, length / 2, length}, points.axes());
        CorrelationFunction function =
                CorrelationFunction.matern(smoothness, lengths).turned(30);
        Covariance covariance = Priors.of(
                        points, 0, 1, neighbours == 0 ? function.withNeighbours() : function.withNeighbours(neighbours))
                .open();
        double sum = 0;
        for (double entry : Operators.column(covariance, points.count(), points.count() / 2 + 1)) {
            sum += entry;
        }
        assertThat(sum).isEqualTo(expected);
    }

    @Test
    void badNumbersOfNeighboursAreRefused() {
        CorrelationFunction function = CorrelationFunction.exponential(1);
        assertThatThrownBy(() -> function.withNeighbours(0))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("1 to 200");
        assertThatThrownBy(() -> Priors.of(Points.of(new double[700_000]), 0, 1, function.withNeighbours(200)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("at most 191 neighbours");
    }

    /** Over every row, in every {@code stride}th column. */
    private static double largestError(
            GaussianPrior prior, Points points, double smoothness, double length, int stride) {
        Covariance covariance = prior.open();
        DoubleUnaryOperator kernel = closedForm(smoothness);
        double largest = 0;
        for (int j = 0; j < points.count(); j += stride) {
            double[] column = Operators.column(covariance, points.count(), j);
            for (int i = 0; i < column.length; i++) {
                largest =
                        Math.max(largest, Math.abs(column[i] - kernel.applyAsDouble(distance(points, i, j) / length)));
            }
        }
        return largest;
    }

    private static double distance(Points points, int i, int j) {
        double sum = 0;
        for (int axis = 0; axis < points.axes(); axis++) {
            double offset = points.coordinate(i, axis) - points.coordinate(j, axis);
            sum += offset * offset;
        }
        return Math.sqrt(sum);
    }
}
