package io.infgmc.driver.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.diagnostics.Marginal;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.Settings;
import io.infgmc.driver.summary.Summary;
import io.infgmc.error.BadInputException;
import io.infgmc.error.NumericalFailure;
import io.infgmc.error.RunStoppedException;
import io.infgmc.prior.Priors;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.problem.Role;
import io.infgmc.store.Variable;
import io.infgmc.store.fs.Folder;
import io.infgmc.testing.LinearCase;
import io.infgmc.testing.Runs;
import io.infgmc.testing.StubModel;
import io.infgmc.testing.Watched;
import io.infgmc.unknown.Distribution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class SmootherTest {
    private static final String SMOOTHER = "method=ensemble ";
    private static final AtomicInteger SOLVES = new AtomicInteger();
    private static final LinearCase SMALL = LinearCase.of(6, 3, 0.1, 1);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1e-4})
    void findsALinearPosteriorAndCallsItApproximate(double noise) throws IOException {
        LinearCase exact = LinearCase.of(30, 8, noise, 2);
        RunFolder run = Runs.run(exact.problem(), SMOOTHER + "members=1000 iterations=2", folder);

        // Each of two regressions on 8 data adds that many variances of a mean.
        double error = Math.sqrt((1 + 2 * 8.0) / 1000);
        List<Marginal> nodes = run.marginals();
        for (int node = 0; node < 30; node++) {
            assertThat(nodes.get(node).mean()).isCloseTo(exact.mean()[node], within(4.5 * error * exact.sd()[node]));
            assertThat(nodes.get(node).sd() / exact.sd()[node])
                    .isCloseTo(1, within(4.5 / Math.sqrt(2 * 1000) + error * error));
            assertThat(List.of(
                            nodes.get(node).mcseMean(),
                            nodes.get(node).essBulk(),
                            nodes.get(node).rHat()))
                    .containsOnly(Double.NaN);
        }
        Summary summary = run.requireSummary();
        assertThat(summary.approximate()).isTrue();
        assertThat(summary.converged()).isFalse();
        assertThat(summary.warnings()).singleElement().asString().contains("approximate");
        assertThat(List.of(summary.logEvidence(), summary.rHatMax(), summary.acceptance()))
                .containsOnly(Double.NaN);
        assertThat(summary.solves()).isEqualTo(new Summary.Solves(0, 3000, 3L));
        assertThat(Files.readString(folder.resolve("draws.zarr/posterior/.zattrs")))
                .contains("approximate");
    }

    /** Without the correction these members would agree to the noise's 0.01, and be wrong by the prior's 1. */
    @Test
    void doesNotCollapseWithMoreDataThanMembers() {
        LinearCase exact = LinearCase.of(400, 100, 0.01, 3);
        RunFolder run = Runs.run(exact.problem(), SMOOTHER + "members=40 iterations=2", folder);

        List<Marginal> nodes = run.marginals();
        double squares = StubModel.sum(
                400,
                node -> Math.pow(
                        (nodes.get(node).mean() - exact.mean()[node])
                                / nodes.get(node).sd(),
                        2));
        assertThat(squares / 400).isLessThan(1);
        assertThat(run.requireSummary().warnings()).anyMatch(warning -> warning.contains("Raise sampler.members"));
    }

    /** One datum of the first node has the posterior N(0.8, 0.2); the rows that are not fitted must add nothing. */
    @Test
    void heedsRolesAndWorksOnSeveralBlocks() {
        int nodes = 5000;
        Problem problem = Problem.of(
                new StubModel(nodes, 3, field -> new double[] {field[0], field[nodes - 1], field[1]}),
                Priors.independent(new double[nodes], StubModel.each(nodes, node -> 1)),
                Observations.of(
                        new double[] {50, 1, Double.NaN},
                        new double[] {0.01, 0.5, Double.NaN},
                        List.of(Role.CHECK, Role.FIT, Role.FORECAST)));
        RunFolder run = Runs.run(problem, SMOOTHER + "members=500 iterations=1", folder);

        Marginal seen = run.marginals().get(nodes - 1);
        assertThat(seen.mean()).isCloseTo(0.8, within(4.5 * Math.sqrt(0.2 * 2 / 500)));
        assertThat(seen.sd() / Math.sqrt(0.2)).isCloseTo(1, within(4.5 / Math.sqrt(1000)));
        assertThat(run.marginals().get(0).mean()).isCloseTo(0, within(4.5 * Math.sqrt(2.0 / 500)));
        assertThat(run.requireSummary().predicted().get(1).mean()).isEqualTo(seen.mean());
    }

    @Test
    void replacesFailedMembersAndRepeatsToTheBitAfterStops() throws IOException {
        Problem problem = Watched.problem(SMALL.problem(), field -> {
            SOLVES.incrementAndGet();
            if (Double.hashCode(field[0]) % 5 == 0) {
                throw new NumericalFailure("No answer.");
            }
        });
        String words = SMOOTHER + "members=30 iterations=2";
        RunFolder whole = Runs.run(problem, words, folder.resolve("whole"));
        Summary summary = whole.requireSummary();
        assertThat(summary.failedEvaluations()).isPositive();
        assertThat(summary.solves().sampling()).isEqualTo(90 + summary.failedEvaluations());
        assertThat(whole.columns(Variable.FIELD, 0, 1)[0][0]).hasSize(30).doesNotHaveDuplicates();

        Path cut = folder.resolve("cut");
        SOLVES.set(0);
        assertThatThrownBy(() -> Runs.run(problem, words + " max-solves=50", cut))
                .isInstanceOf(RunStoppedException.class)
                .hasMessageContaining("after 50 solves, in round 2 of 3");
        assertThat(SOLVES).hasValue(50);
        Folder.of(cut.toString()).delete("particles");
        assertThat(Runs.values(Runs.resume(problem, "max-solves=1000", cut))).isEqualTo(Runs.values(whole));
        // One checks that the model is the same, and none is repeated.
        assertThat(SOLVES.get()).isEqualTo(summary.solves().sampling() + 1);

        Folder.of(cut.toString()).delete("draws.zarr");
        assertThat(Runs.values(Runs.resume(problem, "", cut))).isEqualTo(Runs.values(whole));
        assertThat(SOLVES.get()).isEqualTo(summary.solves().sampling() + 2);
    }

    @Test
    void givesUpOnAModelThatAlwaysFails() {
        Problem problem = Watched.problem(SMALL.problem(), field -> {
            throw new NumericalFailure("No licence.");
        });

        assertThatThrownBy(() -> Runs.run(problem, SMOOTHER, folder))
                .isInstanceOf(RunStoppedException.class)
                .hasMessageContainingAll("member 0", "No licence.");
    }

    @Test
    void startsEachChainAtAnotherMember() {
        Path members = folder.resolve("members");
        double[] stored = Runs.run(SMALL.problem(), SMOOTHER + "members=20 iterations=1", members)
                .columns(Variable.FIELD, 0, 1)[0][0];
        String words = "kernel=pcn step=1e-30 warmup=0 draws=1 start-run=" + members;

        double[][] first =
                Runs.run(SMALL.problem(), words, folder.resolve("chains")).columns(Variable.FIELD, 0, 1)[0];

        assertThat(StubModel.each(4, chain -> first[chain][0]))
                .containsExactly(StubModel.each(4, chain -> stored[5 * chain + 4]), within(1e-9));
        assertThatThrownBy(() -> Runs.run(LinearCase.of(6, 3, 0.1, 2).problem(), words, folder.resolve("other")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("other data");
    }

    @Test
    void refusesWhatItCannotDo() {
        Problem linear = SMALL.problem();
        Observations data = linear.observations().orElseThrow();
        Map.of(
                        "log density",
                                Problem.ofLogLikelihood(new StubModel(6, 1, field -> new double[1]), linear.prior()),
                        "Gaussian noise", Problem.of(linear.model(), linear.prior(), data.withStudentT(4)),
                        "known noise level",
                                Problem.of(linear.model(), linear.prior(), data.scaledBy(Distribution.logNormal(1, 2))))
                .forEach((reason, problem) -> assertThatThrownBy(() -> Runs.run(problem, SMOOTHER, folder))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining(reason));
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource({
        "seed=1, 400, 4",
        "max-solves=3000, 570, 4",
        "max-solves=300, 95, 2",
        "max-solves=1000 iterations=9, 95, 9",
        "max-solves=1e9, 2000, 4"
    })
    void sizesItselfToABudget(String words, int members, int iterations) {
        Settings settings = Settings.of(Runs.settings(SMOOTHER + words));

        assertThat(List.of(settings.draws(), settings.count(Key.ITERATIONS))).containsExactly(members, iterations);
    }
}
