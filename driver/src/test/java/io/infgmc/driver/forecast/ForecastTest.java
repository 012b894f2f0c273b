package io.infgmc.driver.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.Infgmc;
import io.infgmc.ProgressListener;
import io.infgmc.Result;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.progress.Monitor;
import io.infgmc.driver.progress.Progress;
import io.infgmc.error.BadInputException;
import io.infgmc.error.NumericalFailure;
import io.infgmc.error.RunStoppedException;
import io.infgmc.linalg.Dense;
import io.infgmc.model.linear.LinearModel;
import io.infgmc.prior.Priors;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.store.Variable;
import io.infgmc.testing.LinearCase;
import io.infgmc.testing.Runs;
import io.infgmc.testing.SharedSpark;
import io.infgmc.testing.StubModel;
import io.infgmc.unknown.Distribution;
import io.infgmc.unknown.Unknown;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ForecastTest {
    private static final int NODES = 6;
    private static final LinearCase LINEAR = LinearCase.of(NODES, 4, 0.3, 5);
    private static final double[][] ROWS = ExactLinear.randomRows(3, NODES, 6);
    private static final AtomicInteger SOLVES = new AtomicInteger();

    @TempDir
    static Path home;

    private static RunFolder run;

    @BeforeAll
    static void sample() {
        run = Runs.run(LINEAR.problem(), "warmup=200 draws=1000", home.resolve("chains"));
    }

    private static StoredForecast predict(RunFolder from, String name, Scenario scenario) {
        return Infgmc.predict(SharedSpark.get(), from.folder().location(), name, scenario);
    }

    /** The first node plus a number, counting its solves. */
    private static Scenario shifted(double shift) {
        return Scenario.of(new StubModel(NODES, 1, field -> {
            SOLVES.incrementAndGet();
            return new double[] {field[0] + shift};
        }));
    }

    @ParameterizedTest
    @ValueSource(strings = {"chains", "method=smc populations=16 particles=4000", "chains=64 warmup=60 draws=32"})
    void matchesTheClosedForm(String sampler, @TempDir Path folder) {
        RunFolder from = sampler.equals("chains") ? run : Runs.run(LINEAR.problem(), sampler, folder);
        StoredForecast forecast = predict(
                from, "exact", Scenario.of(LinearModel.of(ROWS)).above(0.5).below(-1));
        for (int row = 0; row < ROWS.length; row++) {
            NormalDistribution exact = NormalDistribution.of(
                    Dense.dot(ROWS[row], LINEAR.mean()), Math.sqrt(new ExactLinear(LINEAR).variance(ROWS[row])));
            double sd = exact.getStandardDeviation();
            double error = forecast.figure("mcse_mean")[row];
            assertThat(error / sd).isBetween(0.004, 0.06);
            assertThat(forecast.figure("mean")[row]).isCloseTo(exact.getMean(), within(5 * error));
            // Each sampler gives the tails at least 600 effective draws.
            double effective = 600;
            assertThat(forecast.figure("sd")[row]).isCloseTo(sd, within(4 * sd / Math.sqrt(2 * effective)));
            for (int percent : new int[] {5, 50, 95}) {
                double share = percent / 100.0;
                assertThat(exact.cumulativeProbability(forecast.figure("q" + percent)[row]))
                        .isCloseTo(share, within(4 * Math.sqrt(share * (1 - share) / effective)));
            }
            assertThat(forecast.figure("p_above_0.5")[row])
                    .isCloseTo(
                            exact.survivalProbability(0.5),
                            within(5 * forecast.figure("mcse_p_above_0.5")[row] + 2e-3));
            assertThat(forecast.figure("p_below_-1")[row])
                    .isCloseTo(
                            exact.cumulativeProbability(-1),
                            within(5 * forecast.figure("mcse_p_below_-1")[row] + 2e-3));
        }
    }

    @Test
    void aNodeOfTheFieldHasTheRunsOwnFiguresAndLeavesTheRunAlone() throws IOException {
        Map<Path, Integer> before = contents();
        StoredForecast forecast = predict(run, "node", shifted(0).named(List.of("=A1, \"the\" node")));
        assertThat(contents()).isEqualTo(before);
        var node = run.marginals().get(0);
        assertThat(Stream.of("mean", "sd", "mcse_mean", "q5", "q50", "q95")
                        .mapToDouble(name -> forecast.figure(name)[0])
                        .toArray())
                .containsExactly(
                        new double[] {node.mean(), node.sd(), node.mcseMean(), node.q5(), node.q50(), node.q95()},
                        within(1e-12));
        assertThat(Result.open(run.folder().location()).forecast("node").draws(0))
                .isDeepEqualTo(run.columns(Variable.FIELD, 0, 1)[0]);
        List<String> lines = Files.readAllLines(home.resolve("chains/forecasts/node/summary.csv"));
        assertThat(lines.get(0)).isEqualTo("name,x,y,mean,sd,mcse_mean,q5,q50,q95");
        assertThat(lines.get(1)).startsWith("\"'=A1, \"\"the\"\" node\",,," + forecast.figure("mean")[0] + ",");
        assertThat(forecast.warnings()).isEmpty();
    }

    private static Map<Path, Integer> contents() throws IOException {
        Map<Path, Integer> hashes = new TreeMap<>();
        try (Stream<Path> files = Files.walk(home.resolve("chains"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (!file.startsWith(home.resolve("chains/forecasts"))) {
                    hashes.put(file, Arrays.hashCode(Files.readAllBytes(file)));
                }
            }
        }
        return hashes;
    }

    @Test
    void thinsEvenlyAndSaysWhenItCannotGiveTheNumberAsked() {
        StoredForecast forecast = predict(run, "thin", shifted(0).thinnedTo(43));
        double[] all = run.columns(Variable.FIELD, 0, 1)[0][2];
        assertThat(forecast.draws(0)[2]).containsExactly(StubModel.each(10, k -> all[100 * k + 99]));
        assertThat(forecast.warnings()).anyMatch(warning -> warning.contains("40 draws where 43"));
        assertThat(predict(run, "three", shifted(0).thinnedTo(3)).draws(0)).hasDimensions(3, 1);
    }

    @Test
    void goesOnWhereItStoppedAndMendsADamagedBlock() throws IOException {
        SOLVES.set(0);
        ProgressListener stopper = new ProgressListener() {
            private volatile boolean begun;

            @Override
            public void progress(Progress progress) {
                begun = progress.done() > 0;
            }

            @Override
            public boolean stopRequested() {
                return begun;
            }
        };
        assertThatThrownBy(
                        () -> Infgmc.predict(SharedSpark.get(), run.folder().location(), "stop", shifted(1), stopper))
                .isInstanceOf(RunStoppedException.class);
        assertThat(SOLVES.get()).isBetween(1, 3999);
        assertThatThrownBy(() -> StoredForecast.open(run, "stop")).hasMessageContaining("not finished");
        double[][] draws = predict(run, "stop", shifted(1)).draws(0);
        assertThat(SOLVES.get())
                .as("every draw once, and one check of the model")
                .isEqualTo(4001);
        assertThat(draws[3][999]).isEqualTo(run.columns(Variable.FIELD, 0, 1)[0][3][999] + 1);

        Files.write(home.resolve("chains/forecasts/stop/draws.zarr/posterior/predicted/1.2.0"), new byte[800]);
        assertThatThrownBy(() -> StoredForecast.open(run, "stop").draws(0)).hasMessageContaining("is damaged");
        StoredForecast mended = predict(run, "stop", shifted(1).above(1));
        assertThat(mended.draws(0)).isDeepEqualTo(draws);
        assertThat(mended.figures()).containsKey("p_above_1");
        assertThat(SOLVES.get()).isEqualTo(4001 + 1 + 100);
    }

    @Test
    void neverMixesTwoScenariosUnderOneName() {
        double mean = predict(run, "one", shifted(0).thinnedTo(400)).figure("mean")[0];
        assertThatThrownBy(() ->
                        predict(run, "one", shifted(0).named(List.of("other")).thinnedTo(400)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("another scenario", "--force");
        assertThatThrownBy(() -> predict(run, "one", shifted(0.01).thinnedTo(400)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("The model has changed");
        assertThat(StoredForecast.open(run, "one").figure("mean")).containsExactly(mean);
        try (Forecast forecast = Forecast.open(run, "one", shifted(2).thinnedTo(400), true)) {
            assertThatThrownBy(() -> predict(run, "one", shifted(2).thinnedTo(400)))
                    .isInstanceOf(BadInputException.class);
            assertThat(forecast.execute(SharedSpark.get(), Monitor.SILENT).figure("mean")[0])
                    .isCloseTo(mean + 2, within(1e-12));
        }
    }

    @Test
    void followsARunThatWasExtended(@TempDir Path folder) {
        RunFolder brief = Runs.run(LINEAR.problem(), "kernel=pcn warmup=20 draws=20", folder);
        assertThat(predict(brief, "f", shifted(0)).warnings()).anyMatch(warning -> warning.contains("not converged"));
        RunFolder longer = Runs.resume(LINEAR.problem(), "draws=30", folder);
        assertThat(StoredForecast.open(longer, "f").warnings()).anyMatch(warning -> warning.contains("now has 30"));
        assertThat(predict(longer, "f", shifted(0)).draws(0)).isDeepEqualTo(longer.columns(Variable.FIELD, 0, 1)[0]);
    }

    @Test
    void countsFailedSolvesAndLeavesThemOut() {
        double limit = run.marginals().get(1).q95();
        StoredForecast forecast = predict(run, "failing", Scenario.of(new StubModel(NODES, 1, field -> {
            if (field[1] > limit) {
                throw new NumericalFailure("The aquifer ran dry.");
            }
            return new double[] {field[1]};
        })));
        double[] kept = Stream.of(run.columns(Variable.FIELD, 1, 2)[0])
                .flatMapToDouble(Arrays::stream)
                .filter(value -> value <= limit)
                .toArray();
        assertThat(forecast.failedSolves()).isEqualTo(4000 - kept.length).isPositive();
        assertThat(forecast.figure("mean")[0]).isCloseTo(Arrays.stream(kept).sum() / kept.length, within(1e-12));
        assertThat(forecast.figure("mcse_mean")[0]).isPositive();
        assertThat(forecast.warnings())
                .singleElement()
                .asString()
                .contains(" of 4000 solves failed", "The aquifer ran dry.");
        Scenario hopeless = Scenario.of(new StubModel(NODES, 1, field -> new double[] {Double.NaN}))
                .thinnedTo(8);
        assertThatThrownBy(() -> predict(run, "hopeless", hopeless))
                .isInstanceOf(RunStoppedException.class)
                .hasMessageContainingAll("8 of 8 solves failed", "not a finite number");
    }

    @Test
    void givesTheChanceOfEachDestinationAndKeepsWaterThatNeverArrives() {
        var node = run.marginals().get(0);
        double median = node.q50();
        double low = node.q5();
        StubModel model = new StubModel(
                NODES,
                2,
                field -> field[0] < low
                        ? new double[] {Double.POSITIVE_INFINITY, 2}
                        : new double[] {field[0] < median ? 10 : 20, field[0] < median ? 0 : 1});
        StoredForecast forecast = predict(
                run,
                "travel",
                Scenario.withTravelTimes(model, List.of(0), List.of("river", "well", "nowhere"))
                        .below(15));
        assertThat(forecast.failedSolves()).isZero();
        assertThat(forecast.arrivals()).extracting(Arrival::destination).containsExactly("well", "river", "nowhere");
        assertThat(forecast.arrivals().stream()
                        .mapToDouble(Arrival::probability)
                        .toArray())
                .containsExactly(new double[] {0.5, 0.45, 0.05}, within(2e-3));
        assertThat(forecast.arrivals()).extracting(Arrival::q50).containsExactly(20.0, 10.0, Double.NaN);
        assertThat(forecast.figure("mean")[0]).isInfinite();
        assertThat(forecast.figure("q50")[0]).isEqualTo(20);
        assertThat(forecast.figure("p_below_15")[0]).isCloseTo(0.45, within(2e-3));
    }

    @Test
    void takesInferredNumbersByKeyAndDrawsNewOnesFromTheirPriors(@TempDir Path folder) {
        Unknown rate = Unknown.named("rate", Distribution.logNormal(2, 0.5));
        Unknown future = Unknown.named("future", Distribution.uniform(3, 5));
        Problem problem = Problem.of(
                withNumbers(1, input -> new double[] {input[0] + input[1]}, rate),
                Priors.independent(new double[1], new double[] {1}),
                Observations.ofUnknownSd(new double[] {4}, Distribution.logNormal(0.5, 0.1)));
        RunFolder from = Runs.run(problem, "kernel=pcn warmup=50 draws=250", folder);
        StoredForecast forecast = predict(
                from, "f", Scenario.of(withNumbers(2, input -> new double[] {input[1], input[2]}, future, rate)));
        assertThat(forecast.draws(1))
                .isDeepEqualTo(Result.open(folder.toString()).drawsOf(rate.key()));
        assertThat(forecast.figure("mean")[0]).isCloseTo(4, within(4 * Math.sqrt(1 / 3.0 / 1000)));
        assertThat(forecast.figure("q95")[0]).isCloseTo(4.9, within(4 * 2 * Math.sqrt(0.05 * 0.95 / 1000)));
        assertThat(forecast.warnings()).anyMatch(warning -> warning.contains("did not infer unknowns.future"));
    }

    private static StubModel withNumbers(int outputs, StubModel.Outputs formula, Unknown... numbers) {
        return new StubModel(1 + numbers.length, outputs, formula) {
            @Override
            public List<Unknown> unknowns() {
                return List.of(numbers);
            }
        };
    }

    @Test
    void refusesBeforeItWritesAnything() throws IOException {
        Scenario wider = Scenario.of(LinearModel.of(ExactLinear.randomRows(1, NODES + 1, 1)));
        assertThatThrownBy(() -> predict(run, "wider", wider))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("has 7 values, and the run's has 6");
        assertThat(home.resolve("chains/forecasts/wider")).doesNotExist();
        for (String name : List.of("", "..", "a/b", ".hidden", "a b", "x".repeat(61))) {
            assertThatThrownBy(() -> predict(run, name, shifted(0))).hasMessageContaining("cannot be named");
        }
        Path own =
                Files.createDirectories(home.resolve("chains/forecasts/mine")).resolve("summary.csv");
        Files.writeString(own, "mine");
        assertThatThrownBy(() -> Forecast.open(run, "mine", shifted(0), true)).hasMessageContaining("holds files");
        assertThat(own).hasContent("mine");
    }
}
