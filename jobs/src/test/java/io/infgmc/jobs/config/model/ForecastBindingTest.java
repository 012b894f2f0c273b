package io.infgmc.jobs.config.model;

import static io.infgmc.jobs.config.model.Scenarios.input;
import static io.infgmc.jobs.config.model.Scenarios.solve;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.document.Document;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.mesh.GmshWriter;
import io.infgmc.space.Points;
import io.infgmc.testing.BoxMeshes;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ForecastBindingTest {
    private static final double STEADY = Double.NaN;
    private static final String ELLIPTIC = "type = elliptic, cells = [5, 4], ";
    private static final String SITE = "type = diffusion, mesh = box2.msh, boundary.west.head = 3, wells = tests.csv";
    private static final String SIDES = "quantity,boundary\nflow,west\nflow,East\nflow,south\nflow,north\n";

    @TempDir
    Path folder;

    private Scenarios scenarios() {
        return new Scenarios(folder);
    }

    @BeforeEach
    void writeFiles() {
        scenarios().write("wells.csv", "x,y,rate,spread\n0.31,0.42,-2,\n0.05,0.9,0.5,\n");
        scenarios().write("tests.csv", "x,y,z,rate,experiment\n.3,.4,.5,-2,A\n.7,.6,.2,-1,B\n");
        scenarios().write("timed.csv", "x,y,z,rate,experiment,start,stop\n.3,.4,.5,-2,A,0,1\n.7,.6,.2,-1,,.5,\n");
        for (int axes = 2; axes <= 3; axes++) {
            byte[] mesh = GmshWriter.bytes(BoxMeshes.shaken(axes, 3, 0.15, new Random(axes)));
            scenarios().write("box" + axes + ".msh", new String(mesh, UTF_8));
        }
    }

    /** A row for each node of a map, with these further columns. */
    private static String rowsAtNodes(ForecastModel map, String columns, String cells) {
        Points nodes = map.bound().model().nodes().orElseThrow();
        StringBuilder rows = new StringBuilder(nodes.axes() == 2 ? "x,y," : "x,y,z,").append(columns);
        for (int node = 0; node < nodes.count(); node++) {
            rows.append('\n');
            for (int axis = 0; axis < nodes.axes(); axis++) {
                rows.append(nodes.coordinate(node, axis)).append(',');
            }
            rows.append(cells);
        }
        return rows.toString();
    }

    /** What a run's own model would predict for such data. */
    private ForecastModel asData(String model, String rows) {
        Values values = scenarios().values("model {" + model + "}");
        return ForecastModel.of(Models.read(values, Scenarios.asking(values, rows)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "source = paper",
                "source = paper, boundary = zero",
                "head.west {normal = [100, 1]}, head.north = 99, flux.east {normal = [0, 1]}, recharge {normal = [0, 1]}",
                "flux.east {normal = [0, 1]}, flux.south {normal = [0, 1]}, recharge {normal = [0, 1]}"
            })
    void anEllipticDrawdownIsTheDifferenceOfTwoRunsHeads(String keys) {
        String dry = ELLIPTIC + keys;
        String pumped = dry + ", wells = wells.csv";
        ForecastModel map = scenarios().map(pumped, "", "", STEADY);
        double[] input = keys.contains("normal") ? input(map, 1, 101.5, 0.7, -0.4) : input(map, 1);
        String heads = rowsAtNodes(map, "quantity", "head");
        double[] with = solve(asData(pumped, heads), input);
        double[] without = solve(asData(dry, heads), input);
        double[] drawdowns = IntStream.range(0, with.length)
                .mapToDouble(k -> without[k] - with[k])
                .toArray();

        assertThat(solve(map, input)).containsExactly(with, within(1e-10));
        assertThat(solve(scenarios().rows(pumped, heads), input)).containsExactly(with, within(1e-10));
        assertThat(solve(scenarios().map(pumped, "drawdown", "", STEADY), input))
                .containsExactly(drawdowns, within(1e-10));
        assertThat(solve(scenarios().rows(pumped, rowsAtNodes(map, "quantity", "drawdown")), input))
                .containsExactly(drawdowns, within(1e-10));
        assertThat(solve(scenarios().map(pumped, "field", "", STEADY), input))
                .containsExactly(Arrays.copyOf(input, 99));
    }

    @Test
    void ellipticFlowsFollowDarcyAndTheRecharge() {
        ForecastModel flows = scenarios()
                .rows(
                        ELLIPTIC
                                + "x-range = [0, 4], y-range = [0, 3], head.west {normal = [9, 1]}, head.east = 8, recharge {normal = [0, 1]}",
                        SIDES);

        // T Δh / L x width is 1.5, and half of the 6 of recharge leaves at each end.
        assertThat(solve(flows, input(flows, 0, 10, 0.5)))
                .containsExactly(new double[] {-1.5, -4.5, 0, 0}, within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(strings = {"head.west = 5, head.south = 4,", "flux.west = 2,"})
    void ellipticFlowsBalanceTheSourcesOnARoughField(String sides) {
        ForecastModel flows = scenarios()
                .rows(
                        ELLIPTIC + sides
                                + "x-range = [0, 2], wells = wells.csv, flux.north {normal = [0, 1]}, recharge {normal = [0, 1]}",
                        SIDES);
        double[] through = solve(flows, input(flows, 2, 0.3, 0.25));

        assertThat(Arrays.stream(through).sum() + 0.25 * 2 - 1.5).isCloseTo(0, within(1e-10));
        // With no fixed head, the net inflow of 1.6 leaves evenly along the perimeter of 6.
        assertThat(through[3]).isCloseTo(sides.contains("head") ? 0.6 : 0.6 - 1.6 / 3, within(1e-12));
    }

    @Test
    void aFirstWellLeavesTheStoredSourceAsItWas() {
        Values run = scenarios().values("model {" + ELLIPTIC + "}");
        ForecastModel before = Models.readMap(run, SolutionMap.USUAL).orElseThrow();
        String stored = new String(run.transcript().inputs().get(Document.STORED_NAME), UTF_8);
        scenarios().write("idle.csv", "x,y,rate\n.5,.5,0\n");
        ForecastModel after = Models.readMap(scenarios().values(stored + "model.wells = idle.csv"), SolutionMap.USUAL)
                .orElseThrow();

        assertThat(solve(after, input(after, 1)))
                .containsExactly(solve(before, input(before, 1)))
                .doesNotContain(0);
    }

    @ParameterizedTest
    @CsvSource({
        "2,2,head,A,NaN",
        "2,1,drawdown,B,NaN",
        "3,2,head,'',NaN",
        "2,2,head,A,1.5",
        "3,2,drawdown,A,0.7",
        "3,1,head,'',0.2",
        "2,2,drawdown,A,0",
        "2,2,drawdown,A,1.00001",
        "2,1,field,'',NaN"
    })
    void aDiffusionMapHasTheValuesOfSensorsAtItsVertices(
            int axes, int degree, String quantity, String experiment, double time) {
        boolean isSteady = Double.isNaN(time);
        String model = "type = diffusion, mesh = box" + axes + ".msh, degree = " + degree
                + ", boundary.west.head {normal = [50, 1]}, recharge {normal = [0, 1]}"
                + ", boundary.east {stage = 49, conductance {log-normal = [1, 1]}}"
                + (isSteady ? ", wells = tests.csv" : ", wells = timed.csv, storage {log-normal = [1, 1]}");
        ForecastModel map = scenarios().map(model, quantity, experiment, time);
        double[] input = isSteady ? input(map, 1, 2, 51, 0.3) : input(map, 1, 2, 51, 0.3, 2.5);
        String rows = rowsAtNodes(
                map, "quantity,experiment,time", quantity + "," + experiment + "," + (isSteady ? "" : time));

        assertThat(solve(map, input)).containsExactly(solve(asData(model, rows), input), within(1e-10));
    }

    @ParameterizedTest
    @CsvSource({"'type = membrane, cells = 8',deflection", "'type = jet, cells = [10, 8]',k"})
    void theOtherModelsMapTheirSolutionAtTheirNodes(String model, String quantity) {
        ForecastModel map = scenarios().map(model, quantity, "", STEADY);
        String rows = rowsAtNodes(map, "quantity", quantity);
        double[] input = input(map, 0.05);

        assertThat(solve(map, input))
                .containsExactly(solve(asData(model, rows), input))
                .containsExactly(solve(scenarios().rows(model, rows), input));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                ELLIPTIC + "|flow|''|NaN|Give one of head, drawdown, field.",
                ELLIPTIC + "|drawdown|''|NaN|no well runs",
                ELLIPTIC + "|head|A|NaN|has no experiments",
                ELLIPTIC + "|head|''|2|is steady",
                SITE + "|head|C|NaN|experiments: A, B.",
                SITE + "|drawdown|''|NaN|experiments: A, B.",
                SITE + "|head|A|2|is steady",
                SITE + ", storage = 1|head|A|NaN|needs a time",
                "type = jet|head|''|NaN|Give one of U, V, k, field.",
                "type = membrane|head|''|NaN|Give one of deflection, field."
            })
    void aMapThatTheModelLacksIsRefused(String model, String quantity, String experiment, double time, String message) {
        assertThatThrownBy(() -> scenarios().map(model, quantity, experiment, time))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                ",,flow,top,|Give west, east, south or north.",
                ",,flow,,|names no boundary",
                "2,.5,head,,|outside the domain",
                ".5,.5,drawdown,,|no well runs",
                ".5,.5,head,,A|has no experiments"
            })
    void anEllipticRowWithNoAnswerIsRefusedAtItsLine(String row, String message) {
        assertThatThrownBy(() -> scenarios().rows(ELLIPTIC, "x,y,quantity,boundary,experiment\n" + row))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("at.csv", "line 2", message);
    }
}
