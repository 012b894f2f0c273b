package io.infgmc.tracking;

import static io.infgmc.tracking.Boxes.ends;
import static io.infgmc.tracking.Boxes.head;
import static io.infgmc.tracking.Boxes.headsAllRound;
import static io.infgmc.tracking.Boxes.model;
import static io.infgmc.tracking.Boxes.westToEast;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.space.Mesh;
import io.infgmc.testing.BoxMeshes;
import io.infgmc.tracking.Boxes.End;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Travel times against flows that are known exactly. It prints the errors that docs/forecasts/flow.md quotes. */
class AnalyticFlowTest {
    private static final double[] WELL = {0.62, 0.47, 0.54};

    /** In the western third of the box. */
    private static final List<double[]> STARTS = starts();

    private static List<double[]> starts() {
        Random random = new Random(7);
        return Stream.generate(() -> new double[] {
                    random.nextDouble(0.1, 0.35), random.nextDouble(0.3, 0.7), random.nextDouble(0.35, 0.7)
                })
                .limit(200)
                .toList();
    }

    private static Mesh mesh(int axes, int cells) {
        return BoxMeshes.shaken(axes, cells, 0.15, new Random(cells));
    }

    /**
     * The method is of first order, and the mean relative error must fall by at least half of that. A cube of under 8 cells
     * would not show it, since the refinement around a well reaches all of it.
     */
    private static void assertConverges(
            String flow,
            int axes,
            Function<Mesh, List<End>> solve,
            String destination,
            ToDoubleFunction<double[]> exact) {
        int[] cells = axes == 2 ? new int[] {16, 64} : new int[] {8, 16};
        double[] times = STARTS.stream()
                .mapToDouble(start -> exact.applyAsDouble(Arrays.copyOf(start, axes)))
                .toArray();
        double[] errors = new double[2];
        for (int level = 0; level < 2; level++) {
            List<End> ends = solve.apply(mesh(axes, cells[level]));
            assertThat(ends).extracting(End::destination).containsOnly(destination);
            errors[level] = IntStream.range(0, times.length)
                    .mapToDouble(k -> Math.abs(ends.get(k).time() / times[k] - 1))
                    .average()
                    .orElseThrow();
        }
        System.out.printf(Locale.ROOT, "%s, %d-D: %.2g%% and %.2g%%%n", flow, axes, 100 * errors[0], 100 * errors[1]);
        assertThat(errors[1])
                .isLessThan(errors[0] * Math.sqrt((double) cells[0] / cells[1]))
                .isLessThan(1.0 / cells[1]);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aUniformFlowIsExactEvenAlongWallsAndFromVertices(int axes) {
        Mesh mesh = mesh(axes, 4);
        List<double[]> starts = Stream.concat(
                        STARTS.stream(),
                        IntStream.range(0, mesh.vertexCount()).mapToObj(vertex -> BoxMeshes.position(mesh, vertex)))
                .toList();
        List<End> ends = ends(model(mesh, westToEast(mesh), 0, List.of(), starts), at -> Math.log(4));

        for (int k = 0; k < starts.size(); k++) {
            assertThat(ends.get(k).destination()).isEqualTo("east");
            assertThat(ends.get(k).time()).isCloseTo((1 - starts.get(k)[0]) / 4, within(1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void layersCarryWaterAtTheirOwnSpeed(int axes) {
        assertConverges(
                "Layers",
                axes,
                mesh -> ends(model(mesh, westToEast(mesh), 0, List.of(), STARTS), at -> 2 * at[1]),
                "east",
                at -> (1 - at[0]) * Math.exp(-2 * at[1]));
    }

    @Test
    void soDoTheLayersOfAThinAquifer() {
        UnaryOperator<double[]> flattened = at -> new double[] {at[0], at[1], at[2] / 100};
        List<double[]> starts = STARTS.stream().map(flattened).toList();
        assertConverges(
                "Thin layers",
                3,
                cube -> {
                    Mesh mesh = BoxMeshes.mapped(cube, flattened);
                    return ends(model(mesh, westToEast(mesh), 0, List.of(), starts), at -> 200 * at[2]);
                },
                "east",
                at -> (1 - at[0]) * Math.exp(-2 * at[2]));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void resistancesInSeriesAdd(int axes) {
        assertConverges(
                "Series",
                axes,
                mesh -> ends(model(mesh, westToEast(mesh), 0, List.of(), STARTS), at -> 2 * at[0]),
                "east",
                at -> (1 - at[0]) * (1 - Math.exp(-2)) / 2);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void rechargeSpeedsWaterUpFromTheDivide(int axes) {
        assertConverges(
                "Recharge",
                axes,
                mesh -> ends(model(mesh, List.of(head(mesh, "east", at -> 7)), 3, List.of(), STARTS), at -> 0),
                "east",
                at -> -Math.log(at[0]) / 3);
    }

    private static double radius(double[] at) {
        return Math.sqrt(IntStream.range(0, at.length)
                .mapToDouble(axis -> Math.pow(at[axis] - WELL[axis], 2))
                .sum());
    }

    /** A well that takes this much, in a regional flux towards the east. */
    private static List<End> nearWell(Mesh mesh, double taken, double regional, List<double[]> starts) {
        ToDoubleFunction<double[]> head = at -> -regional * at[0]
                + taken * (at.length == 2 ? Math.log(radius(at)) / (2 * Math.PI) : -1 / (4 * Math.PI * radius(at)));
        Pump well = new Pump("W", Arrays.copyOf(WELL, mesh.axes()), -taken, 0, false);
        return ends(model(mesh, headsAllRound(mesh, head), 0, List.of(well), starts), at -> 0);
    }

    /** The area or the volume within the distance of a point from the well. */
    private static double ball(double[] at) {
        return Math.PI * Math.pow(radius(at), at.length) * (at.length == 2 ? 1 : 4.0 / 3);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aWellDrainsABallAroundIt(int axes) {
        assertConverges("Radial", axes, mesh -> nearWell(mesh, 2, 0, STARTS), "W", at -> ball(at) / 2);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aWellDrawsOnARegionalFlow(int axes) {
        assertConverges(
                "Well in a uniform flow",
                axes,
                mesh -> nearWell(mesh, 1, 1, STARTS),
                "W",
                AnalyticFlowTest::integratedTime);
    }

    /** By the midpoint rule on the exact velocity, in steps of a thousandth of the distance that is left. */
    private static double integratedTime(double[] start) {
        double[] at = start;
        double time = 0;
        while (radius(at) > 3e-3) {
            double step = 1e-3
                    * radius(at)
                    / Math.sqrt(Arrays.stream(velocity(at)).map(v -> v * v).sum());
            at = moved(at, velocity(moved(at, velocity(at), step / 2)), step);
            time += step;
        }
        return time + ball(at);
    }

    private static double[] velocity(double[] at) {
        double pull = 1 / (at.length * ball(at));
        double[] velocity = new double[at.length];
        Arrays.setAll(velocity, axis -> (axis == 0 ? 1 : 0) - pull * (at[axis] - WELL[axis]));
        return velocity;
    }

    private static double[] moved(double[] at, double[] velocity, double step) {
        double[] moved = at.clone();
        Arrays.setAll(moved, axis -> at[axis] + step * velocity[axis]);
        return moved;
    }

    /** The weaker wells' capture zones are far narrower than a cell of the given mesh. */
    @ParameterizedTest
    @CsvSource({"2,16,0.3", "2,16,0.01", "3,8,0.1", "3,8,0.003"})
    void theCaptureZoneIsWhereTheStreamFunctionSays(int axes, int cells, double taken) {
        double reach = axes == 2 ? taken : Math.sqrt(taken);
        Random random = new Random(3);
        List<double[]> starts = Stream.generate(() -> new double[] {
                    0.1, WELL[1] + reach * random.nextDouble(-1, 1), WELL[2] + reach * random.nextDouble(-1, 1)
                })
                .map(start -> Arrays.copyOf(start, axes))
                .limit(2000)
                .toList();
        List<End> ends = nearWell(mesh(axes, cells), taken, 1, starts);
        int inside = 0;
        int wrong = 0;
        for (int k = 0; k < starts.size(); k++) {
            double[] start = starts.get(k);
            double cosine = (WELL[0] - start[0]) / radius(start);
            double aside = radius(start) * Math.sqrt(1 - cosine * cosine);
            // All that crosses between the axis and the start is less than what the well takes.
            boolean isInside = axes == 2
                    ? 2 * aside + taken * Math.acos(cosine) / Math.PI < taken
                    : Math.PI * aside * aside + taken * (1 - cosine) / 2 < taken;
            inside += isInside ? 1 : 0;
            wrong += isInside == ends.get(k).destination().equals("W") ? 0 : 1;
        }
        System.out.printf(Locale.ROOT, "Capture of %s, %d-D: %d wrong for %d inside%n", taken, axes, wrong, inside);
        assertThat(wrong).isLessThan(inside / 5);
    }
}
