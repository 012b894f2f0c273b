package io.infgmc.driver.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.Infgmc;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.forecast.Design.Choice;
import io.infgmc.driver.forecast.Design.Question;
import io.infgmc.error.BadInputException;
import io.infgmc.linalg.Dense;
import io.infgmc.model.linear.LinearModel;
import io.infgmc.prior.Priors;
import io.infgmc.problem.Circumstance;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.testing.LinearCase;
import io.infgmc.testing.Runs;
import io.infgmc.testing.SharedSpark;
import io.infgmc.testing.StubModel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DesignTest {
    private static final int NODES = 8;
    private static final LinearCase LINEAR = LinearCase.of(NODES, 3, 0.3, 11);
    private static final ExactLinear EXACT = new ExactLinear(LINEAR);
    private static final double[][] FORECAST = ExactLinear.randomRows(2, NODES, 12);
    private static final double[][] CANDIDATES = ExactLinear.randomRows(12, NODES, 13);
    private static final double[] SDS = StubModel.each(12, k -> 0.2 + 0.3 * (k % 4));

    /** Four errors of a squared correlation, 2 r (1 - r²) / √n at most 0.77 / √n, with 2500 effective draws. */
    private static final double TOLERANCE = 4 * 0.77 / 50;

    @TempDir
    static Path home;

    private static RunFolder run;
    private static StoredForecast forecast;

    @BeforeAll
    static void sample() {
        run = Runs.run(LINEAR.problem(), "warmup=200 draws=2000", home);
        forecast = predict(run, "f", Scenario.of(LinearModel.of(FORECAST)).named(List.of("a", "b")));
    }

    private static StoredForecast predict(RunFolder from, String name, Scenario scenario) {
        return Infgmc.predict(SharedSpark.get(), from.folder().location(), name, scenario);
    }

    private static List<Choice> design(StoredForecast of, int count, String... rows) {
        return Infgmc.design(
                SharedSpark.get(),
                of,
                new Question(Scenario.of(LinearModel.of(CANDIDATES)), SDS, count, List.of(rows)));
    }

    private static double removed(double[][] rows, List<Integer> chosen) {
        double[][] measured = chosen.stream().map(k -> CANDIDATES[k]).toArray(double[][]::new);
        double[] sds = chosen.stream().mapToDouble(k -> SDS[k]).toArray();
        return 1
                - Stream.of(rows)
                                .mapToDouble(row -> EXACT.variance(row, measured, sds))
                                .sum()
                        / Stream.of(rows).mapToDouble(EXACT::variance).sum();
    }

    private static List<Integer> with(List<Integer> chosen, int next) {
        return Stream.concat(chosen.stream(), Stream.of(next)).toList();
    }

    private static void assertGreedy(List<Choice> choices, double[][] rows, double tolerance) {
        List<Integer> chosen = new ArrayList<>();
        for (Choice choice : choices) {
            double best = IntStream.range(0, CANDIDATES.length)
                    .filter(k -> !chosen.contains(k))
                    .mapToDouble(k -> removed(rows, with(chosen, k)))
                    .max()
                    .orElseThrow();
            chosen.add(choice.candidate());
            assertThat(removed(rows, chosen)).isCloseTo(best, within(tolerance));
            assertThat(choice.varianceRemoved()).isCloseTo(removed(rows, chosen), within(tolerance));
        }
        assertThat(chosen).doesNotHaveDuplicates();
    }

    @Test
    void withExactCovariancesItIsTheClosedForm() {
        double[][] cross = covariances(CANDIDATES, FORECAST);
        Covariances exact = new Covariances(
                Stream.of(FORECAST).mapToDouble(EXACT::variance).sum(),
                Dense.innerProducts(cross, cross),
                covariances(CANDIDATES, CANDIDATES),
                Double.POSITIVE_INFINITY);
        assertGreedy(new Greedy(exact, SDS).choose(12, Observations.of(new double[12], 1)), FORECAST, 1e-9);
    }

    private static double[][] covariances(double[][] rows, double[][] columns) {
        return Stream.of(rows)
                .map(row -> StubModel.each(columns.length, k -> {
                    double[] sum = StubModel.each(NODES, node -> row[node] + columns[k][node]);
                    return (EXACT.variance(sum) - EXACT.variance(row) - EXACT.variance(columns[k])) / 2;
                }))
                .toArray(double[][]::new);
    }

    @Test
    void fromDrawsItMatchesTheClosedForm() {
        List<Choice> choices = design(forecast, 5);
        assertGreedy(choices, FORECAST, TOLERANCE);
        assertThat(choices).allMatch(Choice::isClear);
        assertGreedy(design(forecast, 3, "b"), new double[][] {FORECAST[1]}, TOLERANCE);
    }

    @Test
    void quantitiesCountTheSameWhateverTheirUnits() {
        double[][] scaled = {
            FORECAST[0], Arrays.stream(FORECAST[1]).map(value -> 1e-6 * value).toArray()
        };
        List<Circumstance> kinds = Stream.of("head", "flow")
                .map(quantity -> new Circumstance(quantity, "", "", Double.NaN))
                .toList();
        double[][] standardised = Stream.of(FORECAST)
                .map(row -> Arrays.stream(row)
                        .map(value -> value / Math.sqrt(EXACT.variance(row)))
                        .toArray())
                .toArray(double[][]::new);
        assertGreedy(
                design(predict(run, "units", Scenario.of(LinearModel.of(scaled)).under(kinds)), 3),
                standardised,
                TOLERANCE);
    }

    /** Taken at face value, the best 10 of 300 chance correlations in some 100 effective draws remove half the variance. */
    @Test
    void findsNoGainInCandidatesThatTellNothing(@TempDir Path folder) {
        int nodes = 302;
        Problem problem = Problem.of(
                new StubModel(nodes, 1, field -> new double[] {field[1]}),
                Priors.independent(new double[nodes], StubModel.each(nodes, node -> 1)),
                Observations.of(new double[1], 10));
        RunFolder sticky = Runs.run(problem, "kernel=pcn step=0.3 warmup=0 draws=300", folder);
        StoredForecast first =
                predict(sticky, "f", Scenario.of(new StubModel(nodes, 1, field -> new double[] {field[0]})));
        Scenario others = Scenario.of(new StubModel(nodes, 300, field -> Arrays.copyOfRange(field, 2, nodes)));
        List<Choice> choices = Infgmc.design(
                SharedSpark.get(), first, new Question(others, StubModel.each(300, k -> 0.01), 10, List.of()));
        assertThat(choices.get(9).varianceRemoved()).isZero();
        assertThat(choices).noneMatch(Choice::isClear);
    }

    @Test
    void refusesWhatItCannotAnswer() {
        assertThatThrownBy(() -> design(forecast, 13))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("from 1 to 12");
        assertThatThrownBy(() -> design(forecast, 1, "c")).hasMessageContaining("no row \"c\"");
        StoredForecast few =
                predict(run, "few", Scenario.of(LinearModel.of(FORECAST)).thinnedTo(40));
        assertThatThrownBy(() -> design(few, 1)).hasMessageContaining("needs 64");
        Scenario many = Scenario.of(LinearModel.of(new double[2001][NODES]));
        assertThatThrownBy(() -> Design.open(forecast, new Question(many, new double[2001], 1, List.of()), false))
                .hasMessageContaining("the limit is 2000");
    }
}
