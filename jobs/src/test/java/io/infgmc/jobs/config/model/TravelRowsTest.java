package io.infgmc.jobs.config.model;

import static io.infgmc.jobs.config.model.Scenarios.input;
import static io.infgmc.jobs.config.model.Scenarios.solve;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.data.DataSection;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.mesh.GmshWriter;
import io.infgmc.problem.Circumstance;
import io.infgmc.testing.BoxMeshes;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TravelRowsTest {
    private static final String PORES = ", porosity = 0.25, thickness = 8";
    private static final String SITE = "type = diffusion, mesh = box2.msh";
    private static final String TIMED =
            SITE + ", storage = 1, wells = timed.csv, boundary.west.head = 1, boundary.east.head = 0";

    @TempDir
    Path folder;

    private Scenarios scenarios() {
        return new Scenarios(folder);
    }

    @BeforeEach
    void writeFiles() {
        scenarios().write("timed.csv", "name,x,y,rate,experiment,start,stop\nW1,.5,.5,-9,A,0,5\nW2,.7,.5,-9,B,1,\n");
        for (int axes = 2; axes <= 3; axes++) {
            scenarios().write("box" + axes + ".msh", new String(GmshWriter.bytes(BoxMeshes.regular(axes, 4)), UTF_8));
        }
    }

    @Test
    void travelTimesStandAmongTheOtherRowsInMapCoordinates() {
        Values values = scenarios()
                .values("model { type = elliptic, cells = [4, 3], x-range = [500000, 500100], y-range = [6e6, 6000030],"
                        + " head.west {normal = [100, 1]}, head.east = 99" + PORES + "}");
        DataSection rows = Scenarios.asking(
                values, "x,y,quantity\n500020,6000010,travel-time\n500050,6e6,head\n500090,6e6,Travel-Time");
        ForecastModel forecast = Models.readForecast(values, rows);

        assertThat(forecast.travelRows()).containsExactly(0, 2);
        assertThat(forecast.destinations()).containsExactly("west", "east", "south", "north", "never");
        // The velocity is 0.04 / (0.25 x 8), and turns round with the unknown head.
        assertThat(solve(forecast, input(forecast, 0, 103)))
                .containsExactly(new double[] {4000, 101, 500, 1, 1}, within(1e-4));
        assertThat(solve(forecast, input(forecast, 0, 95)))
                .containsExactly(new double[] {1000, 97, 4500, 0, 0}, within(1e-4));
        assertThat(rows.asked(3).circumstances().orElseThrow())
                .extracting(Circumstance::quantity)
                .containsExactly("travel-time", "head", "travel-time");
    }

    @Test
    void withNoFixedHeadAWellDrawsEvenlyOnTheSides() {
        scenarios().write("one.csv", "name,x,y,rate\nP,.5,.5,-2\n");
        ForecastModel forecast =
                scenarios().rows("type = elliptic, wells = one.csv" + PORES, "x,y,quantity\n.62,.66,travel-time");
        double[] outputs = solve(forecast, input(forecast, 0));

        // So near the middle the flow is all but radial.
        assertThat(outputs[0]).isCloseTo(Math.PI * 0.2 * 0.2, withinPercentage(2));
        assertThat(forecast.destinations().get((int) outputs[1])).isEqualTo("P");
    }

    @Test
    void thePapersSinksAreDestinations() {
        ForecastModel forecast =
                scenarios().rows("type = elliptic" + PORES, "x,y,quantity\n.5,.25,travel-time\n.2,.5,travel-time");
        double[] outputs = solve(forecast, input(forecast, 0));

        assertThat(forecast.destinations().get((int) outputs[2])).isEqualTo("plume 2");
        assertThat(forecast.destinations().get((int) outputs[3])).isEqualTo("plume 4");
    }

    @ParameterizedTest
    @CsvSource({"2,2", "3,0.25"})
    void unknownNumbersDriveTheFlow(int axes, double pores) {
        ForecastModel forecast = scenarios()
                .rows(
                        "type = diffusion, mesh = box" + axes
                                + ".msh, boundary.west.head {normal = [0, 1]}, storage {log-normal = [1, 1]},"
                                + " boundary.east {stage {normal = [0, 1]}, conductance {log-normal = [1, 1]}}" + PORES,
                        "x,y,z,quantity\n.25,.3,.4,travel-time");

        // The stage is 6 below the head, across the resistances 1 and 1/2.
        assertThat(solve(forecast, input(forecast, 0, 4, 2, 10, 3)))
                .containsExactly(new double[] {pores * 0.75 / 4, 0}, within(1e-8));
    }

    @Test
    void aFileGivesTheRechargeAndAnotherTheHeads() {
        scenarios().write("rain.csv", "x,y,value\n0,0,3\n1,0,3\n0,1,3\n1,1,3\n");
        scenarios().write("heads.csv", "x,y,value\n0,0,2\n1,0,1\n0,1,4\n1,1,3\n");
        String rows = "x,y,quantity\n.4,.9,travel-time";
        ForecastModel sloping = scenarios()
                .rows(
                        SITE
                                + PORES
                                + BoxMeshes.SIDES.stream()
                                        .limit(4)
                                        .map(side -> ", boundary." + side + ".head = heads.csv")
                                        .collect(Collectors.joining()),
                        rows);
        ForecastModel wet = scenarios().rows(SITE + PORES + ", boundary.east.head = 0, recharge = rain.csv", rows);
        ForecastModel unknown =
                scenarios().rows(SITE + PORES + ", boundary.east.head = 0, recharge {normal = [0, 1]}", rows);

        // The flux is (1, -2), which reaches the south first.
        assertThat(solve(sloping, input(sloping, 0))[0]).isCloseTo(2 * 0.45, within(1e-8));
        assertThat(solve(wet, input(wet, 0))[0])
                .isCloseTo(solve(unknown, input(unknown, 0, 3))[0], within(1e-10))
                .isCloseTo(-2 * Math.log(0.4) / 3, withinPercentage(25));
        assertThat(unknown.destinations()).containsExactly("east", "recharge", "never");
    }

    @Test
    void theWellsThatRunAtARowsTimeKeepRunning() {
        String rows = Stream.of("A,0", "A,5", "B,0.5", "B,", ",")
                .map(when -> "\n.4,.5,travel-time," + when)
                .collect(Collectors.joining());
        ForecastModel forecast = scenarios().rows(TIMED + PORES, "x,y,quantity,experiment,time" + rows);

        assertThat(Arrays.stream(solve(forecast, input(forecast, 0)), 5, 10)
                        .mapToObj(index -> forecast.destinations().get((int) index)))
                .containsExactly("W1", "east", "east", "W2", "east");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "type = elliptic, thickness = 2|.5,.5,|model.porosity is missing",
                "type = elliptic, porosity = 0.2|.5,.5,|model.thickness is missing",
                "type = elliptic, porosity = 25|.5,.5,|at most 1",
                "type = elliptic" + PORES + "|1.5,.5,|outside the domain",
                TIMED + PORES + "|1.5,.5,|outside the mesh",
                TIMED + PORES + "|.5,.5,A|a well stops at 5",
                TIMED + PORES + "|.5,.5,C|experiments: A, B",
                SITE + ", storage = 1" + PORES + "|.5,.5,|closed aquifer"
            })
    void aTravelTimeWithNoMeaningIsRefused(String model, String row, String message) {
        assertThatThrownBy(() -> scenarios().rows(model, "quantity,x,y,experiment\ntravel-time," + row))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"type = elliptic", SITE + ", boundary.west.head = 1, recharge = 1"})
    void aRunAcceptsTheKeysAndPredictsTheSame(String model) {
        Values values = scenarios().values("model {" + model + PORES + "}");
        String rows = "x,y\n.4,.2";
        ForecastModel run = ForecastModel.of(Models.read(values, Scenarios.asking(values, rows)));
        values.requireRead(key -> true, key -> Models.TYPE);

        assertThat(solve(run, input(run, 1)))
                .containsExactly(solve(scenarios().rows(model, rows), input(run, 1)), within(1e-12));
    }
}
