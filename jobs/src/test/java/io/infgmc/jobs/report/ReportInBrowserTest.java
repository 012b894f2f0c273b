package io.infgmc.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.diagnostics.Marginal;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.space.Points;
import io.infgmc.store.fs.Folder;
import io.infgmc.testing.ExampleRuns;
import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class ReportInBrowserTest {
    static final int WIDE = 1280;
    private static final int NARROW = 380;

    /** The titles of figures with neither a series or spot of some size nor a canvas of several colours. */
    private static final String BLANK_FIGURES = """
            const painted = canvas => canvas &&
              new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer)).size > 2;
            return [...document.querySelectorAll("figure")]
              .filter(figure => ![...figure.querySelectorAll(".series, path.spot")].some(path => path.getBBox().width > 0)
                && !painted(figure.querySelector("canvas")))
              .map(figure => figure.firstChild.textContent);
            """;

    /** Sweeps the pointer over every figure, and returns all the tips. */
    static final String ALL_TIPS = """
            const tips = new Set();
            for (const svg of document.querySelectorAll(".plot > svg")) {
              const box = svg.getBoundingClientRect();
              for (let k = 0; k <= 16; k++) {
                const place = { clientX: box.left + box.width * k / 16, clientY: box.top + box.height * 0.5 };
                svg.dispatchEvent(new PointerEvent("pointermove", place));
                tips.add(document.getElementById("tip").textContent);
              }
            }
            return [...tips].join("\\n");
            """;

    /** Finds a position on the first map from its axes alone; returns the tip and colour there, and pixels per unit. */
    private static final String PROBE_MAP = """
            const svg = document.querySelector(".plot > svg"), canvas = svg.previousSibling;
            const axes = [...svg.children].filter(child => child.querySelector(".domain")).slice(0, 2);
            const scales = axes.map((axis, k) => {
              const ticks = [...axis.querySelectorAll(".tick")];
              return d3.scaleLinear(
                ticks.map(tick => +tick.textContent.replace("\\u2212", "-")),
                ticks.map(tick => tick.transform.baseVal[0].matrix[k ? "f" : "e"] - 0.5));
            });
            const [px, py] = scales.map((scale, k) => scale(arguments[k]));
            const box = svg.getBoundingClientRect(), density = canvas.width / box.width;
            svg.dispatchEvent(new PointerEvent("pointermove", { clientX: box.left + px, clientY: box.top + py }));
            const pixel = canvas.getContext("2d").getImageData(px * density, py * density, 1, 1).data;
            return [document.getElementById("tip").textContent, d3.rgb(...pixel.slice(0, 3)).formatHex(),
              (scales[0](1) - scales[0](0)) / (scales[1](0) - scales[1](1))];
            """;

    private static Browser browser;

    @BeforeAll
    static void start() throws IOException {
        browser = new Browser();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    private static List<String> check(Folder folder) {
        return check(browser, folder);
    }

    /** Returns the figures' titles, and leaves the page open and wide. */
    static List<String> check(Browser browser, Folder folder) {
        for (int width : new int[] {NARROW, WIDE}) {
            browser.open(folder, width);
            browser.evaluate(ALL_TIPS);
            assertThat(browser.complaints()).isEmpty();
            assertThat(browser.requests()).singleElement().asString().endsWith("/report.html");
            assertThat(browser.evaluate(BLANK_FIGURES)).isEqualTo(List.of());
            assertThat(browser.evaluate(
                            "const page = document.documentElement; return page.scrollWidth - page.clientWidth"))
                    .as("overflow at %d pixels", width)
                    .isEqualTo(0L);
        }
        assertThat(browser.texts("header, main")).noneMatch(text -> text.matches("(?s).*(NaN|undefined|null).*"));
        return browser.texts("figcaption");
    }

    private static List<String> check(RunFolder run) {
        ReportPage.write(run);
        return check(run.folder());
    }

    @Test
    void theChecksNoticeErrorsRequestsAndBlankFigures() {
        Folder folder = ExampleRuns.emptyFolder("faulty");
        folder.writeText(
                Page.NAME, "<figure><figcaption>blank</figcaption></figure><img src=own.png><script>fault()</script>");
        browser.open(folder, WIDE);
        assertThat(browser.complaints()).anyMatch(complaint -> complaint.contains("fault is not defined"));
        assertThat(browser.requests()).anyMatch(url -> url.endsWith("/own.png"));
        assertThat(browser.evaluate(BLANK_FIGURES)).isEqualTo(List.of("blank"));
    }

    @Test
    void mcmc() {
        RunFolder run = ExampleRuns.elliptic();
        run.folder()
                .writeText(
                        "map.csv",
                        run.marginals().stream()
                                .map(node -> "0,0," + node.q50() + "," + node.sd() + "\n")
                                .collect(Collectors.joining("", "x,y,value,sd\n", "")));
        assertThat(check(run))
                .contains(
                        "Posterior mean",
                        "Posterior sd",
                        "Truth",
                        "MAP",
                        "Laplace sd at the MAP",
                        "Draw 149 of chain 3")
                .contains(
                        "Observed and predicted",
                        "Map of residuals",
                        "Posterior sd over prior sd",
                        "Trace of misfit",
                        "Autocorrelation of misfit",
                        "Ranks of misfit")
                .contains("Bulk effective sample size", "Spectrum", "Rank", "Change in each update")
                .contains("Coordinates along the leading directions")
                .anyMatch(title -> title.startsWith("Direction 6"));
    }

    @Test
    void unknownNumbersAndClasses() {
        RunFolder run = ExampleRuns.levelSet();
        assertThat(check(run))
                .contains("Class 1, where u is 1", "Prior and posterior of prior.sd", "Trace of prior.mean")
                .contains("Prior and posterior of data.noise-scale.</script><b>");
        assertThat(browser.texts("#unknown-numbers td:first-child"))
                .isEqualTo(run.layout().unknowns());
        assertThat(browser.texts("#unknown-numbers td")).contains("uniform [0.5, 2]", "log-normal [3, 0.5]");
        double level =
                run.requireSummary().unknowns().get("data.noise-scale.=1+1").q50();
        assertThat(((Number) browser.evaluate("return data.fit.sds[1]")).doubleValue())
                .isCloseTo(0.3 * level, within(1e-12));
    }

    @Test
    void anUnconvergedRunSaysSoAndWhatToDo() {
        RunFolder run = ExampleRuns.ellipticPcn();
        assertThat(check(run)).contains("The field at a few nodes").doesNotContain("Spectrum");
        assertThat(browser.texts(".verdict h2")).containsExactly("Not converged");
        assertThat(browser.texts(".verdict li"))
                .isEqualTo(run.requireSummary().warnings().stream()
                        .map(warning -> warning.replace("`", ""))
                        .toList());
    }

    @Test
    void smc() {
        assertThat(check(ExampleRuns.smc()))
                .contains("Posterior mean", "Temperature", "Evidence")
                .doesNotContain("Trace of misfit");
        assertThat(browser.texts("dd"))
                .contains(Html.fixed(ExampleRuns.smc().requireSummary().logEvidence(), 2));
    }

    @Test
    void theJetsStretchedGridIsToScaleAndEachValueInItsPlace() {
        RunFolder run = ExampleRuns.jet();
        assertThat(check(run)).contains("Posterior mean", "Truth");
        List<Marginal> rows = run.marginals();
        Points nodes = run.nodes().orElseThrow();
        for (int node : new int[] {0, 12 * 20 + 3, 12 * 10 + 10}) {
            List<?> found = (List<?>) browser.evaluate(PROBE_MAP, nodes.coordinate(node, 0), nodes.coordinate(node, 1));
            List<String> tip = found.get(0).toString().replace('−', '-').lines().toList();
            assertThat(tip.get(1)).startsWith("node " + node + " at");
            assertThat(Double.parseDouble(tip.get(0).substring("u: ".length())))
                    .isCloseTo(rows.get(node).mean(), within(1e-4));
            assertThat(((Number) found.get(2)).doubleValue()).isCloseTo(1, within(1e-4));
        }
    }

    @Test
    void theHighestCellHasTheTopColour() {
        RunFolder run = ExampleRuns.wide();
        ReportPage.write(run);
        browser.open(run.folder(), WIDE);
        List<Marginal> rows = run.marginals();
        Points nodes = run.nodes().orElseThrow();
        int highest = IntStream.range(0, rows.size())
                .boxed()
                .max(Comparator.comparing(k -> rows.get(k).mean()))
                .orElseThrow();
        List<?> found =
                (List<?>) browser.evaluate(PROBE_MAP, nodes.coordinate(highest, 0), nodes.coordinate(highest, 1));
        assertThat(found.get(1)).as("viridis's last colour").isEqualTo("#fde725");
    }

    @Test
    void noGeometryAndNamesThatStayText() {
        assertThat(check(ExampleRuns.noGeometry())).contains("Posterior mean and 90% interval", "A few draws");
        assertThat(browser.texts(".tick text")).containsAll(ExampleRuns.NAMES);
        assertThat(browser.evaluate(ALL_TIPS).toString()).contains(ExampleRuns.NAMES);
        assertThat(browser.texts("b")).isEmpty();
    }

    @Test
    void aSolidTurnsWhenDragged() {
        ReportPage.write(ExampleRuns.scattered(3));
        browser.open(ExampleRuns.scattered(3).folder(), WIDE);
        String picture = "return document.querySelector('canvas').toDataURL()";
        Object before = browser.evaluate(picture);
        browser.drag(".turnable");
        assertThat(browser.evaluate(picture).equals(before)).isFalse();
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void figuresAreDrawnAnewWhenTheWindowNarrows() {
        ReportPage.write(ExampleRuns.line());
        browser.open(ExampleRuns.line().folder(), WIDE);
        browser.resize(NARROW);
        Object width = browser.evaluate("""
                const svg = () => document.querySelector(".plot > svg"), end = Date.now() + 10000;
                while (svg().viewBox.baseVal.width > arguments[0] && Date.now() < end) await new Promise(requestAnimationFrame);
                return svg().viewBox.baseVal.width;
                """, NARROW);
        assertThat(((Number) width).intValue()).isLessThan(NARROW);
    }

    @Test
    void pointsOnALine() {
        assertThat(check(ExampleRuns.line())).contains("Posterior mean and 90% interval");
        assertThat(browser.texts(".legend span")).contains("truth");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void scatteredPointsAndManyChains(int axes) {
        assertThat(check(ExampleRuns.scattered(axes))).contains("Posterior mean", "Posterior sd");
        assertThat(browser.texts(".caption")).anyMatch(caption -> caption.contains("Shown: 8 of 10 chains."));
    }

    @Test
    void oneDrawOfOneUnknown() {
        ReportPage.write(ExampleRuns.least());
        browser.open(ExampleRuns.least().folder(), WIDE);
        browser.evaluate(ALL_TIPS);
        assertThat(browser.complaints()).isEmpty();
        assertThat(browser.texts("nav a"))
                .containsExactly("The field", "What the data added", "Sampler", "Mixing", "Pairwise densities");
    }

    @Test
    void aComparison() {
        Map<String, RunFolder> runs = new LinkedHashMap<>();
        runs.put("pcn", ExampleRuns.ellipticPcn());
        runs.put("</script><b>", ExampleRuns.elliptic());
        Folder folder = ExampleRuns.emptyFolder("compare");
        ComparePage.write(
                folder,
                runs,
                List.of("kernel", "ess_min", "speedup", "solves"),
                List.of(List.of("pcn", Double.NaN, 1.0, 2804L), List.of("</script><b>", 123.4, 0.012345, 12L)));
        assertThat(check(folder))
                .contains("pcn (not converged)", "truth", "Trace of the misfit", "Autocorrelation of the misfit");
        assertThat(browser.texts(".comparison td"))
                .containsExactly("pcn", "–", "1", "2,804", "</script><b>", "123", "0.0123", "12");
        assertThat(browser.texts("b")).isEmpty();
        assertThat(browser.texts("#posterior-means .plot"))
                .as("axes and colour bars")
                .hasSize(3)
                .containsOnly(browser.texts(".plot").get(0));
    }

    @Test
    void aComparisonWithNoGeometry() {
        Folder folder = ExampleRuns.emptyFolder("compare-no-geometry");
        ComparePage.write(
                folder, Map.of("auto", ExampleRuns.noGeometry()), List.of("kernel"), List.of(List.of("auto")));
        assertThat(check(folder)).contains("All samplers");
    }

    @Test
    void aHugeGridIsThinnedAndSaysSo() {
        RunFolder run = HugeRuns.of("huge-grid", 1, 4, 641);
        assertThat(check(run)).contains("Posterior mean");
        assertThat(browser.texts(".caption").get(0)).contains("Shown: 16,900 of 410,881 nodes.");
        assertThat(ExampleRuns.path(run).resolve(Page.NAME).toFile().length()).isLessThan(5_000_000);
    }

    /** The run holds only the blocks of the excerpts, so to read any other would fail. */
    @Test
    void manyLongChainsAreThinnedAndSaySo() {
        RunFolder run = HugeRuns.of("huge-chains", 256, 400_000, 2);
        assertThat(check(run)).contains("Trace of misfit");
        assertThat(String.join(" ", browser.texts(".caption")))
                .contains(
                        "8 of 256 chains",
                        "1,000 of each chain's 400,000 draws",
                        "the last 40,000",
                        "4,000 of 102,400,000 draws");
        assertThat(ExampleRuns.path(run).resolve(Page.NAME).toFile().length()).isLessThan(1_500_000);
    }
}
