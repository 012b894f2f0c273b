package io.infgmc.driver;

import static org.assertj.core.api.Assertions.assertThat;

import io.infgmc.Infgmc;
import io.infgmc.Result;
import io.infgmc.model.Solver;
import io.infgmc.model.jet.JetModel;
import io.infgmc.model.jet.JetSettings;
import io.infgmc.model.jet.Quantity;
import io.infgmc.prior.Covariance;
import io.infgmc.prior.cosine.CosinePrior;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.space.Points;
import io.infgmc.testing.SharedSpark;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A coarse jet against importance sampling from the prior, which needs no kernel, anchor or derivative. With 2 x 72 checks
 * at 4.5 errors, 1 seed in 1000 fails by chance.
 */
@Tag("slow")
@Tag("thorough")
class JetSamplingTest {
    private static final double ERRORS = 4.5;
    private static final int PRIOR_DRAWS = 6000;
    private static final Problem PROBLEM = twin();

    private static final double[] MEAN = new double[PROBLEM.dimension()];
    private static final double[] MEAN_ERROR = new double[PROBLEM.dimension()];

    @TempDir
    Path folder;

    /** The data are those of m = 0.3 everywhere. */
    private static Problem twin() {
        JetModel model = JetModel.of(
                JetSettings.DEFAULT.withCells(6, 12),
                Points.of(new double[] {8, 16, 12}, new double[] {0, 0, 0.8}),
                List.of(Quantity.U, Quantity.U, Quantity.K));
        double[] truth = new double[model.dimension()];
        Arrays.fill(truth, 0.3);
        double[] data = model.open().evaluate(truth).predicted();
        return Problem.of(
                model,
                CosinePrior.of(model.nodes().orElseThrow(), 0, 0.2, Math.sqrt(15), 1),
                Observations.of(data, new double[] {0.03, 0.03, 0.003}));
    }

    @BeforeAll
    static void weighPriorDraws() {
        Solver solver = PROBLEM.model().open();
        Covariance prior = PROBLEM.prior().open();
        var random = new SplittableRandom(1);
        double[][] draws = new double[PRIOR_DRAWS][PROBLEM.dimension()];
        double[] weights = new double[PRIOR_DRAWS];
        for (int k = 0; k < PRIOR_DRAWS; k++) {
            prior.draw(random, draws[k]);
            weights[k] = Math.exp(-PROBLEM.misfit(solver.evaluate(draws[k]).predicted()));
        }
        double total = Arrays.stream(weights).sum();
        for (int node = 0; node < MEAN.length; node++) {
            for (int k = 0; k < PRIOR_DRAWS; k++) {
                MEAN[node] += weights[k] / total * draws[k][node];
            }
            for (int k = 0; k < PRIOR_DRAWS; k++) {
                MEAN_ERROR[node] = Math.hypot(MEAN_ERROR[node], weights[k] / total * (draws[k][node] - MEAN[node]));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "dr-mmala"})
    void findsThePosteriorMean(String kernel) {
        Result result = run("run", Map.of("sampler.kernel", kernel, "sampler.warmup", "60", "sampler.draws", "300"));
        double[] allowed = new double[MEAN.length];
        Arrays.setAll(allowed, node -> ERRORS * Math.hypot(result.mcseMean()[node], MEAN_ERROR[node]));
        for (int node = 0; node < MEAN.length; node++) {
            assertThat(Math.abs(result.mean()[node] - MEAN[node])).isLessThan(allowed[node]);
        }
        assertThat(IntStream.range(0, MEAN.length))
                .as("the prior's mean would not pass")
                .anyMatch(node -> MEAN[node] > 2 * allowed[node]);
    }

    @Test
    void warmStartsLeaveTheDrawsRepeatable() {
        Result whole = run("whole", Map.of("sampler.warmup", "24", "sampler.draws", "30"));
        run("parts", Map.of("sampler.warmup", "24", "sampler.draws", "13"));
        Result resumed = Infgmc.resume(
                SharedSpark.get(),
                PROBLEM,
                Map.of("sampler.draws", "30"),
                folder.resolve("parts").toString());
        assertThat(resumed.draws(3)).isDeepEqualTo(whole.draws(3));
    }

    private Result run(String name, Map<String, String> settings) {
        return Infgmc.run(
                SharedSpark.get(), PROBLEM, settings, folder.resolve(name).toString());
    }
}
