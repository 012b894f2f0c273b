package io.infgmc.bench;

import io.infgmc.fem.BlockLoops;
import io.infgmc.fem.Conductances;
import io.infgmc.fem.LinkMatrix;
import io.infgmc.fem.Nodes;
import io.infgmc.fem.Ordering;
import io.infgmc.fem.StiffnessTables;
import io.infgmc.linalg.frontal.FrontalCholesky;
import io.infgmc.model.Evaluation;
import io.infgmc.model.Solver;
import io.infgmc.model.diffusion.BoundaryValues;
import io.infgmc.model.diffusion.DiffusionBuilder;
import io.infgmc.model.diffusion.DiffusionModel;
import io.infgmc.model.diffusion.Measurement;
import io.infgmc.model.diffusion.Well;
import io.infgmc.space.FacetGroup;
import io.infgmc.space.Mesh;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Times the diffusion model, at a given degree, on the plane mesh in the working folder, and prints a line of JSON. It leaves
 * its field, wells, sensors and predictions there for FEniCS.
 */
public final class DiffusionTiming {
    /** The position and rate of each. */
    private static final double[][] WELLS = {{0.3, 0.35, -0.5}, {0.8, 0.3, -0.3}, {0.6, 0.7, 0.2}};

    private static final double[][] SENSORS = IntStream.range(0, 25)
            .mapToObj(k -> new double[] {0.1 + 0.2 * (k % 5), 0.1 + 0.2 * Math.floorDiv(k, 5)})
            .toArray(double[][]::new);

    private DiffusionTiming() {}

    public static void main(String[] arguments) throws IOException {
        int degree = Integer.parseInt(arguments[0]);
        Mesh mesh = readMesh();
        Random random = new Random(1);
        double[] field = new double[mesh.vertexCount()];
        Arrays.setAll(
                field,
                v -> Math.sin(9 * mesh.coordinate(v, 0) + 5 * mesh.coordinate(v, 1)) + random.nextGaussian() / 4);
        Solver solver = model(mesh, degree).open();
        write("field.txt", new double[][] {field});
        write("wells.txt", WELLS);
        write("sensors.txt", SENSORS);
        write("predicted.txt", new double[][] {solver.evaluate(field).predicted()});

        double[][] result = new double[1][field.length];
        double gradient = Stopwatch.milliseconds(3, () -> {
            Evaluation evaluation = solver.evaluate(field);
            evaluation.adjoint(new double[][] {evaluation.predicted()}, result);
        });
        double forward = Stopwatch.milliseconds(0.5, () -> solver.evaluate(field));
        System.out.println(
                "{\"gradient\": " + gradient + ", \"forward\": " + forward + ", " + parts(mesh, degree, field) + "}");
    }

    private static Mesh readMesh() throws IOException {
        int[][] cells = Arrays.stream(FrontalTiming.table(Path.of("cells.txt"), 0))
                .map(cell ->
                        Arrays.stream(cell).mapToInt(vertex -> (int) vertex).toArray())
                .toArray(int[][]::new);
        int[] corners = Arrays.stream(cells).flatMapToInt(Arrays::stream).toArray();
        int count = Arrays.stream(corners).max().orElseThrow() + 1;
        double[][] points = Arrays.copyOf(FrontalTiming.table(Path.of("nodes.txt"), 0), count);
        int[] west = Arrays.stream(cells)
                .map(cell ->
                        Arrays.stream(cell).filter(v -> points[v][0] < 1e-9).toArray())
                .filter(onSide -> onSide.length == 2)
                .flatMapToInt(Arrays::stream)
                .toArray();
        return Mesh.of(FrontalTiming.columns(points), corners, List.of(new FacetGroup("west", west)));
    }

    private static DiffusionModel model(Mesh mesh, int degree) {
        DiffusionBuilder builder = DiffusionModel.builder(mesh).degree(degree);
        builder.head("west", BoundaryValues.of(0)).recharge(1);
        for (double[] well : WELLS) {
            builder.well(Well.at(Arrays.copyOf(well, 2), well[2]));
        }
        for (double[] sensor : SENSORS) {
            builder.measure(Measurement.head(sensor));
        }
        return builder.build();
    }

    /** The times of assembly and of factorisation, by the classes that the model uses. */
    private static String parts(Mesh mesh, int degree, double[] field) {
        Nodes nodes = Nodes.of(mesh, degree);
        double[] east = nodes.coordinates()[0];
        boolean[] fixed = new boolean[nodes.count()];
        for (int node = 0; node < fixed.length; node++) {
            fixed[node] = east[node] < 1e-9;
        }
        Ordering ordering = new Ordering(nodes, fixed);
        var network = new Conductances(new StiffnessTables(ordering.nodes(), ordering.links()), BlockLoops.BEST);
        LinkMatrix none = LinkMatrix.zero(ordering.links());
        double[] conductances = new double[ordering.links().count()], diagonal = new double[nodes.count()];
        double[] entries = ordering.newEntries();
        double assembly = Stopwatch.milliseconds(0.5, () -> {
            network.evaluate(field, conductances);
            ordering.assemble(none, conductances, diagonal, entries);
        });
        var cholesky = new FrontalCholesky(ordering.plan());
        return "\"assembly\": " + assembly + ", \"factorize\": "
                + Stopwatch.milliseconds(0.5, () -> cholesky.factorize(entries));
    }

    private static void write(String name, double[][] rows) throws IOException {
        Files.write(
                Path.of(name),
                Arrays.stream(rows)
                        .map(row -> String.join(
                                " ",
                                Arrays.stream(row).mapToObj(Double::toString).toList()))
                        .toList());
    }
}
