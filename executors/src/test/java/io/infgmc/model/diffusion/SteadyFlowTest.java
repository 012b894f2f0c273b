package io.infgmc.model.diffusion;

import static io.infgmc.model.diffusion.Sites.atVertices;
import static io.infgmc.model.diffusion.Sites.predict;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.infgmc.model.ModelContract;
import io.infgmc.space.Mesh;
import io.infgmc.testing.BoxMeshes;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SteadyFlowTest {
    private static final double[] SLOPE = {0.8, -0.5, 0.3};

    /** Of the plane wave of heads, which is along no axis. */
    private static final double[] WAVE = {1.3, 0.9, -1.1};

    private static double along(double[] direction, double[] position) {
        return IntStream.range(0, position.length)
                .mapToDouble(axis -> direction[axis] * position[axis])
                .sum();
    }

    /**
     * With u = a·x, h = exp(k·x) has no source if k·(k + a) = 0, which the length of k is chosen for. A linear u is exact
     * on any mesh, so the error is that of the head alone.
     */
    private static double exactHead(double[] position) {
        double[] wave = Arrays.copyOf(WAVE, position.length);
        return Math.exp(-along(SLOPE, wave) / along(WAVE, wave) * along(WAVE, position));
    }

    private static double rmsError(int axes, int degree, int cells) {
        Random random = new Random(3);
        List<double[]> sensors = IntStream.range(0, 500)
                .mapToObj(k -> random.doubles(axes).toArray())
                .toList();
        Mesh mesh = BoxMeshes.shaken(axes, cells, 0.1, random);
        DiffusionBuilder builder = DiffusionModel.builder(mesh).degree(degree);
        for (String side : BoxMeshes.SIDES.subList(0, 2 * axes)) {
            builder.head(side, Sites.sampled(nodesOf(mesh, side), SteadyFlowTest::exactHead));
        }
        sensors.forEach(sensor -> builder.measure(Measurement.head(sensor)));
        double[] heads = predict(builder, atVertices(mesh, position -> along(SLOPE, position)));
        return Math.sqrt(IntStream.range(0, heads.length)
                .mapToDouble(k -> Math.pow(heads[k] - exactHead(sensors.get(k)), 2))
                .average()
                .orElseThrow());
    }

    /** The vertices of a side, and the middles of its edges. */
    private static List<double[]> nodesOf(Mesh mesh, String side) {
        int[] vertices = mesh.group(side).orElseThrow().vertices();
        int axes = mesh.axes();
        return IntStream.range(0, vertices.length * axes)
                .mapToObj(k -> List.of(vertices[k / axes], vertices[k / axes / axes * axes + k % axes]).stream()
                        .sorted()
                        .toList())
                .distinct()
                .map(ends -> IntStream.range(0, axes)
                        .mapToDouble(
                                axis -> (mesh.coordinate(ends.get(0), axis) + mesh.coordinate(ends.get(1), axis)) / 2)
                        .toArray())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"2, 1, 8", "2, 2, 8", "3, 1, 4", "3, 2, 3"})
    void headsConvergeAtOneOrderAboveTheirDegree(int axes, int degree, int cells) {
        double order = Math.log(rmsError(axes, degree, cells) / rmsError(axes, degree, 2 * cells)) / Math.log(2);
        assertThat(order).isCloseTo(degree + 1, within(0.25));
    }

    /** A strip with recharge N, an inflow q at x = 0 and a river at x = 1 has a parabola, which degree 2 holds exactly. */
    @ParameterizedTest
    @CsvSource({"2", "3"})
    void rechargeAFluxAndARiverGiveTheirParabola(int axes) {
        double recharge = 0.7;
        double inflow = 0.2;
        double conductance = 5;
        double transmissivity = 3;
        double[] sensor = Arrays.copyOf(new double[] {0.37, 0.81, 0.2}, axes);
        DiffusionBuilder builder = DiffusionModel.builder(BoxMeshes.shaken(axes, 3, 0.15, new Random(1)))
                .recharge(recharge)
                .flux("west", BoundaryValues.of(inflow))
                .river("east", BoundaryValues.of(2100), BoundaryValues.of(conductance))
                .measure(Measurement.head(sensor))
                .measure(Measurement.flow("west"))
                .measure(Measurement.flow("east"));
        double x = sensor[0];
        double head = 2100
                + (inflow + recharge) / conductance
                + (inflow * (1 - x) + recharge * (1 - x * x) / 2) / transmissivity;
        assertArrayEquals(
                new double[] {head, inflow, -inflow - recharge}, predict(builder, Math.log(transmissivity)), 1e-11);
    }

    /** Each half of the strip has the conductance 2T, so the river is in series with 4T. */
    @ParameterizedTest
    @CsvSource({"2, 1", "3, 2"})
    void aRiverInsideFeedsBothSides(int axes, int degree) {
        DiffusionBuilder builder = DiffusionModel.builder(BoxMeshes.shaken(axes, 4, 0.15, new Random(2)))
                .degree(degree)
                .head("west", BoundaryValues.of(10))
                .head("east", BoundaryValues.of(10))
                .river("middle", BoundaryValues.of(13), BoundaryValues.of(2))
                .measure(Measurement.flow("middle"))
                .measure(Measurement.flow("west"));
        double flow = 3 / (1 / 2.0 + 1 / 4.0);
        assertArrayEquals(new double[] {flow, -flow / 2}, predict(builder, 0), 1e-11);
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "2, 2", "3, 1", "3, 2"})
    void flowsBalanceTheSourcesInARoughField(int axes, int degree) {
        Random random = new Random(4);
        Mesh mesh = BoxMeshes.shaken(axes, 4, 0.15, random);
        // Two heads meet at a corner, the river ends on one, and a well stands in a cell beside one.
        DiffusionBuilder builder = DiffusionModel.builder(mesh)
                .degree(degree)
                .head("west", BoundaryValues.of(3))
                .head("south", BoundaryValues.of(1))
                .flux("north", BoundaryValues.of(0.4))
                .river("middle", BoundaryValues.of(2), BoundaryValues.of(7))
                .recharge(atVertices(mesh, position -> position[0]))
                .well(Well.at(Arrays.copyOf(new double[] {0.05, 0.6, 0.5}, axes), -2))
                .well(Well.at(Arrays.copyOf(new double[] {0.9, 0.1, 0.5}, axes), -3)
                        .spreadBy(0.2)
                        .in("test"));
        List<String> boundaries = List.of("west", "south", "north", "middle");
        for (String experiment : List.of("", "test")) {
            boundaries.forEach(name -> builder.measure(Measurement.flow(name).in(experiment)));
        }
        double[] flows = predict(builder, ModelContract.normal(random, mesh.vertexCount()));
        assertThat(Arrays.stream(flows, 0, 4).sum()).isCloseTo(2 - 0.5, within(1e-11));
        assertThat(Arrays.stream(flows, 4, 8).sum()).isCloseTo(5 - 0.5, within(1e-11));
    }

    /** Outside a Gaussian source, the mean-value theorem makes the head that of a point. */
    @Test
    void aSpreadWellActsAsAPointFromAfar() {
        Mesh mesh = BoxMeshes.regular(2, 24);
        DiffusionBuilder builder = DiffusionModel.builder(mesh);
        BoxMeshes.SIDES.subList(0, 4).forEach(side -> builder.head(side, BoundaryValues.of(0)));
        double[] centre = {0.47, 0.52};
        double sd = 0.06;
        builder.well(Well.at(centre, -1).in("point"))
                .well(Well.at(centre, -1).spreadBy(sd).in("bell"))
                .well(Well.at(centre, -1).spreadBy(1e-7).in("needle"));
        for (String experiment : List.of("point", "bell", "needle")) {
            builder.measure(Measurement.drawdown(0.85, 0.6).in(experiment));
        }
        builder.measure(Measurement.drawdown(centre).in("bell"));
        double[] drawdowns = predict(builder, 0);
        assertThat(drawdowns[1]).isCloseTo(drawdowns[0], within(1e-3 * drawdowns[0]));
        assertThat(drawdowns[2]).isCloseTo(drawdowns[0], within(1e-9));
        // At its centre, the mean of ln(R / r) / 2π, where R = 0.5394 is a square's conformal radius, less 0.3% off
        // centre.
        double meanLog = Math.log(sd) + (Math.log(2) - 0.5772156649) / 2;
        assertThat(drawdowns[3]).isCloseTo((Math.log(0.5394) - meanLog) / (2 * Math.PI), within(2e-3));
    }

    @Test
    void mapCoordinatesChangeNothing() {
        Random random = new Random(5);
        Mesh unit = BoxMeshes.shaken(2, 6, 0.2, random);
        double[] field = ModelContract.normal(random, unit.vertexCount());
        double[][] heads = new double[2][];
        for (int k = 0; k < 2; k++) {
            double east = k * 6.1e5;
            double north = k * 5.4e6;
            Mesh mesh = BoxMeshes.mapped(unit, at -> new double[] {east + 100 * at[0], north + 100 * at[1]});
            DiffusionBuilder builder = DiffusionModel.builder(mesh)
                    .head("west", BoundaryValues.of(5))
                    .well(Well.at(new double[] {east + 70, north + 40}, -1))
                    .measure(Measurement.head(east + 55, north + 65))
                    .measure(Measurement.field(east + 100, north + 12));
            heads[k] = predict(builder, field);
        }
        assertArrayEquals(heads[0], heads[1], 1e-8);
    }
}
