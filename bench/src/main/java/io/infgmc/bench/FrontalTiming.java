package io.infgmc.bench;

import io.infgmc.linalg.frontal.FrontalCholesky;
import io.infgmc.linalg.frontal.FrontalPlan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Times the solver on the matrix in each given folder, and prints a line of JSON for each. It leaves a load and its solution
 * there, so that CHOLMOD can show that it solves the same thing.
 */
public final class FrontalTiming {
    private final double[][] coordinates;
    /** The row, column and value of each entry on and below the diagonal, counted from 1. */
    private final double[][] entries;

    private final int size;
    private final int[] starts;
    private final int[] neighbours;

    private FrontalTiming(Path folder) throws IOException {
        double[][] nodes = table(folder.resolve("nodes.txt"), 0);
        size = nodes.length;
        coordinates = columns(nodes);
        entries = table(folder.resolve("matrix.mtx"), 1);
        long[] pairs = Arrays.stream(entries)
                .filter(entry -> entry[0] != entry[1])
                .flatMapToLong(entry -> Arrays.stream(new long[] {pair(entry[0], entry[1]), pair(entry[1], entry[0])}))
                .sorted()
                .toArray();
        neighbours = Arrays.stream(pairs).mapToInt(pair -> (int) pair).toArray();
        starts = new int[size + 1];
        for (long pair : pairs) {
            starts[(int) (pair >> 32) + 1]++;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
    }

    public static void main(String[] arguments) throws IOException {
        for (String folder : arguments) {
            new FrontalTiming(Path.of(folder)).time(Path.of(folder));
        }
    }

    private static long pair(double row, double column) {
        return (((long) row - 1) << 32) + (long) column - 1;
    }

    static double[][] columns(double[][] rows) {
        return IntStream.range(0, rows[0].length)
                .mapToObj(j -> Arrays.stream(rows).mapToDouble(row -> row[j]).toArray())
                .toArray(double[][]::new);
    }

    static double[][] table(Path file, int headers) throws IOException {
        try (var lines = Files.lines(file)) {
            return lines.filter(line -> !line.startsWith("%"))
                    .skip(headers)
                    .map(line -> Arrays.stream(line.split(" "))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toArray(double[][]::new);
        }
    }

    private void time(Path folder) throws IOException {
        long start = System.nanoTime();
        FrontalPlan plan = FrontalPlan.of(starts, neighbours, coordinates);
        double analysis = 1e-6 * (System.nanoTime() - start);
        double[] values = new double[plan.entries()];
        for (double[] entry : entries) {
            values[plan.entry((int) entry[0] - 1, (int) entry[1] - 1)] = entry[2];
        }
        var cholesky = new FrontalCholesky(plan);
        var line = new StringBuilder("{\"unknowns\": " + size + ", \"analysis\": " + analysis);
        line.append(", \"fill\": " + plan.factorEntries() + ", \"bytes\": " + plan.bytes());
        line.append(", \"factorize\": " + Stopwatch.milliseconds(1.5, () -> cholesky.factorize(values)));
        for (int width : new int[] {1, 4, 8}) {
            double[]
                    loads =
                            new Random(1)
                                    .doubles((long) size * width, -1e-3, 1e-3)
                                    .toArray(),
                    block = loads.clone();
            double time = Stopwatch.milliseconds(0.4, () -> {
                System.arraycopy(loads, 0, block, 0, loads.length);
                cholesky.solve(block, FrontalCholesky.width(width));
            });
            line.append(", \"solve" + width + "\": " + time);
            if (width == 1) {
                write(folder.resolve("load.mtx"), plan, loads);
                write(folder.resolve("solution.mtx"), plan, block);
            }
        }
        System.out.println(line + "}");
    }

    private void write(Path file, FrontalPlan plan, double[] vector) throws IOException {
        List<String> lines = new ArrayList<>(List.of("%%MatrixMarket matrix array real general", size + " 1"));
        IntStream.range(0, size).forEach(i -> lines.add(Double.toString(vector[plan.position(i)])));
        Files.write(file, lines);
    }
}
