package io.infgmc.driver;

import static io.infgmc.testing.Runs.resume;
import static io.infgmc.testing.Runs.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infgmc.diagnostics.Marginal;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.settings.Settings;
import io.infgmc.driver.summary.Summary;
import io.infgmc.error.NumericalFailure;
import io.infgmc.model.linear.LinearModel;
import io.infgmc.prior.Priors;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.testing.LinearCase;
import io.infgmc.testing.Runs;
import io.infgmc.testing.StubModel;
import io.infgmc.testing.Watched;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerdictTest {
    private static final String QUICK = "warmup=60 subspace.lag=20 ";
    private static final Problem SHARP = LinearCase.of(20, 5, 0.01, 1).problem();

    @TempDir
    Path folder;

    private static Problem firstNodeObserved(double value, double noise, double... priorSds) {
        double[][] row = new double[1][priorSds.length];
        row[0][0] = 1;
        return Problem.of(
                LinearModel.of(row),
                Priors.independent(new double[priorSds.length], priorSds),
                Observations.of(new double[] {value}, noise));
    }

    @Test
    void aShortPcnRunIsNotConvergedAndGetsAdvice() {
        Summary summary = run(SHARP, QUICK + "kernel=pcn draws=300", folder).requireSummary();

        assertThat(summary.converged()).isFalse();
        assertThat(String.join(" ", summary.warnings()))
                .contains("sampler.kernel = auto", "R-hat")
                .containsPattern("(bulk|tail|spread) effective sample size of node")
                .doesNotContain("sampler.draws=");
    }

    @Test
    void theAdvisedDrawsSuffice() {
        String advice = run(SHARP, QUICK + "draws=60", folder)
                .requireSummary()
                .warnings()
                .get(0);
        Matcher draws = Pattern.compile("sampler.(draws=\\d+)").matcher(advice);
        assertThat(draws.find()).as(advice).isTrue();
        assertThat(resume(SHARP, draws.group(1), folder).requireSummary().converged())
                .isTrue();
    }

    @Test
    void aStepAtFaultIsNamedAndNoDrawsAreAskedFor() {
        assertThat(run(SHARP, QUICK + "step=1e-4 leapfrog=1 draws=300", folder)
                        .requireSummary()
                        .warnings()
                        .get(0))
                .contains("The step is too short", "Raise sampler.step")
                .doesNotContain("sampler.draws");
    }

    @Test
    void aChainThatBeginsFarAwayIsNamedHoweverLongItRuns() {
        Summary summary = run(
                        firstNodeObserved(3, 0.1, 1), "kernel=pcn step=0.02 start=prior warmup=0 draws=20000", folder)
                .requireSummary();
        assertThat(summary.rHatMax()).isLessThan(1.01);
        assertThat(summary.converged()).isFalse();
        assertThat(summary.warnings().get(0)).contains("had not reached the posterior", "longer sampler.warmup");
    }

    @Test
    void startsThatCannotBeUsedAreRefusedOrNamed() {
        for (String words : List.of("starts=3", "starts=1001", "starts=8 start=prior")) {
            assertThatThrownBy(() -> Settings.of(Runs.settings(words))).hasMessageContaining("sampler.starts");
        }
        Problem blackBox = LinearCase.of(3, 1, 1, 1).through(new StubModel(3, 1, field -> new double[] {field[0]}));
        assertThat(run(blackBox, "kernel=pcn starts=8 warmup=10 draws=10", folder)
                        .requireSummary()
                        .warnings())
                .anyMatch(warning -> warning.contains("sampler.starts has no effect"));
    }

    @Test
    void fewUnknownsWithoutAnAdjointGetMorePatienceUnlessItIsSet() {
        Problem blackBox = LinearCase.of(3, 1, 1, 1).through(new StubModel(3, 1, field -> new double[] {field[0]}));
        assertThat(Settings.of(Map.of())
                        .with(Map.of("sampler.seed", "2"))
                        .suitedTo(blackBox)
                        .mostDraws())
                .isEqualTo(20_000);
        assertThat(Settings.of(Map.of("sampler.patience", "5"))
                        .suitedTo(blackBox)
                        .mostDraws())
                .isEqualTo(5000);
    }

    @Test
    void aStuckChainHasNoEss() {
        Summary summary =
                run(SHARP, QUICK + "kernel=pcn step=4 draws=100", folder).requireSummary();

        assertThat(summary.converged()).isFalse();
        assertThat(summary.essBulk().max()).isNaN();
        assertThat(summary.warnings().get(0)).contains("stuck", "Lower sampler.step");
    }

    @Test
    void dataThatThePriorCannotExplainAreFlagged() {
        Summary summary = run(firstNodeObserved(20, 1, 1), QUICK, folder).requireSummary();

        assertThat(summary.converged()).isTrue();
        assertThat(summary.warnings())
                .satisfiesExactly(
                        fit -> assertThat(fit).contains("The fit is poor"),
                        outlier -> assertThat(outlier).contains("is an outlier"));
    }

    @Test
    void failedSolvesAreCountedRejections() {
        Problem halved = Watched.problem(firstNodeObserved(0, 1, 1), field -> {
            if (field[0] < 0) {
                throw new NumericalFailure("Negative.");
            }
        });
        RunFolder run = run(halved, QUICK + "draws=4000", folder);

        Marginal halfNormal = run.marginals().get(0);
        assertThat(Math.abs(halfNormal.mean() - Math.sqrt(1 / Math.PI))).isLessThan(4 * halfNormal.mcseMean());
        assertThat(run.requireSummary().failedEvaluations()).isPositive();
        assertThat(run.requireSummary().warnings()).anyMatch(warning -> warning.contains("The model failed"));
    }

    @Test
    void aRunOfNoSetLengthGoesOnUntilItConvergesOrItsPatienceEnds() {
        String crawling = QUICK + "step=0.01 leapfrog=1";
        assertThat(run(SHARP, QUICK, folder.resolve("easy")).requireSummary().draws())
                .isEqualTo(1000);
        assertThat(run(SHARP, crawling, folder.resolve("open")).requireSummary().draws())
                .isEqualTo(5000);
        assertThat(run(SHARP, crawling + " draws=1000", folder.resolve("set"))
                        .requireSummary()
                        .draws())
                .isEqualTo(1000);
    }

    @Test
    void aTargetEssExtendsTheRunUpToItsCap() {
        Summary reached = run(SHARP, QUICK + "draws=50 target-ess=1500", folder.resolve("reached"))
                .requireSummary();
        assertThat(reached.converged()).isTrue();
        assertThat(reached.essBulk().min()).isGreaterThanOrEqualTo(1500);
        assertThat(reached.draws()).isBetween(51, 2000);

        Summary capped = run(SHARP, QUICK + "draws=50 target-ess=1e6 max-draws=300", folder.resolve("capped"))
                .requireSummary();
        assertThat(capped.draws()).isEqualTo(300);
        assertThat(capped.warnings()).anyMatch(warning -> warning.contains("sampler.max-draws"));
    }
}
