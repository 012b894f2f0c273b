package io.infgmc.jobs.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.Infgmc;
import io.infgmc.driver.Job;
import io.infgmc.driver.Run;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.forecast.Scenario;
import io.infgmc.driver.forecast.StoredForecast;
import io.infgmc.driver.progress.Monitor;
import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.model.SolutionMap;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.problem.Observations;
import io.infgmc.store.Variable;
import io.infgmc.testing.Requirements;
import io.infgmc.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioSetupTest {
    private static final List<String> BRIEF =
            List.of("sampler.kernel=pcn", "sampler.chains=2", "sampler.warmup=5", "sampler.draws=4");

    @TempDir
    static Path home;

    private static Folder files;
    private static RunFolder linear;
    private static RunFolder site;

    @BeforeAll
    static void sample() {
        files = Folder.withLinearProblem(home);
        files.write("m.csv", "name,clay,sand\nboth,1,1\nfirst,1,0\nsecond,0,1\n");
        files.write("d.csv", "name,value\nfirst,1\nsecond,2\nboth,4\n");
        linear = run(home.resolve("a.conf"), "linear");
        site = run(Requirements.root().resolve("conf/tutorial/site.conf"), "site");
    }

    private static RunFolder run(Path configuration, String name) {
        Setup setup = Setup.load(configuration, BRIEF);
        Job job = new Job(setup.problem(), setup.settings(), setup.start(), setup.inputs(), setup.resolved());
        try (Run run =
                Run.create(io.infgmc.store.fs.Folder.of(home.resolve(name).toString()), job)) {
            return run.execute(SharedSpark.get(), Monitor.SILENT);
        }
    }

    private static RunFolder released(String name, Path copy) throws IOException {
        FileUtils.copyDirectory(
                Requirements.root()
                        .resolve("jobs/src/test/runs/format-1/" + name)
                        .toFile(),
                copy.toFile());
        return RunFolder.open(io.infgmc.store.fs.Folder.of(copy.toString()));
    }

    private static StoredForecast predict(RunFolder run, String name, Scenario scenario) {
        return Infgmc.predict(SharedSpark.get(), run.folder().location(), name, scenario);
    }

    private static ScenarioSetup setup(RunFolder run, String... overrides) {
        return new ScenarioSetup(run, List.of(overrides));
    }

    private static InputFile rows(String text) {
        return new InputFile("at.csv", text.getBytes(UTF_8));
    }

    private static double[][] stored(RunFolder run, Variable variable, int column) {
        return run.columns(variable, column, column + 1)[0];
    }

    @Test
    void anotherMatrixIsMatchedToTheRunsUnknownsByName() {
        Path matrix = files.write("other.csv", "name,sand,clay\nonly sand,1,0\nonly clay,0,1\n");
        StoredForecast forecast =
                predict(linear, "other", setup(linear, "model.matrix=" + matrix).map(SolutionMap.USUAL));
        assertThat(forecast.rows().name(0)).isEqualTo("only sand");
        assertThat(forecast.draws(0)).isDeepEqualTo(stored(linear, Variable.FIELD, 1));
        assertThat(forecast.draws(1)).isDeepEqualTo(stored(linear, Variable.FIELD, 0));
        assertThat(home.resolve("linear/forecasts/other/inputs/model.matrix.csv"))
                .hasSameBinaryContentAs(matrix);

        files.write("other.csv", "name,sand,clay\nonly sand,2,0\nonly clay,0,1\n");
        assertThatThrownBy(() -> predict(
                        linear, "other", setup(linear, "model.matrix=" + matrix).map(SolutionMap.USUAL)))
                .hasMessageContaining("another scenario");
        files.write("other.csv", "name,sand,gravel\na,1,0\nb,0,1\n");
        assertThatThrownBy(() -> setup(linear, "model.matrix=" + matrix).map(SolutionMap.USUAL))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Cannot match");
    }

    @Test
    void aUsersOwnOutputsBearTheNamesOfTheData() {
        Observations rows = setup(linear).map(SolutionMap.USUAL).rows();
        assertThat(List.of(rows.name(0), rows.name(1), rows.name(2))).containsExactly("first", "second", "both");
    }

    @Test
    void rowsMayNameSomeOfAUsersData() {
        ScenarioSetup setup = setup(linear);
        Scenario scenario = setup.rows(rows("name,sd\nboth,\nfirst,0.25\n"));
        assertThat(setup.noiseSds(scenario)).containsExactly(0.5, 0.25);
        StoredForecast forecast = predict(linear, "some", scenario);
        assertThat(forecast.draws(0)).isDeepEqualTo(stored(linear, Variable.PREDICTED, 2));
        assertThat(forecast.draws(1)).isDeepEqualTo(stored(linear, Variable.PREDICTED, 0));
    }

    @Test
    void aScenarioKeepsTheRunsMeshThoughItsWellsAndRowsDiffer() {
        Path wells = files.write("double.csv", "name,x,y,rate\nVillage,501150,5700780,-500\n");
        InputFile at = rows("name,x,y,quantity\nP1,500210,5700180,head\nFen,500620,5700300,drawdown\n");
        StoredForecast now = predict(site, "now", setup(site).rows(at));
        StoredForecast doubled =
                predict(site, "doubled", setup(site, "model.wells=" + wells).rows(at));
        assertThat(now.draws(0)[1]).containsExactly(stored(site, Variable.PREDICTED, 0)[1], within(1e-9));
        assertThat(doubled.figure("mean")[1]).isPositive().isCloseTo(2 * now.figure("mean")[1], within(1e-9));
        assertThat(doubled.scenario()).containsOnlyKeys("model.wells");
        assertThat(now.scenario()).isEmpty();

        SolutionMap drawdown = new SolutionMap(Optional.of("Drawdown"), Optional.empty(), OptionalDouble.empty());
        StoredForecast map = predict(site, "map", setup(site).map(drawdown));
        assertThat(map.isMap()).isTrue();
        assertThat(map.rows().circumstances().orElseThrow().get(0).quantity()).isEqualTo("drawdown");
        assertThat(map.rows().positions().orElseThrow().coordinates(1))
                .isEqualTo(site.nodes().orElseThrow().coordinates(1));
    }

    @Test
    void candidatesTakeTheNoiseOfDataOfTheirQuantity() {
        ScenarioSetup setup = setup(site);
        assertThat(setup.noiseSds(setup.rows(rows("x,y,quantity\n500300,5700300,field\n500300,5700300,head\n"))))
                .containsExactly(0.2, 0.1);
        Scenario unmeasured = setup.rows(rows("x,y,quantity\n500300,5700300,drawdown\n"));
        assertThatThrownBy(() -> setup.noiseSds(unmeasured)).hasMessageContainingAll("at.csv, line 2", "column sd");
    }

    @ParameterizedTest
    @CsvSource({
        "model.size=60, another mesh",
        "prior.sd=2, cannot change",
        "sampler.draws=9, cannot change",
        "model.cells=9, has no effect",
        "model.wels=a.csv, Did you mean model.wells"
    })
    void refusesAnOverrideThatWouldGoUnheeded(String override, String words) {
        assertThatThrownBy(() -> setup(site, override).map(SolutionMap.USUAL))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mcmc", "smc", "coarse-forces"})
    void aRunOfTheReleaseGivesItsOwnPredictionsAgain(String name, @TempDir Path copy) throws IOException {
        RunFolder run = released(name, copy);
        InputFile data = new InputFile("data.csv", run.inputs().get("data.file.csv"));
        StoredForecast forecast = predict(run, "again", setup(run).rows(data));
        assertThat(forecast.draws(1)[0]).containsExactly(stored(run, Variable.PREDICTED, 1)[0], within(1e-9));
        assertThat(RunFolder.open(run.folder()).manifest().formatVersion()).isEqualTo(1);
    }

    @Test
    void refusesTheSameNumberOfNodesInOtherPlaces(@TempDir Path copy) throws IOException {
        RunFolder run = released("mcmc", copy);
        assertThatThrownBy(() ->
                        predict(run, "moved", setup(run, "model.x-range=[0,2]").map(SolutionMap.USUAL)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("stand elsewhere");
    }
}
