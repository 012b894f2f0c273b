package io.infgmc.jobs.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.infgmc.error.BadInputException;
import io.infgmc.problem.Circumstance;
import io.infgmc.space.Marker;
import io.infgmc.testing.Requirements;
import io.infgmc.testing.Theis;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The diffusion model as a configuration describes it. */
class DiffusionSiteTest {
    /** It covers [0, 2] x [0, 1], and has the groups west, river and east, at x = 0, 1 and 2. */
    private static final Path MESH = Requirements.root().resolve("jobs/src/test/resources/fenics/mesh-2.msh");

    private Folder folder;

    @BeforeEach
    void writeSite(@TempDir Path path) {
        folder = new Folder(path);
        folder.write("a.conf", """
                model { type = diffusion, mesh = "%s", wells = w.csv, boundary.west.head = 10 }
                prior { type = exponential, sd = 1, length = 0.5 }
                data { file = d.csv, noise-sd = 0.1 }
                """.formatted(MESH));
        folder.write("w.csv", "name,x,y,rate,experiment\nOld well,1.5,0.5,-1,A\n");
        folder.write("d.csv", "x,y,value\n0.5,0.5,10\n");
    }

    private static double[] atPriorMean(Setup setup) {
        return setup.problem()
                .model()
                .open()
                .evaluate(setup.problem().prior().mean())
                .predicted();
    }

    private String file(String name, String text) {
        return folder.write(name, text).toString();
    }

    @Test
    void anOutlineOnTheMapWithOnlyASizeGivesTheisOverThreeDecades() {
        double[] distances = {5, 12, 30};
        StringBuilder data = new StringBuilder("x,y,time,quantity,value\n");
        double[] expected = new double[7 * distances.length];
        for (int k = 0; k < expected.length; k++) {
            double distance = distances[k / 7];
            // From u = r² S / 4 T t = 1/2 on, where the drawdown is a few percent of its last.
            double time = distance * distance * 1e-3 / (2 * 0.01) * Math.pow(10, k % 7 / 2.0);
            data.append(5e5 + distance * Math.cos(k / 7 * 2)).append(',');
            data.append(5.4e6 + distance * Math.sin(k / 7 * 2)).append(',');
            data.append(time).append(",drawdown,0\n");
            expected[k] = Theis.drawdown(0.02, 0.01, 1e-3, distance, time);
        }
        folder.write("d.csv", data.toString());
        folder.write("w.csv", "x,y,rate\n500000,5400000,-0.02\n");
        String outline = file("o.csv", "x,y\n496000,5396000\n504000,5396000\n504000,5404000\n496000,5404000\n");
        double[] drawdowns = atPriorMean(folder.load(
                "model.mesh=null",
                "model.boundary=null",
                "model.outline=" + outline,
                "model.size=1000",
                "model.storage=1e-3",
                "prior.mean=" + Math.log(0.01)));
        for (int k = 0; k < expected.length; k++) {
            assertThat(drawdowns[k]).as("row " + k).isCloseTo(expected[k], withinPercentage(1));
        }
    }

    @Test
    void filesGiveHeadsAndRechargeAndAreRestored() {
        folder.write("d.csv", "x,y,boundary,quantity,value\n0,0.25,,head,0\n,,west,flow,0\n");
        Setup setup = folder.load(
                "model.boundary.west.head=" + file("h.csv", "x,y,value\n0,1,14\n0,0,10\n"),
                "model.recharge=" + file("r.csv", "x,y,value\n0,0,0\n2,0,4\n0,1,0\n2,1,4\n"));
        assertArrayEquals(new double[] {11, -4}, atPriorMean(setup), 1e-8);
        assertThat(setup.warnings()).singleElement().asString().contains("r.csv: interpolated its 4 values");
        assertThat(atPriorMean(Setup.restore(setup.inputs(), List.of()))).isEqualTo(atPriorMean(setup));
    }

    @Test
    void theOutputsLearnOfWellsAndCircumstancesAndSimulatedDataKeepThem() throws IOException {
        folder.write("d.csv", """
                name;x;y;boundary;experiment;time;quantity;value
                P;0,5;0,5;;A;2,5;Drawdown;1
                Q;;;west;A;4;flow;1
                R;1;1;;;;field;1
                """);
        Setup setup = folder.load("model.storage=1");
        List<Circumstance> circumstances = List.of(
                new Circumstance("drawdown", "A", "", 2.5),
                new Circumstance("flow", "A", "west", 4),
                new Circumstance("field", "", "", Double.NaN));
        assertThat(setup.warnings()).isEmpty();
        assertThat(setup.problem().observations().orElseThrow().circumstances()).contains(circumstances);
        assertThat(setup.problem().nodes().orElseThrow().mesh().orElseThrow().wells())
                .extracting(Marker::name)
                .containsExactly("Old well");
        StringBuilder simulated = new StringBuilder();
        SimulationSetup.load(folder.path().resolve("a.conf"), List.of("model.storage=1"))
                .writeData(simulated, new double[] {7, 8, 9});
        folder.write("d.csv", simulated.toString());
        Setup again = folder.load("model.storage=1");
        assertThat(again.problem().observations().orElseThrow().circumstances()).contains(circumstances);
        assertThat(atPriorMean(again)).isEqualTo(atPriorMean(setup));
    }

    @Test
    void aTimeInASteadyModelIsIgnoredAloud() {
        folder.write("d.csv", "x,y,time,value\n0.5,0.5,60,10\n");
        Setup setup = folder.load();
        assertThat(setup.warnings()).singleElement().asString().contains("column time", "model.storage");
        assertThat(atPriorMean(setup)[0]).isCloseTo(10, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            model.boundary.wets.head=1                                   | no boundary named "wets". Give one of
            model.boundary.west.head=null                                | Nothing fixes the level
            model.boundary.west.head=null model.boundary.east.flux=1     | Nothing fixes the level
            model.boundary.west.flux=1                                   | model.boundary.west.flux and model.boundary.west.head are both set
            model.boundary.river.stage=1                                 | model.boundary.river.conductance is missing
            model.boundary.river.conductance=1                           | model.boundary.river.stage is missing
            model.boundary.river.stage=1 model.boundary.river.conductance=-1 | Give none below zero
            model.boundary.east.haed=1                                   | Did you mean head?
            model.boundary.east=1                                        | Write model.boundary.east { head = ... }
            model.boundary.west.head=1O                                  | Give a finite number
            model.degree=3                                               | Give one of 1, 2
            model.storage=0                                              | Give a number above zero
            model.storage=1                                              | d.csv, line 2: the model is transient, but this measurement has no time
            model.cells=4                                                | model.cells has no effect
            """)
    void refusesBadSettings(String settings, String message) {
        assertThatThrownBy(() -> folder.load(settings.split(" ")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            d.csv | x,y,value/1,1,0/2.5,0.5,0                  | line 3: the sensor at (2.5, 0.5) is outside the mesh, which lies within [0, 2] x [0, 1]
            d.csv | x,y,experiment,value/1,1,a,0               | line 2: no well runs in an experiment named "a". Give one of the wells' experiments: A
            d.csv | x,y,quantity,value/1,1,drawdown,0          | line 2: this is a drawdown, but no well runs
            d.csv | x,y,quantity,value/1,1,level,0             | Give head, drawdown, flow or field
            d.csv | x,y,quantity,value/1,1,flow,0              | line 2: this flow names no boundary
            d.csv | boundary,quantity,value/east,flow,0        | line 2: the boundary east has no head, flux or stage
            d.csv | boundary,quantity,value/sea,flow,0         | line 2: the mesh has no boundary named "sea"
            d.csv | x,y,boundary,value/1,1,west,0              | only a flow has one
            w.csv | x,y,rate/1,-1,1                            | w.csv, line 2: the well at (1, -1) is outside the mesh
            w.csv | x,y,rate,spread/1,1,1,-2                   | the well's spread is -2.0
            w.csv | x,y,rate,stop/1,1,1,5                      | but the model is steady
            w.csv | x,y,rate,start,stop/1,1,1,5,5              | Let it stop after it starts
            """)
    void refusesBadRows(String file, String text, String message) {
        folder.write(file, text.replace('/', '\n'));
        assertThatThrownBy(folder::load).isInstanceOf(BadInputException.class).hasMessageContaining(message);
    }

    @Test
    void refusesBoundaryValuesInOtherCoordinates() {
        String heads = file("h.csv", "x,y,value\n500000,5400000,1\n500100,5400000,2\n");
        assertThatThrownBy(() -> folder.load("model.boundary.west.head=" + heads))
                .hasMessageContaining("Give them in the mesh's coordinates");
    }

    @Test
    void aUsersOwnModelTakesItsNodesFromAMesh() {
        int vertices = folder.load().problem().dimension();
        folder.write("a.conf", """
                model { type = linear, matrix = m.csv, mesh = "%s" }
                prior { type = exponential, sd = 1, length = 0.5, mean = 2 }
                data { file = d.csv, noise-sd = 0.1 }
                """.formatted(MESH));
        folder.write("m.csv", IntStream.range(0, vertices).mapToObj(k -> "0.5").collect(Collectors.joining(",")));
        Setup setup = Setup.restore(folder.load().inputs(), List.of());
        assertThat(setup.problem().nodes().orElseThrow().mesh()).isPresent();
        assertThat(atPriorMean(setup)).containsExactly(vertices);
        folder.write("m.csv", "0.5,0.5,0.5");
        assertThatThrownBy(folder::load).hasMessageContaining("but the model has 3 unknowns");
    }
}
