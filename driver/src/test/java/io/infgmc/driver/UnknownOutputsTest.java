package io.infgmc.driver;

import static io.infgmc.testing.Runs.resume;
import static io.infgmc.testing.Runs.run;
import static io.infgmc.testing.Runs.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.Result;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.summary.Summary;
import io.infgmc.error.BadInputException;
import io.infgmc.model.linear.LinearModel;
import io.infgmc.prior.FieldPrior;
import io.infgmc.prior.Priors;
import io.infgmc.prior.transform.Transforms;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.store.Draw;
import io.infgmc.store.Variable;
import io.infgmc.unknown.Distribution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The outputs of runs whose sampled vector is not the field. */
class UnknownOutputsTest {
    private static final LinearModel MODEL = LinearModel.of(new double[][] {{1, 1, 0}, {0, 1, -1}});
    private static final FieldPrior GAUSSIAN = FieldPrior.of(Priors.independent(new double[3], new double[] {1, 1, 1}));
    private static final String AWKWARD = "data.noise-scale.a/b: 5%";

    /** In blocks of 50: a whole one and a part. */
    private static final String CHAINS = "chains=2 warmup=8 subspace.lag=4 draws=60";

    private static final String BLIND = "chains=2 kernel=pcn warmup=0 step=0.2 draws=60";
    private static final String PARTICLES = "method=smc particles=40 populations=2 max-moves=2";

    @TempDir
    Path root;

    private static Problem problem(FieldPrior prior, double median) {
        return Problem.of(
                MODEL,
                prior,
                Observations.of(new double[] {2, 0.5}, 1.5)
                        .scaledBy(Distribution.logNormal(median, 0.3), List.of("a/b: 5%", "c")));
    }

    @ParameterizedTest
    @CsvSource({CHAINS, PARTICLES})
    void eachArrayHoldsWhatItsNameSays(String settings) {
        Problem problem = problem(GAUSSIAN.withSd(Distribution.uniform(0.5, 1)).transformed(Transforms.exp()), 1);
        RunFolder run = run(problem, settings, root);
        for (Draw draw : run.block(1, 0)) {
            double[] u = draw.field();
            double[] sampled = draw.sampled();
            for (int node = 0; node < 3; node++) {
                assertThat(u[node]).isCloseTo(Math.exp(draw.gaussian()[node]), within(1e-12));
                assertThat(draw.gaussian()[node]).isCloseTo(draw.unknowns()[0] * sampled[node], within(1e-12));
            }
            assertThat(draw.predicted()).containsExactly(new double[] {u[0] + u[1], u[1] - u[2]}, within(1e-12));
            assertThat(draw.unknowns()[1]).isCloseTo(Math.exp(0.3 * sampled[4]), within(1e-12));
        }

        Result result = Result.open(root.toString());
        Summary summary = run.requireSummary();
        assertThat(result.unknowns()).containsExactly("prior.sd", AWKWARD, "data.noise-scale.c");
        assertThat(summary.unknowns().keySet()).containsExactlyElementsOf(result.unknowns());
        assertThat(summary.dimension()).isEqualTo(3);
        assertThat(summary.unknowns().get("prior.sd").distribution()).isEqualTo(Distribution.uniform(0.5, 1));
        assertThat(summary.unknowns().get(AWKWARD).mean()).isCloseTo(mean(result.drawsOf(AWKWARD)), within(1e-12));
        assertThat(summary.noiseSd()[0])
                .isCloseTo(1.5 * summary.unknowns().get(AWKWARD).q50(), within(1e-12));
        assertThat(result.mean()[2]).isCloseTo(mean(result.draws(2)), within(1e-12));
        assertThat(result.subspace().numRows()).isEqualTo(6);
        assertThatThrownBy(() -> result.drawsOf("prior.mean"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(AWKWARD);

        double[] before = values(run);
        assertThat(values(resume(problem, "", root))).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource({"false, false, 2", "false, true, 2", "true, true, 6"})
    void aLostBlockComesBackToTheBit(boolean unknownSd, boolean transformed, int latent) throws IOException {
        FieldPrior prior = unknownSd ? GAUSSIAN.withSd(Distribution.logNormal(1, 0.2)) : GAUSSIAN;
        Problem problem = problem(transformed ? prior.transformed(Transforms.bounds(0, 2)) : prior, 1);
        RunFolder run = run(problem, BLIND, root);
        assertThat(run.layout().width(Variable.LATENT)).isEqualTo(latent);
        double[] expected = values(run);
        Files.delete(root.resolve("draws.zarr/posterior/data.noise-scale.a%2Fb%3A 5%25/1.1"));

        RunFolder mended = resume(problem, "", root);
        assertThat(values(mended)).isEqualTo(expected);
        assertThat(mended.requireSummary().warnings()).anyMatch(warning -> warning.contains("computed again: 1 block"));
    }

    @Test
    void aLevelSetExtendsAndCountsItsClasses() {
        FieldPrior prior = GAUSSIAN.transformed(Transforms.levels(new double[] {0, 2}, new double[] {0.25}, 0.1));
        Problem problem = problem(prior, 1);
        run(problem, BLIND, root.resolve("parts"));
        assertThatThrownBy(() -> resume(problem(prior, 1.1), "", root.resolve("parts")))
                .hasMessageContaining("The data or the prior differ");
        RunFolder run = resume(problem, "draws=75", root.resolve("parts"));
        assertThat(values(run)).isEqualTo(values(run(problem, BLIND + " draws=75", root.resolve("whole"))));

        for (int node = 0; node < 3; node++) {
            long above = Arrays.stream(run.columns(Variable.GAUSSIAN, node, node + 1)[0])
                    .flatMapToDouble(Arrays::stream)
                    .filter(value -> value > 0.25)
                    .count();
            assertThat(run.classes()[1][node]).isEqualTo(above / 150.0);
            assertThat(run.classes()[0][node]).isEqualTo((150 - above) / 150.0);
        }
    }

    @Test
    void aNumberThatTheDataPullFromItsPriorIsNamed() {
        Observations data = Observations.ofUnknownSd(new double[] {300, -300}, Distribution.logNormal(1, 0.3));
        RunFolder run = run(Problem.of(MODEL, GAUSSIAN, data), CHAINS, root);
        assertThat(run.requireSummary().warnings())
                .anyMatch(warning -> warning.startsWith("The data pull data.noise-sd to"));
    }

    private static double mean(double[][] draws) {
        return Arrays.stream(draws).flatMapToDouble(Arrays::stream).average().orElseThrow();
    }
}
