package io.infgmc.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.space.Mesh;
import io.infgmc.space.Points;
import io.infgmc.store.fs.Folder;
import io.infgmc.testing.ExampleRuns;
import io.infgmc.testing.MeshRuns;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

@Tag("slow")
class MeshInBrowserTest {
    /**
     * Finds a place on the first map from its ticks alone. Returns the tip there, and the value that the colour bar gives
     * to the pixel there.
     */
    private static final String PROBE = """
            const svg = document.querySelector(".plot > svg"), canvas = svg.previousSibling;
            const [x, y, bar] = [...svg.children].filter(child => child.querySelector(".tick")).map((axis, k) => {
              const ticks = [...axis.querySelectorAll(".tick")];
              return d3.scaleLinear(
                ticks.map(tick => +tick.textContent.replace("\\u2212", "-").replaceAll(",", "")),
                ticks.map(tick => tick.transform.baseVal[0].matrix[k ? "f" : "e"] - 0.5));
            });
            const [px, py] = [x(arguments[0]), y(arguments[1])];
            const box = svg.getBoundingClientRect(), density = canvas.width / box.width;
            svg.dispatchEvent(new PointerEvent("pointermove", { clientX: box.left + px, clientY: box.top + py }));
            const copy = new OffscreenCanvas(1, 1).getContext("2d");
            copy.drawImage(canvas, -Math.floor(px * density), -Math.floor(py * density));
            const [r, g, b, alpha] = copy.getImageData(0, 0, 1, 1).data;
            const stripe = d3.least(svg.querySelectorAll("rect[fill]"), rect =>
              (shade => Math.hypot(shade.r - r, shade.g - g, shade.b - b))(d3.rgb(rect.getAttribute("fill"))));
            const tip = document.getElementById("tip");
            return [tip.hidden ? "" : tip.textContent, String(alpha ? bar.invert(stripe.y.baseVal.value + 1) : NaN)];
            """;

    private record Probe(String tip, double painted) {
        static Probe at(double x, double y) {
            List<?> found = (List<?>) browser.evaluate(PROBE, x, y);
            return new Probe(
                    found.get(0).toString(), Double.parseDouble(found.get(1).toString()));
        }

        /** The tolerance allows for a pixel's width, and for a step of the colour bar. */
        void shows(double value, double tolerance) {
            String told = tip.lines().findFirst().orElseThrow().replace('−', '-');
            assertThat(Double.parseDouble(told.substring("u: ".length()))).isCloseTo(value, within(tolerance));
            assertThat(painted).isCloseTo(value, within(tolerance));
        }

        void isEmpty() {
            assertThat(tip).isEmpty();
            assertThat(painted).isNaN();
        }
    }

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

    private static void open(RunFolder run) {
        ReportPage.write(run);
        browser.open(run.folder(), ReportInBrowserTest.WIDE);
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void aValleyIsFilledBetweenItsNodesButForItsHoleAndCorner() {
        ReportPage.write(MeshRuns.valley());
        assertThat(ReportInBrowserTest.check(browser, MeshRuns.valley().folder()))
                .contains("Posterior mean", "Observed and predicted: head", "Observed and predicted: flow");
        assertThat(browser.texts(".label")).contains("x − 500,000", "y − 5,400,000");
        Probe.at(1240, 260).shows(1.24 + 0.52, 0.03);
        Probe.at(130, 1350).shows(0.13 + 2.7, 0.03);
        Probe.at(500, 1100).isEmpty();
        Probe.at(1700, 1300).isEmpty();

        assertThat(Probe.at(1200, 800).tip).contains("well <b>P1 at (501,200; 5,400,800)");
        assertThat(Probe.at(150, 130).tip).contains("sensor B0: observed 100");
        assertThat(Probe.at(0, 500).tip)
                .contains("boundary: west", "boundary: </script><b>")
                .doesNotContain("sensor");
        assertThat(browser.texts(".legend span")).contains("</script><b>", "井戸 𝜋");
        assertThat(browser.texts("b, button")).isEmpty();
    }

    @Test
    void aPumpingTestOpensOnItsWellsAndHasItsTimeSeries() {
        open(MeshRuns.pumping());
        Probe.at(12, 16).shows(1 - 20 / 283.0, 0.003);
        browser.press("Whole mesh");
        Probe.at(2000 - 20, 0).shows(1 - 1980 / 283.0, 0.1);

        assertThat(browser.texts("#time-series figcaption"))
                .hasSize(6)
                .startsWith("drawdown at S0, experiment first")
                .endsWith("drawdown at S2, experiment <b>second");
        assertThat(browser.texts("#time-series figure:first-child .tick")).endsWith("10", "100", "1000", "10000");
        assertThat(browser.texts("#time-series figure:nth-child(2) .tick"))
                .as("from time 0")
                .endsWith("0", "100", "1000", "10000");
        assertThat(browser.evaluate(ReportInBrowserTest.ALL_TIPS).toString())
                .contains("S1\nexperiment: <b>second\ntime: 1000\n");
        assertThat(browser.texts("b")).isEmpty();
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void aSlabIsSlicedAlongEachAxis() {
        open(MeshRuns.slab());
        Probe.at(300, 700).shows(0.3 + 1.4 - 1.5, 0.04);
        browser.type(".bar input", Keys.END);
        Probe.at(300, 700).shows(0.3 + 1.4, 0.04);
        browser.press("y slice");
        assertThat(browser.texts("output")).containsOnly("y = 5,400,500");
        assertThat(browser.texts(".label")).contains("z, stretched 15×");
        Probe.at(820, -23).shows(0.82 + 1 - 2.3, 0.04);
        assertThat(Probe.at(0, -10).tip).contains("boundary: west");
        browser.press("x slice");
        browser.type(".bar input", Keys.HOME);
        Probe.at(820, -7).shows(1.64 - 0.7, 0.04);
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void aComparisonHasTheSameMaps() {
        Folder folder = ExampleRuns.emptyFolder("compare-mesh");
        ComparePage.write(folder, Map.of("pcn", MeshRuns.valley()), List.of("kernel"), List.of(List.of("pcn")));
        browser.open(folder, ReportInBrowserTest.WIDE);
        Probe.at(1240, 260).shows(1.24 + 0.52, 0.03);
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void aLargeMeshIsDrawnCoarserAndSaysSo() {
        double[][] lines = {MeshRuns.steps(0, 1, 199), MeshRuns.steps(0, 1, 199)};
        int[] cells = MeshRuns.simplices(lines, box -> Math.hypot(box % 200 - 60, Math.floorDiv(box, 200) - 120) > 20);
        open(HugeRuns.of("huge-mesh", 1, 4, Points.of(Mesh.of(MeshRuns.vertices(lines), cells, List.of()))));
        assertThat(browser.texts(".caption").get(0)).contains("drawn coarser", "of its 40,000 nodes");
        browser.press("Whole mesh");
        Probe.at(150, 30).shows(181, 3);
        Probe.at(60, 120).isEmpty();
    }
}
