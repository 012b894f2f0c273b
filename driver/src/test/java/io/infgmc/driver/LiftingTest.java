package io.infgmc.driver;

import static io.infgmc.testing.Runs.resume;
import static io.infgmc.testing.Runs.run;
import static io.infgmc.testing.Runs.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.diagnostics.Marginal;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.summary.Summary;
import io.infgmc.error.BadInputException;
import io.infgmc.error.RunStoppedException;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.testing.Parabola;
import io.infgmc.testing.Runs;
import io.infgmc.testing.StubModel;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** When {@code auto} turns to the lifted kernel, and what comes of it. */
@Tag("slow")
class LiftingTest {
    @TempDir
    Path root;

    private static Problem ellipticWithNoise(double sd) {
        Problem usual = Runs.smallElliptic();
        Observations data = usual.observations().orElseThrow();
        return Problem.of(usual.model(), usual.prior(), Observations.of(StubModel.each(data.count(), data::value), sd));
    }

    @Test
    void chainsFindAPosteriorThatIsACurve() {
        Parabola parabola = new Parabola(1e-6);
        RunFolder run = run(parabola.problem(), "", root);

        assertThat(run.requireSummary().liftedRank()).isEqualTo(1);
        assertThat(run.requireSummary().converged()).isTrue();
        Marginal x = run.marginals().get(0);
        assertThat(x.mean()).isCloseTo(parabola.mean(y -> Parabola.DATUM - y * y), within(5 * x.mcseMean()));
    }

    @Test
    void particlesFindItsEvidence() {
        Parabola parabola = new Parabola(1e-4);
        Summary summary = run(parabola.problem(), "method=smc particles=640 populations=16", root)
                .requireSummary();

        assertThat(summary.liftedRank()).isEqualTo(1);
        assertThat(summary.converged()).isTrue();
        // Student's t with 15 degrees passes 5 once in 6000 times.
        assertThat(summary.logEvidence()).isCloseTo(parabola.logEvidence(), within(5 * summary.logEvidenceSe()));
        assertThat(summary.logEvidenceSe()).isLessThan(0.25);
    }

    @ParameterizedTest
    @ValueSource(doubles = {5e-3, 1e-4, 1e-6})
    void itLiftsWhereThatIsCheaperAndGoesOnFromAnyStop(double noise) {
        Problem problem = ellipticWithNoise(noise);
        RunFolder straight = run(problem, "draws=20", root.resolve("straight"));
        Summary summary = straight.requireSummary();
        assertThat(summary.liftedRank()).isEqualTo(noise < 1e-3 ? Integer.valueOf(4) : null);

        Path stopped = root.resolve("stopped");
        long warmup = summary.solves().warmup();
        assertThatThrownBy(() -> run(problem, "draws=20 max-solves=" + 3 * warmup / 4, stopped))
                .isInstanceOf(RunStoppedException.class);
        assertThat(values(resume(problem, "max-solves=" + 100 * warmup, stopped)))
                .isEqualTo(values(straight));
    }

    @Test
    void aStepThatTheUserSetsKeepsTheUsualKernel() {
        assertThat(run(ellipticWithNoise(1e-6), "step=1e-6 leapfrog=2 warmup=4 draws=4", root)
                        .requireSummary()
                        .liftedRank())
                .isNull();
    }

    @Test
    void anAdjointThatIsALittleWrongIsNeverLifted() {
        StubModel model = new StubModel(
                3,
                1,
                u -> new double[] {u[0] + u[1] * u[1]},
                (u, output, node) -> node == 0 ? 1 : node == 1 ? 1.9 * u[1] : 0);
        Problem problem = Problem.of(model, Parabola.PRIOR, Observations.of(new double[] {Parabola.DATUM}, 1e-4));
        Summary summary =
                run(problem, "warmup=12 draws=4", root.resolve("auto")).requireSummary();

        assertThat(summary.liftedRank()).isNull();
        assertThat(summary.warnings())
                .filteredOn(text -> text.contains("needs an adjoint that is exact"))
                .hasSize(1);
        assertThatThrownBy(() -> run(problem, "kernel=lifted", root.resolve("lifted")))
                .isInstanceOf(RunStoppedException.class)
                .hasMessageContaining("sampler.kernel = refined-hmc");
    }

    @Test
    void aLogDensityHasNoNoiseToLift() {
        Problem problem = Problem.ofLogLikelihood(Parabola.MODEL, Parabola.PRIOR);
        assertThatThrownBy(() -> run(problem, "kernel=lifted", root))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("needs data with their noise");
    }
}
