package io.infgmc.jobs.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.infgmc.driver.settings.Settings;
import io.infgmc.prior.Priors;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.testing.StubModel;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MethodAdviceTest {
    private static final Problem BLACK_BOX = Problem.of(
            new StubModel(400, 1, field -> new double[] {field[0]}),
            Priors.independent(new double[400], StubModel.each(400, node -> 1)),
            Observations.of(new double[] {1}, 0.1));

    private static String advice(Problem problem, double seconds, Map<String, String> settings) {
        return new MethodAdvice(problem, Settings.of(settings), new Timing(seconds, 0, 0), 2)
                .text(span -> Math.round(span) + " s");
    }

    @Test
    void namesTheMethodThatTheCostOrTheBudgetAllows() {
        assertThat(advice(BLACK_BOX, 1e-3, Map.of("sampler.method", "ensemble")))
                .startsWith("mcmc fits");
        assertThat(advice(BLACK_BOX, 10, Map.of()))
                .startsWith("ensemble fits")
                .endsWith("2000 solves, or about 10000 s");
        assertThat(advice(BLACK_BOX, 1e-3, Map.of("sampler.max-solves", "3000")))
                .startsWith("ensemble fits")
                .contains("2850 solves");
        assertThat(advice(BLACK_BOX, 1e-3, Map.of("sampler.max-solves", "20"))).startsWith("none fits");
    }

    @Test
    void neverNamesASmootherThatWouldRefuse() {
        Problem density = Problem.ofLogLikelihood(BLACK_BOX.model(), BLACK_BOX.prior());

        assertThat(advice(density, 10, Map.of())).doesNotContain("fits").contains("log density");
    }
}
