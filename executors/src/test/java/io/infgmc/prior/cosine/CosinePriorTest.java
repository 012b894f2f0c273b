package io.infgmc.prior.cosine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.error.BadInputException;
import io.infgmc.linalg.Dense;
import io.infgmc.prior.Covariance;
import io.infgmc.space.Grid;
import io.infgmc.space.Points;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CosinePriorTest {
    /** Gives the unit vector number {@code one} in place of white noise. */
    private static RandomGenerator unit(int one) {
        return new RandomGenerator() {
            private int calls;

            @Override
            public long nextLong() {
                throw new UnsupportedOperationException();
            }

            @Override
            public double nextGaussian() {
                return calls++ == one ? 1 : 0;
            }
        };
    }

    @Property(tries = 20, seed = "1")
    void drawsHaveTheCovarianceThatIsApplied(
            @ForAll @IntRange(min = 1, max = 7) int nx, @ForAll @IntRange(min = 1, max = 7) int ny, @ForAll long seed) {
        var random = new SplittableRandom(seed);
        Grid grid = Grid.ofCells(
                random.doubles(nx + 1, -3, 5).sorted().toArray(),
                random.doubles(ny + 1, 1, 2).sorted().toArray());
        Covariance covariance = CosinePrior.of(Points.of(grid), 1, 0.7, 2, 0.3).open();
        double[] vector = random.doubles((long) nx * ny).toArray();
        double[] expected = new double[vector.length];
        double[] column = new double[vector.length];
        for (int mode = 0; mode < vector.length; mode++) {
            covariance.draw(unit(mode), column);
            Dense.addScaled(Dense.dot(column, vector), column, expected);
        }
        covariance.apply(vector, column);
        assertThat(column).containsExactly(expected, within(1e-12));
    }

    @Test
    void onEvenCellsTheModesAreEigenvectorsAndTheMeanVarianceIsSdSquared() {
        Points nodes = Points.of(Grid.ofCells(
                IntStream.rangeClosed(0, 10).mapToDouble(i -> 5 + 2 * i).toArray(),
                IntStream.rangeClosed(0, 8).asDoubleStream().toArray()));
        CosinePrior prior = CosinePrior.of(nodes, -2, 0.2, Math.sqrt(15), 1);
        assertThat(prior.mean()).hasSize(80).containsOnly(-2);
        Covariance covariance = prior.open();
        double[] result = new double[80];
        double trace = 0;
        for (int n = 0; n < 80; n++) {
            double[] unit = new double[80];
            unit[n] = 1;
            covariance.apply(unit, result);
            trace += result[n];
            assertThat(prior.variances()[n]).isCloseTo(result[n], within(1e-14));
        }
        assertThat(trace / 80).isCloseTo(0.04, within(1e-14));

        covariance.apply(IntStream.range(0, 80).mapToDouble(n -> 1).toArray(), result);
        double operator = 1 + 15 * Math.pow(3 * Math.PI / 20, 2) + Math.pow(2 * Math.PI / 8, 2);
        double eigenvalue = result[0] / (operator * operator);
        double[] mode = IntStream.range(0, 80)
                .mapToDouble(n -> Math.cos(3 * Math.PI * (nodes.coordinate(n, 0) - 5) / 20)
                        * Math.cos(2 * Math.PI * nodes.coordinate(n, 1) / 8))
                .toArray();
        covariance.apply(mode, result);
        Dense.addScaled(-eigenvalue, mode, result);
        assertThat(result).containsOnly(new double[] {0}, within(1e-14));
    }

    @Test
    void badInputIsNamed() {
        double[] lines = {0, 1};
        assertThatThrownBy(() -> CosinePrior.of(Points.of(lines, lines), 0, 1, 1, 1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("grid");
        assertThatThrownBy(() -> CosinePrior.of(Points.of(Grid.ofPoints(lines, lines)), 0, 1, 1, 0))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("length along y");
    }
}
