package io.infgmc.driver.smc;

import static io.infgmc.testing.Runs.resume;
import static io.infgmc.testing.Runs.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infgmc.diagnostics.Marginal;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.summary.Summary;
import io.infgmc.error.NumericalFailure;
import io.infgmc.error.RunStoppedException;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.linear.LinearModel;
import io.infgmc.prior.Priors;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.store.Variable;
import io.infgmc.testing.LinearCase;
import io.infgmc.testing.StubModel;
import io.infgmc.testing.Watched;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Errors are judged by the run's own error bars, which have 7 degrees of freedom. */
@Tag("slow")
@Tag("thorough")
class SmcHardCasesTest {
    /** Student's t with 7 degrees of freedom passes this once in a thousand. */
    private static final double ERRORS = 5.4;

    private static final String SMC = "method=smc ";

    @TempDir
    Path folder;

    /** Observes the square of the first node, and so cannot tell its sign. */
    private static final ForwardModel SQUARE = new StubModel(
            2, 1, field -> new double[] {field[0] * field[0]}, (field, output, node) -> node == 0 ? 2 * field[0] : 0);

    private static Problem observedOnce(double value, double noise) {
        return Problem.of(
                LinearModel.of(new double[][] {{1, 0}}),
                Priors.independent(new double[2], new double[] {1, 1}),
                Observations.of(new double[] {value}, noise));
    }

    private static double logNormal(double x, double sd) {
        return -0.5 * x * x / (sd * sd) - Math.log(sd * Math.sqrt(2 * Math.PI));
    }

    private static void assertEvidence(RunFolder run, double exact, double largestError) {
        Summary summary = run.requireSummary();
        assertThat(summary.logEvidenceSe()).isLessThan(largestError);
        assertThat(Math.abs(summary.logEvidence() - exact)).isLessThan(ERRORS * summary.logEvidenceSe());
    }

    private static double positiveShare(double[] draws) {
        return Arrays.stream(draws).filter(x -> x > 0).count() / (double) draws.length;
    }

    @Test
    void weighsTwoModesThatNoChainCrosses() {
        Problem problem = Problem.of(
                SQUARE,
                Priors.independent(new double[] {0.4, 0}, new double[] {1, 1}),
                Observations.of(new double[] {1}, 0.03));
        double all = 0;
        double positive = 0;
        for (int i = -30_000; i <= 30_000; i++) {
            double x = 1e-4 * i;
            double mass = 1e-4 * Math.exp(logNormal(x - 0.4, 1) + logNormal(x * x - 1, 0.03));
            all += mass;
            positive += x > 0 ? mass : 0;
        }

        RunFolder particles = run(problem, SMC + "particles=4000 max-moves=6", folder.resolve("smc"));
        assertEvidence(particles, Math.log(all), 0.05);
        assertThat(particles.requireSummary().warnings()).anyMatch(warning -> warning.contains("Separate modes"));
        double[] shares = Arrays.stream(particles.columns(Variable.FIELD, 0, 1)[0])
                .mapToDouble(SmcHardCasesTest::positiveShare)
                .toArray();
        double share = Arrays.stream(shares).sum() / 8;
        double error = Math.sqrt(
                Arrays.stream(shares).map(s -> (s - share) * (s - share)).sum() / (7 * 8));
        assertThat(error).isLessThan(0.02);
        assertThat(Math.abs(share - positive / all)).isLessThan(ERRORS * error);

        RunFolder chains = run(problem, "chains=8 warmup=48 draws=1000", folder.resolve("mcmc"));
        assertThat(Arrays.stream(chains.columns(Variable.FIELD, 0, 1)[0]).map(SmcHardCasesTest::positiveShare))
                .containsOnly(0.0, 1.0);
        assertThat(chains.requireSummary().converged()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"pcn", "dr-mmala", "dr-mhmc reduction=prior", "mhmc", "dili", "dili-prior"})
    void anyKernelCanBeTheMove(String kernel) {
        LinearCase exact = LinearCase.of(4, 2, 0.3, 3);
        RunFolder run = run(exact.problem(), SMC + "kernel=" + kernel, folder);

        assertEvidence(run, exact.logEvidence(), 0.1);
        for (int node = 0; node < 4; node++) {
            Marginal found = run.marginals().get(node);
            assertThat(Math.abs(found.mean() - exact.mean()[node])).isLessThan(ERRORS * found.mcseMean());
        }
    }

    @Test
    void aMisfitOf1e12UnderThePrior() {
        RunFolder run = run(observedOnce(1, 1e-6), SMC + "particles=800", folder);

        assertThat(run.requireSummary().stages().get(0).temperature()).isLessThan(1e-11);
        assertEvidence(run, logNormal(1, 1), 0.25);
        assertThat(run.marginals().get(0).sd()).isBetween(0.85e-6, 1.15e-6);
    }

    @Test
    void particlesWhoseSolveFailsHaveNoWeight() {
        Problem halved = Watched.problem(observedOnce(0, 0.5), field -> {
            if (field[1] < 0) {
                throw new NumericalFailure("Negative.");
            }
        });
        RunFolder run = run(halved, SMC + "particles=2000", folder);

        assertEvidence(run, Math.log(0.5) + logNormal(0, Math.sqrt(1.25)), 0.06);
        assertThat(Arrays.stream(run.columns(Variable.FIELD, 1, 2)[0]).map(SmcHardCasesTest::positiveShare))
                .containsOnly(1.0);
        assertThat(run.requireSummary().failedEvaluations()).isGreaterThan(900);
    }

    @Test
    void aHandfulOfParticles() {
        Summary summary = run(observedOnce(0.3, 0.1), SMC + "particles=4 populations=2", folder)
                .requireSummary();

        assertThat(summary.draws()).isEqualTo(2);
        assertThat(summary.logEvidence()).isFinite();
        assertThat(summary.converged()).isFalse();
    }

    @Test
    void movesThatAreAllRefusedCollapseThePopulation() {
        Summary summary = run(observedOnce(0.3, 0.002), SMC + "particles=80 kernel=pcn step=4 max-moves=1", folder)
                .requireSummary();

        assertThat(summary.converged()).isFalse();
        assertThat(summary.warnings().get(0)).contains("collapsed");
    }

    @Test
    void stopsIfEveryParticleFails() {
        Problem hopeless = Watched.problem(observedOnce(0, 1), field -> {
            throw new NumericalFailure("No.");
        });
        assertThatThrownBy(() -> run(hopeless, SMC + "particles=16", folder))
                .isInstanceOf(RunStoppedException.class)
                .hasMessageContaining("every one of the 16 particles");
    }

    @Test
    void stopsIfTemperingStallsAndCanGoOn() {
        Problem sharp = observedOnce(0, 0.01);
        assertThatThrownBy(() -> run(sharp, SMC + "particles=80 max-stages=2", folder))
                .isInstanceOf(RunStoppedException.class)
                .hasMessageContainingAll("stalled", "sampler.max-stages");
        assertThat(resume(sharp, "max-stages=50", folder).requireSummary().stages())
                .hasSizeGreaterThan(2);
    }
}
