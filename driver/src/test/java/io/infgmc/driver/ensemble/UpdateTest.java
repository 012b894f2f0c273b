package io.infgmc.driver.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.linalg.Dense;
import io.infgmc.linalg.DenseCholesky;
import io.infgmc.testing.StubModel;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class UpdateTest {
    /** With no perturbation, each member must move by a Kalman gain that is worked out afresh from the others. */
    @Property(tries = 60, seed = "1")
    void movesEachMemberByTheGainOfTheOthers(
            @ForAll @IntRange(min = 4, max = 14) int count,
            @ForAll @IntRange(min = 1, max = 20) int rows,
            @ForAll long seed) {
        Random random = new Random(seed);
        double[][] members = normals(count, 3, random);
        double[][] residuals = normals(count, rows, random);
        double share = 0.1 + random.nextDouble();

        // Equal streams give equal perturbations, which centring removes.
        double[][] moved = Update.of(new Residuals(residuals), share, member -> new Random(1))
                .apply(members);

        for (int member = 0; member < count; member++) {
            double[][] x = centredWithout(members, member);
            double[][] y = centredWithout(residuals, member);
            double[][] matrix = new double[rows][];
            Arrays.setAll(
                    matrix,
                    i -> StubModel.each(
                            rows,
                            j -> StubModel.sum(y.length, k -> y[k][i] * y[k][j]) + (i == j ? (count - 1) / share : 0)));
            double[] weights = Dense.project(y, DenseCholesky.of(matrix).solve(residuals[member]));
            double[] start = members[member];
            assertThat(moved[member])
                    .containsExactly(
                            StubModel.each(3, i -> start[i] - StubModel.sum(x.length, k -> weights[k] * x[k][i])),
                            within(1e-9));
        }
    }

    @Test
    void leavesWhatThePriorFixesAndWhatNoDatumSees() {
        double[][] members = normals(30, 2, new Random(1));
        Stream.of(members).forEach(member -> member[0] = 0.1);

        Update informed = Update.of(new Residuals(normals(30, 4, new Random(2))), 1, Random::new);
        Update blind = Update.of(new Residuals(new double[30][4]), 1, Random::new);

        assertThat(Stream.of(informed.apply(members)).map(member -> member[0])).containsOnly(0.1);
        assertThat(blind.apply(members)).isDeepEqualTo(members);
    }

    @Property(tries = 100, seed = "1")
    void sharesGrowAndAddUpToOne(
            @ForAll @IntRange(min = 1, max = 50) int updates, @ForAll @IntRange(min = -3, max = 30) int digits) {
        double[] shares = Shares.of(updates, Math.pow(10, digits), 25);

        assertThat(Arrays.stream(shares).sum()).isCloseTo(1, within(1e-12));
        assertThat(shares[0]).isPositive();
        IntStream.range(1, updates).forEach(k -> assertThat(shares[k]).isGreaterThan(shares[k - 1] * (1 - 1e-12)));
    }

    @Test
    void replacementsHaveTheEnsemblesMeanAndVariance() throws IOException {
        int count = 20_000;
        Replacements replacements = new Replacements(1, 2, count);
        double[] values = new double[count];
        for (int member = 0; member < count; member++) {
            values[member] = replacements.member(member, 1, donor -> new double[] {donor % 2 == 0 ? 4 : 6})[0];
        }

        assertThat(StubModel.sum(count, k -> values[k]) / count).isCloseTo(5, within(4.5 / Math.sqrt(count)));
        assertThat(StubModel.sum(count, k -> Math.pow(values[k] - 5, 2)) / count)
                .isCloseTo(1, within(4.5 * Math.sqrt(2.0 / count)));
    }

    private static double[][] normals(int count, int size, Random random) {
        return Stream.generate(() -> StubModel.each(size, i -> 1 + random.nextGaussian()))
                .limit(count)
                .toArray(double[][]::new);
    }

    private static double[][] centredWithout(double[][] all, int left) {
        double[][] others = IntStream.range(0, all.length)
                .filter(k -> k != left)
                .mapToObj(k -> all[k])
                .toArray(double[][]::new);
        double[] mean =
                StubModel.each(all[0].length, i -> StubModel.sum(others.length, k -> others[k][i]) / others.length);
        return Stream.of(others)
                .map(row -> StubModel.each(row.length, i -> row[i] - mean[i]))
                .toArray(double[][]::new);
    }
}
