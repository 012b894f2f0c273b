package io.infgmc.jobs.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.driver.Job;
import io.infgmc.driver.Run;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.forecast.Forecast;
import io.infgmc.driver.forecast.Scenario;
import io.infgmc.driver.forecast.StoredForecast;
import io.infgmc.driver.progress.Monitor;
import io.infgmc.driver.summary.FitRow;
import io.infgmc.jobs.config.ScenarioSetup;
import io.infgmc.jobs.config.Setup;
import io.infgmc.jobs.config.model.SolutionMap;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.testing.ExampleRuns;
import io.infgmc.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One page, of a small aquifer with a wrong head, a check, and forecasts of every kind. */
@Tag("slow")
class AnswersInBrowserTest {
    private static Browser browser;
    private static RunFolder run;
    private static StoredForecast rows;
    private static StoredForecast map;
    private static List<String> titles;

    @BeforeAll
    static void open(@TempDir Path folder) throws IOException {
        browser = new Browser();
        Files.writeString(folder.resolve("wells.csv"), "name,x,y,rate\nFarm,3,2,-0.3\nOld,8,1,-0.1\n");
        Files.writeString(folder.resolve("data.csv"), """
                name,x,y,quantity,value,sd,role
                P1,1,1,head,11.8,0.1,fit
                P2,3,4,p,11.3,0.1,fit
                <b>P3,5,3,HEAD,13.5,0.1,fit
                P4,7,5,head,10.5,0.1,fit
                P5,9,2,head,10.2,0.1,check
                Test,3,2,u,0.1,0.2,fit
                Later,6,1,head,,,forecast
                """);
        Setup setup = Setup.load(Files.writeString(folder.resolve("site.conf"), """
                model { type = elliptic, x-range = [0, 10], y-range = [0, 6], cells = [5, 3], wells = wells.csv }
                model { head { west = 12, east = 10 }, flux.north = 0.01 }
                prior { type = exponential, sd = 0.25, length = 6 }
                data.file = data.csv
                output { name = "<b>ln T", units = "ln m²/d" }
                sampler { chains = 2, warmup = 40, warmup-attempts = 1, draws = 100 }
                """), List.of());
        Job job = new Job(setup.problem(), setup.settings(), setup.start(), setup.inputs(), setup.resolved());
        try (Run made = Run.create(ExampleRuns.emptyFolder("answers"), job)) {
            run = made.execute(SharedSpark.get(), Monitor.SILENT);
        }
        Path wells = Files.writeString(folder.resolve("more.csv"), "name,x,y,rate\nFarm,3,2,-0.4\n<b>New,7,4,-0.5\n");
        String asked = "name,x,y,quantity\nSpring,6,4,drawdown\n<b>Pond,2,5,head\nSpill,4,4,travel-time\n";
        List<String> changes =
                List.of("model.wells=" + wells, "model.head.east=9", "model.porosity=0.2", "model.thickness=5");
        rows = predict("a-rows", new ScenarioSetup(run, changes).rows(new InputFile("at.csv", asked.getBytes(UTF_8))));
        Scenario cone = new ScenarioSetup(run, List.of())
                .map(new SolutionMap(Optional.of("drawdown"), Optional.empty(), OptionalDouble.empty()));
        map = predict("b-map", cone);
        StoredForecast.folderOf(run, "c-damaged").writeText("forecast.json", "{");
        ReportPage.write(run);
        titles = ReportInBrowserTest.check(browser, run.folder());
    }

    private static StoredForecast predict(String name, Scenario scenario) {
        try (Forecast forecast = Forecast.open(run, name, scenario.above(0.1), false)) {
            return forecast.execute(SharedSpark.get(), Monitor.SILENT);
        }
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    private static double number(String text) {
        return Double.parseDouble(text.replace('−', '-'));
    }

    @Test
    void theFieldAndItsSiteAreNamedInPlainText() {
        assertThat(browser.texts("#the-field .label")).contains("<b>ln T (ln m²/d)");
        assertThat(browser.texts("#the-field .legend span"))
                .contains("west: head 12", "north: inflow 0.01", "south: no flow");
        assertThat(browser.texts("#the-field .name")).contains("Farm", "Old");
        assertThat(browser.texts("b")).isEmpty();
    }

    @Test
    void headsAndFieldValuesShareNoAxis() {
        assertThat(browser.texts("#fit-to-the-data h3")).startsWith("head: 5 measurements", "<b>ln T: 1 measurement");
        assertThat(titles).contains("Observed against predicted: head", "Map of residuals: head");
    }

    @Test
    void residualsTellRolesAndOutliersApart() {
        FitRow wrong = run.fit().get(2);
        List<String> first = browser.texts("#residuals tbody tr:first-child td");
        assertThat(first)
                .startsWith("<b>P3", "head", "fit, outlier", String.format(Locale.ROOT, "%.2f", wrong.looResidual()));
        assertThat(browser.texts("#residuals td"))
                .containsSequence("P5", "head", "check")
                .doesNotContain("Later");
        assertThat(browser.texts("#fit-to-the-data path.spot.fit")).hasSize(4);
        assertThat(browser.texts("#fit-to-the-data path.spot.check")).hasSize(1);
        assertThat(browser.texts("#fit-to-the-data path.spot.forecast")).hasSize(1);
        assertThat(browser.texts(".outlier-name")).contains("<b>P3");
    }

    @Test
    void theNarrowingIsThePosteriorSdOverThePriors() {
        Object ratio = browser.evaluate("return data.findings.narrowing.ratios[30]");
        assertThat(((Number) ratio).doubleValue())
                .isCloseTo(run.marginals().get(30).sd() / 0.25, within(1e-12));
    }

    @Test
    void aScenarioIsToldAndDrawnWithItsOwnWells() {
        String article = "#forecasts article:nth-of-type(2) ";
        assertThat(browser.texts(article + "li"))
                .contains(
                        "The head on the east side is 9 instead of 10.",
                        "Changed: the well Farm at (3, 2) pumps 0.4. In the run it pumps 0.3.",
                        "Added: the well <b>New at (7, 4), which pumps 0.5.",
                        "Removed: the well Old at (8, 1).");
        assertThat(browser.texts(article + ".name")).contains("<b>New").doesNotContain("Old");
        assertThat(browser.texts(article + ".legend span")).contains("east: head 9");
        assertThat(browser.texts(article + "figcaption"))
                .contains(
                        "Forecast of drawdown", "Forecast of head", "Forecast of travel time", "Where the water ends");
        List<String> cells = browser.texts(article + "td");
        assertThat(number(cells.get(2))).isCloseTo(rows.figure("q50")[0], within(rows.figure("sd")[0] / 10));
        assertThat(cells).containsSequence("Spill", rows.arrivals().get(0).destination());
    }

    @Test
    void aMapIsShownAndADamagedForecastIsANote() {
        assertThat(browser.texts("#forecasts article:nth-of-type(3) figcaption"))
                .containsExactly(
                        "Mean drawdown",
                        "Sd of drawdown",
                        "5% quantile of drawdown",
                        "95% quantile of drawdown",
                        "Chance that drawdown is above 0.1");
        Object shown = browser.evaluate("return data.findings.forecasts[1].content.maps.figures.q95[30]");
        assertThat(((Number) shown).floatValue()).isEqualTo((float) map.figure("q95")[30]);
        assertThat(browser.texts("#forecasts article:last-child .note"))
                .singleElement()
                .asString()
                .contains("damaged");
    }
}
