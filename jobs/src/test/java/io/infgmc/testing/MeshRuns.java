package io.infgmc.testing;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.prior.Priors;
import io.infgmc.problem.Circumstance;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.space.FacetGroup;
import io.infgmc.space.Marker;
import io.infgmc.space.Mesh;
import io.infgmc.space.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Short runs on meshes. Their data say nothing of the field, which stays close to a known function. */
public final class MeshRuns {
    public static final double EAST = 500_000.123;
    public static final double NORTH = 5_400_000.456;

    private record Datum(String name, Circumstance circumstance, double[] position, double value, double sd) {}

    private MeshRuns() {}

    public static RunFolder valley() {
        return ExampleRuns.fromJava("mesh-valley", MeshRuns::valleyProblem, ExampleRuns.pcn(2, 20));
    }

    public static RunFolder pumping() {
        return ExampleRuns.fromJava("mesh-pumping", MeshRuns::pumpingProblem, ExampleRuns.pcn(2, 20));
    }

    public static RunFolder slab() {
        return ExampleRuns.fromJava("mesh-slab", MeshRuns::slabProblem, ExampleRuns.pcn(2, 20));
    }

    /**
     * 2,000 by 1,500 m in map coordinates, without its north-east corner, with a hole around (500, 1100) and a river
     * along y = 500. The vertices inside the hole and the corner are in no cell.
     */
    public static Mesh valleyMesh() {
        double[][] lines = {steps(EAST, 100, 20), steps(NORTH, 100, 15)};
        IntPredicate kept = box -> !(box % 21 >= 14 && box / 21 >= 10)
                && !(box % 21 >= 4 && box % 21 < 6 && box / 21 >= 10 && box / 21 < 12);
        List<FacetGroup> groups = List.of(
                path("west", 0, 21, 15), path(ExampleRuns.NAMES.get(0), 5 * 21, 1, 20), path("井戸 𝜋", 20, 21, 10));
        return Mesh.of(vertices(lines), simplices(lines, kept), groups)
                .withWells(List.of(
                        new Marker("<b>P1", new double[] {EAST + 1200, NORTH + 800}),
                        new Marker("P2", new double[] {EAST + 300, NORTH + 200})));
    }

    /** Twelve heads of about 100 m, and two flows of about 0.01 m3/s. */
    public static Problem valleyProblem() {
        List<Datum> data = new ArrayList<>();
        for (int k = 0; k < 12; k++) {
            double[] place = {EAST + 150 + 150 * k, NORTH + 130 + 370 * (k % 3)};
            data.add(new Datum("B" + k, new Circumstance("head", "", "", Double.NaN), place, 100 + 0.3 * k, 0.1));
        }
        for (String boundary : List.of("west", ExampleRuns.NAMES.get(0))) {
            Circumstance flow = new Circumstance("flow", "", boundary, Double.NaN);
            data.add(new Datum("Q" + data.size(), flow, new double[] {EAST, NORTH + 500}, 0.01, 0.001));
        }
        return problem(valleyMesh(), p -> (p[0] - EAST) / 1000 + (p[1] - NORTH) / 500, data);
    }

    /** Two tests with three sensors each, within 15 m of the middle of 4 km. The field is 1 there, and -9 far off. */
    public static Problem pumpingProblem() {
        double[] graded = Arrays.stream(steps(-1, 0.05, 40))
                .map(t -> 2000 * Math.sinh(8 * t) / Math.sinh(8))
                .toArray();
        double[][] lines = {graded, graded};
        Mesh mesh = Mesh.of(vertices(lines), simplices(lines, box -> true), List.of(path("far", 0, 1, 40)))
                .withWells(List.of(new Marker("W1", new double[] {0, 0}), new Marker("W2", new double[] {10, -5})));
        List<Datum> data = new ArrayList<>();
        for (String experiment : List.of("first", "<b>second")) {
            for (int step = 0; step < 3 * 10; step++) {
                int sensor = step % 3;
                double time = step == 28 ? 0 : Math.pow(10, 4 - Math.floorDiv(step, 3) / 3.0);
                data.add(new Datum(
                        "S" + sensor,
                        new Circumstance("drawdown", experiment, "", time),
                        new double[] {-15 + 14 * sensor, 12 - 9 * sensor * sensor / 2.0},
                        0.03 * Math.log1p(time / (10 + 40 * sensor)),
                        0.005));
            }
        }
        return problem(mesh, p -> 1 - Math.hypot(p[0], p[1]) / 283, data);
    }

    /** 1,000 by 1,000 by 30 m. */
    public static Problem slabProblem() {
        double[][] lines = {steps(EAST, 125, 8), steps(NORTH, 125, 8), steps(-30, 10, 3)};
        int[] west = IntStream.range(0, 8 * 3)
                .map(face -> 9 * (face % 8) + 81 * (face / 8))
                .flatMap(v -> IntStream.of(v, v + 9, v + 90, v, v + 81, v + 90))
                .toArray();
        Mesh mesh = Mesh.of(vertices(lines), simplices(lines, box -> true), List.of(new FacetGroup("west", west)))
                .withWells(List.of(new Marker("P", new double[] {EAST + 400, NORTH + 600, -15})));
        List<Datum> data = IntStream.range(0, 6)
                .mapToObj(k -> new Datum(
                        "B" + k,
                        new Circumstance("head", "", "", Double.NaN),
                        new double[] {EAST + 100 + 160 * k, NORTH + 200 + 300 * (k % 3), -5 - 10 * (k % 3)},
                        20 + k,
                        0.5))
                .toList();
        return problem(mesh, p -> (p[0] - EAST) / 1000 + (p[1] - NORTH) / 500 + p[2] / 10, data);
    }

    private static Problem problem(Mesh mesh, ToDoubleFunction<double[]> field, List<Datum> data) {
        int nodes = mesh.vertexCount();
        double[] means = IntStream.range(0, nodes)
                .mapToDouble(node -> field.applyAsDouble(IntStream.range(0, mesh.axes())
                        .mapToDouble(axis -> mesh.coordinate(node, axis))
                        .toArray()))
                .toArray();
        double[] spreads = new double[nodes];
        Arrays.fill(spreads, 1e-4);
        double[] exact = data.stream().mapToDouble(Datum::value).toArray();
        double[] sds = data.stream().mapToDouble(Datum::sd).toArray();
        double[][] positions = new double[mesh.axes()][];
        Arrays.setAll(
                positions,
                axis -> data.stream().mapToDouble(datum -> datum.position[axis]).toArray());
        Random random = new Random(1);
        double[] noisy = new double[exact.length];
        Arrays.setAll(noisy, k -> exact[k] + sds[k] * random.nextGaussian());
        StubModel model = new StubModel(
                nodes,
                exact.length,
                u -> IntStream.range(0, exact.length)
                        .mapToDouble(k -> exact[k] + sds[k] * (u[k] - means[k]) / spreads[k])
                        .toArray());
        Observations observations = Observations.of(noisy, sds)
                .named(data.stream().map(Datum::name).toList())
                .at(Points.of(positions))
                .under(data.stream().map(Datum::circumstance).toList());
        return Problem.of(model, Priors.independent(means, spreads), observations)
                .withNodes(Points.of(mesh));
    }

    public static double[] steps(double first, double step, int count) {
        return IntStream.rangeClosed(0, count)
                .mapToDouble(k -> first + k * step)
                .toArray();
    }

    /** Edges along evenly numbered vertices. */
    public static FacetGroup path(String name, int first, int stride, int edges) {
        return new FacetGroup(
                name,
                IntStream.range(0, 2 * edges)
                        .map(k -> first + stride * ((k + 1) / 2))
                        .toArray());
    }

    /** Where lines along each axis cross, x running fastest. */
    public static double[][] vertices(double[][] lines) {
        int[] strides = strides(lines);
        double[][] coordinates = new double[lines.length][];
        Arrays.setAll(
                coordinates,
                axis -> IntStream.range(0, strides[lines.length])
                        .mapToDouble(vertex -> lines[axis][vertex / strides[axis] % lines[axis].length])
                        .toArray());
        return coordinates;
    }

    /** Cuts each kept box, known by its first vertex, into one simplex for each order of the axes. Half are left-handed. */
    public static int[] simplices(double[][] lines, IntPredicate kept) {
        int[] strides = strides(lines);
        int[][] orders = lines.length == 2
                ? new int[][] {{0, 1}, {1, 0}}
                : new int[][] {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
        IntStream.Builder cells = IntStream.builder();
        for (int box = 0; box < strides[lines.length]; box++) {
            boolean inside = kept.test(box);
            for (int axis = 0; axis < lines.length; axis++) {
                inside &= box / strides[axis] % lines[axis].length < lines[axis].length - 1;
            }
            for (int k = 0; inside && k < orders.length; k++) {
                int vertex = box;
                cells.add(vertex);
                for (int axis : orders[k]) {
                    vertex += strides[axis];
                    cells.add(vertex);
                }
            }
        }
        return cells.build().toArray();
    }

    private static int[] strides(double[][] lines) {
        int[] strides = new int[lines.length + 1];
        Arrays.setAll(strides, axis -> axis == 0 ? 1 : strides[axis - 1] * lines[axis - 1].length);
        return strides;
    }
}
