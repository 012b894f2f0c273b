package io.infgmc.driver.umbridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.Infgmc;
import io.infgmc.Result;
import io.infgmc.diagnostics.Diagnostics;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.umbridge.UmBridge;
import io.infgmc.prior.Priors;
import io.infgmc.problem.LogPosterior;
import io.infgmc.problem.Problem;
import io.infgmc.space.Points;
import io.infgmc.testing.LinearCase;
import io.infgmc.testing.ModelServer;
import io.infgmc.testing.SharedSpark;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole runs through a server, against a closed form. Over all checks, about 1 seed in 300 fails by chance. */
@ParameterizedClass(name = "{0}, derivatives {1}")
@CsvSource({
    "OBSERVATIONS, true",
    "OBSERVATIONS, false",
    "LOG_LIKELIHOOD, true",
    "LOG_LIKELIHOOD, false",
    "LOG_POSTERIOR, true",
    "LOG_POSTERIOR, false"
})
@Tag("slow")
@Tag("thorough")
class RemotePosteriorTest {
    private static final LinearCase CASE = LinearCase.of(3, 2, 0.4, 1);
    private static final double ERRORS = 4.5;

    /** The evidence's error comes from 8 populations: Student's t with 7 degrees passes this once in 2000. */
    private static final double EVIDENCE_ERRORS = 6;

    private static final int PARTICLES = 400;

    enum Returns {
        OBSERVATIONS,
        LOG_LIKELIHOOD,
        LOG_POSTERIOR
    }

    @Parameter(0)
    Returns returns;

    @Parameter(1)
    boolean derivatives;

    @TempDir
    Path folder;

    @Test
    void chainsFindThePosterior() {
        // A move without derivatives takes one request, and is worth less.
        int draws = derivatives ? 400 : 800;
        Result result = run(Map.of("sampler.chains", "2", "sampler.warmup", "120", "sampler.draws", "" + draws));
        Diagnostics diagnostics = new Diagnostics(2, draws);
        for (int node = 0; node < CASE.mean().length; node++) {
            assertThat(result.essBulk()[node]).isGreaterThan(100);
            assertMoments(
                    result, node, result.mcseMean()[node], diagnostics.essOfSquaredDeviations(result.draws(node)));
        }
    }

    @Test
    void particlesFindThePosteriorAndTheEvidence() {
        Result result = run(Map.of("sampler.method", "smc", "sampler.particles", "" + PARTICLES));
        // Siblings share ancestors, so the errors are taken as those of half as many independent draws.
        double ess = PARTICLES / 2.0;
        for (int node = 0; node < CASE.mean().length; node++) {
            assertMoments(result, node, CASE.sd()[node] / Math.sqrt(ess), ess);
        }
        assertThat(result.logEvidenceSe()).isLessThan(0.2);
        assertThat(result.logEvidence())
                .isCloseTo(CASE.logEvidence(), within(EVIDENCE_ERRORS * result.logEvidenceSe()));
    }

    private static void assertMoments(Result result, int node, double meanError, double essOfSquares) {
        assertThat(result.mean()[node]).isCloseTo(CASE.mean()[node], within(ERRORS * meanError));
        assertThat(result.sd()[node] / CASE.sd()[node]).isCloseTo(1, within(ERRORS / Math.sqrt(2 * essOfSquares)));
    }

    private Result run(Map<String, String> settings) {
        ForwardModel served = returns == Returns.OBSERVATIONS
                ? CASE.problem().model()
                : new LogDensityModel(CASE.problem(), returns == Returns.LOG_POSTERIOR);
        try (ModelServer server = derivatives ? ModelServer.of(served) : ModelServer.evaluateOnly(served)) {
            ForwardModel remote = UmBridge.at(server.urls()).concurrency(2).connect();
            Result result = Infgmc.run(SharedSpark.get(), problem(remote), settings, folder.toString());
            assertThat(server.requests("Gradient") > 0).isEqualTo(derivatives);
            assertThat(server.requests("InputSizes")).isOne();
            return result;
        }
    }

    private Problem problem(ForwardModel remote) {
        return switch (returns) {
            case OBSERVATIONS -> CASE.through(remote);
            case LOG_LIKELIHOOD ->
                Problem.ofLogLikelihood(remote, CASE.problem().prior());
            // The reference is unlike the model's own prior in mean, width and correlation.
            case LOG_POSTERIOR ->
                LogPosterior.problem(remote, Priors.exponential(Points.of(new double[] {0, 1, 3}), 0, 2, 1));
        };
    }
}
