package io.infgmc.model.elliptic;

import io.infgmc.linalg.sparse.SparseCholesky;
import io.infgmc.space.Points;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Writes the problem and our answers to a folder, so that each baseline can show that it solves the same thing. */
public final class BaselineFiles {
    private static final int CELLS = 40;

    private BaselineFiles() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        EllipticModel model = PaperProblem.model(CELLS);
        double[] field = PaperProblem.field(model);
        Points nodes = model.nodes().orElseThrow();
        Files.write(
                folder.resolve("field.txt"),
                IntStream.range(0, field.length)
                        .mapToObj(k -> nodes.coordinate(k, 0) + " " + nodes.coordinate(k, 1) + " " + field[k])
                        .toList());
        Files.write(
                folder.resolve("predicted.txt"),
                lines(model.open().evaluate(field).predicted()));

        Discretization problem = model.discretization();
        Stiffness stiffness = new Stiffness(problem.tables, problem.fieldTables);
        stiffness.setField(field);
        Files.write(folder.resolve("matrix.mtx"), matrix(problem, stiffness));
        SparseCholesky cholesky = new SparseCholesky(problem.plan);
        cholesky.factorize(stiffness);
        double[] solution = problem.load.clone();
        cholesky.solve(solution);
        Files.write(folder.resolve("load.mtx"), vector(problem.load));
        Files.write(folder.resolve("solution.mtx"), vector(solution));
    }

    /** The element matrices, which the reader sums. Node 0 is pinned and left out, so the rest count from 1. */
    private static List<String> matrix(Discretization problem, Stiffness stiffness) {
        int[][] triangles = new Mesh(0, 1, 0, 1, CELLS, CELLS).triangles();
        int[] slots = problem.plan.slots();
        int lanes = problem.plan.lanes();
        double[] entries = new double[21 * lanes];
        List<String> lines = new ArrayList<>();
        for (int slot = 0; slot < slots.length; slot++) {
            stiffness.fill(slot / lanes, entries);
            for (int i = 0, k = slot % lanes; slots[slot] >= 0 && i < Triangle.SIZE; i++) {
                for (int j = 0; j <= i; j++, k += lanes) {
                    int a = triangles[slots[slot]][i];
                    int b = triangles[slots[slot]][j];
                    if (a > 0 && b > 0) {
                        lines.add(Math.max(a, b) + " " + Math.min(a, b) + " " + entries[k]);
                    }
                }
            }
        }
        int size = problem.load.length - 1;
        lines.add(0, "%%MatrixMarket matrix coordinate real symmetric\n" + size + " " + size + " " + lines.size());
        return lines;
    }

    private static List<String> vector(double[] values) {
        List<String> lines = new ArrayList<>(lines(values));
        lines.set(0, "%%MatrixMarket matrix array real general\n" + (values.length - 1) + " 1");
        return lines;
    }

    private static List<String> lines(double[] values) {
        return Arrays.stream(values).mapToObj(Double::toString).toList();
    }
}
