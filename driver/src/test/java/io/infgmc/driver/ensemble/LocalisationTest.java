package io.infgmc.driver.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.diagnostics.Marginal;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.error.BadInputException;
import io.infgmc.error.RunStoppedException;
import io.infgmc.linalg.Dense;
import io.infgmc.linalg.DenseCholesky;
import io.infgmc.prior.FieldPrior;
import io.infgmc.prior.Priors;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.space.Points;
import io.infgmc.testing.Runs;
import io.infgmc.testing.StubModel;
import io.infgmc.unknown.Distribution;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A long line with a short correlation length, of which every second node is measured. */
@Tag("slow")
class LocalisationTest {
    private static final int NODES = 400;
    private static final int DATA = 200;
    private static final int MEMBERS = 100;
    private static final double LENGTH = 3;
    private static final double NOISE = 0.5;
    private static final String SMOOTHER = "method=ensemble iterations=2 members=" + MEMBERS;
    private static final Points LINE = Points.of(StubModel.each(NODES, node -> node));
    private static final double[] VALUES = new Random(1).doubles(DATA, -1, 1).toArray();
    private static final Observations MEASURED =
            Observations.of(VALUES, NOISE).at(Points.of(StubModel.each(DATA, row -> 2 * row)));
    private static final FieldPrior PRIOR = FieldPrior.of(Priors.exponential(LINE, 0, 1, LENGTH));

    @TempDir
    Path folder;

    private static Problem problem(FieldPrior prior, Observations data) {
        return Problem.of(new StubModel(NODES, DATA, field -> StubModel.each(DATA, row -> field[2 * row])), prior, data)
                .withNodes(LINE);
    }

    /** The rms error of the means, and the mean ratio of the sds, against kriging. */
    private static double[] errors(RunFolder run) {
        double[][] among = new double[DATA][];
        Arrays.setAll(among, i -> StubModel.each(DATA, j -> covariance(2 * i, 2 * j) + (i == j ? NOISE * NOISE : 0)));
        DenseCholesky factor = DenseCholesky.of(among);
        List<Marginal> found = run.marginals();
        double squares = 0;
        double ratios = 0;
        for (int node : IntStream.range(0, NODES).toArray()) {
            double[] with = StubModel.each(DATA, row -> covariance(node, 2 * row));
            double[] weights = factor.solve(with);
            double sd = Math.sqrt(1 - Dense.dot(weights, with));
            squares += Math.pow((found.get(node).mean() - Dense.dot(weights, VALUES)) / sd, 2);
            ratios += found.get(node).sd() / sd;
        }
        return new double[] {Math.sqrt(squares / NODES), ratios / NODES};
    }

    private static double covariance(int node, int other) {
        return Math.exp(-Math.abs(node - other) / LENGTH);
    }

    @Test
    void findsThePosteriorWithTwiceAsManyDataAsMembers() {
        RunFolder local = Runs.run(problem(PRIOR, MEASURED), SMOOTHER, folder.resolve("local"));
        RunFolder global = Runs.run(problem(PRIOR, MEASURED), SMOOTHER + " localisation=none", folder.resolve("all"));

        // Some 6 data lie within two lengths of a node, and each of two regressions on them adds that many variances of
        // a mean.
        double variance = (1 + 2 * 6.0) / MEMBERS;
        assertThat(errors(local)[0]).isLessThan(Math.sqrt(variance));
        assertThat(errors(local)[1]).isCloseTo(1, within(variance));
        assertThat(errors(global)[0]).as("the same bound, unlocalised").isGreaterThan(Math.sqrt(variance));
        assertThat(local.requireSummary().warnings())
                .anyMatch(warning -> warning.contains("localised"))
                .noneMatch(warning -> warning.contains("Raise sampler.members"));
    }

    @Test
    void leavesAloneDataThatDependOnFarNodes() {
        Problem problem = Problem.of(
                        new StubModel(NODES, 1, field ->
                                new double[] {StubModel.sum(NODES, node -> field[node]) / NODES}),
                        Priors.exponential(LINE, 0, 1, 10 * NODES),
                        Observations.of(new double[] {1}, NOISE).at(Points.of(new double[] {0})))
                .withNodes(LINE);

        assertThat(Runs.values(Runs.run(problem, SMOOTHER, folder.resolve("auto"))))
                .isEqualTo(Runs.values(Runs.run(problem, SMOOTHER + " localisation=none", folder.resolve("none"))));
    }

    @Test
    void movesUnknownNumbersAndRepeatsToTheBitAfterAStop() {
        Problem problem = problem(PRIOR.withMean(Distribution.normal(3, 2)), MEASURED);
        String words = SMOOTHER + " localisation=12";
        RunFolder whole = Runs.run(problem, words, folder.resolve("whole"));
        assertThatThrownBy(() -> Runs.run(problem, words + " max-solves=250", folder.resolve("cut")))
                .isInstanceOf(RunStoppedException.class);

        assertThat(Runs.values(Runs.resume(problem, "max-solves=300", folder.resolve("cut"))))
                .isEqualTo(Runs.values(whole));
        // The data have a mean of 0, over some 60 independent stretches.
        assertThat(whole.requireSummary().unknowns().get("prior.mean").mean())
                .isCloseTo(0, within(4.5 / Math.sqrt(60)));
    }

    /** The blocks cut through the lattice, and the last one ends in padding. */
    @Test
    void movesABlockAsItMovesThoseUnknownsOfTheWhole() {
        Problem problem = problem(PRIOR.withMean(Distribution.normal(0, 1)), MEASURED);
        Random random = new Random(2);
        double[][] members = new double[20][];
        double[][] residuals = new double[20][];
        Arrays.setAll(members, member -> random.doubles(NODES + 1).toArray());
        Arrays.setAll(residuals, member -> random.doubles(DATA).toArray());
        LocalUpdate update = new LocalUpdate(25, residuals, 0.5, 1, 0);
        double[][] whole = update.apply(problem, 0, members);

        for (int first : new int[] {0, 150, 300}) {
            double[][] block = Arrays.stream(members)
                    .map(member -> Arrays.copyOfRange(member, first, first + 150))
                    .toArray(double[][]::new);
            assertThat(update.apply(problem, first, block)[7])
                    .containsExactly(Arrays.copyOfRange(whole[7], first, first + 150), within(1e-12));
        }
        assertThat(whole[7][NODES]).isNotEqualTo(members[7][NODES]);
    }

    @Test
    void refusesADistanceWhereThereAreNoPlaces() {
        assertThatThrownBy(() ->
                        Runs.run(problem(PRIOR, Observations.of(VALUES, NOISE)), SMOOTHER + " localisation=5", folder))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("needs positions");
    }
}
