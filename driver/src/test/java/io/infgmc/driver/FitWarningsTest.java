package io.infgmc.driver;

import static io.infgmc.testing.Runs.run;
import static org.assertj.core.api.Assertions.assertThat;

import io.infgmc.driver.summary.Summary;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.linear.LinearModel;
import io.infgmc.prior.Priors;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.testing.LinearCase;
import io.infgmc.testing.StubModel;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run can converge to a posterior that means nothing. */
class FitWarningsTest {
    @TempDir
    Path folder;

    private List<String> warnings(ForwardModel model, Observations data, String words) {
        int nodes = model.dimension();
        Problem problem = Problem.of(model, Priors.independent(new double[nodes], StubModel.each(nodes, i -> 1)), data);
        Summary summary = run(problem, words, folder).requireSummary();
        assertThat(summary.converged()).isTrue();
        return summary.warnings();
    }

    @ParameterizedTest
    @ValueSource(strings = {"warmup=60", "method=smc particles=400 weight-ess=0.5"})
    void aFillerThatTheFieldCanFitIsNamed(String words) {
        Observations data = Observations.of(new double[] {0.4, -19, -1}, 0.3).named(List.of("a", "b", "c"));
        assertThat(warnings(LinearModel.of(LinearCase.of(8, 3, 1, 1).rows()), data, words))
                .satisfiesExactly(
                        pull -> assertThat(pull).contains("pull the field", "Observation \"b\", with the value -19"),
                        outlier -> assertThat(outlier)
                                .containsOnlyOnce("is an outlier")
                                .contains("\"b\""));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 48})
    void rowsWithoutWeightDoNotHideAPoorFit(int idle) {
        int count = 85 + idle;
        Observations data = Observations.of(
                StubModel.each(count, i -> i % 2 == 0 ? 1.4 : -1.4), StubModel.each(count, i -> i < 85 ? 1 : 1e6));
        StubModel level = new StubModel(1, count, field -> StubModel.each(count, i -> field[0]), (field, i, node) -> 1);
        assertThat(warnings(level, data, "warmup=60"))
                .singleElement()
                .asString()
                .contains("The fit is poor", "about 1.4");
    }

    @Test
    void outputsThatIgnoreTheFieldAreSaidToChangeNothing() {
        assertThat(warnings(
                        new StubModel(3, 2, field -> new double[] {1, 2}),
                        Observations.of(new double[] {1.1, 2}, 0.1),
                        "warmup=60"))
                .singleElement()
                .asString()
                .contains("The data changed nothing");
    }
}
