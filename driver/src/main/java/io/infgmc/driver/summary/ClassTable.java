package io.infgmc.driver.summary;

import io.infgmc.driver.spark.Cluster;
import io.infgmc.prior.transform.Levels;
import io.infgmc.space.Points;
import io.infgmc.store.DamagedFileException;
import io.infgmc.store.DrawStore;
import io.infgmc.store.Variable;
import io.infgmc.store.fs.Folder;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** {@code classes.csv}: the probability of each class of a level set at each node. Nodes in 3-D add z as the last column. */
public final class ClassTable {
    private static final String NAME = "classes.csv";
    private static final int FIRST_CLASS = 3;

    private ClassTable() {}

    public static String column(int index) {
        return "class_" + index;
    }

    /** The share of the draws in each class, as [node][class], from one Spark job over blocks of columns. */
    static List<double[]> shares(Cluster cluster, DrawStore store, int draws, Levels levels) {
        List<ColumnBlock> blocks = ColumnBlock.of(Variable.GAUSSIAN, store.layout(), draws);
        return ColumnBlock.inJob(
                        cluster,
                        "classes",
                        blocks,
                        block -> Arrays.stream(block.read(store, draws))
                                .map(column -> shares(column, levels))
                                .toArray(double[][]::new))
                .stream()
                .flatMap(Arrays::stream)
                .toList();
    }

    private static double[] shares(double[][] column, Levels levels) {
        double[] counts = new double[levels.values().length];
        Arrays.stream(column).flatMapToDouble(Arrays::stream).forEach(value -> counts[levels.classOf(value)]++);
        double total = (double) column.length * column[0].length;
        return Arrays.stream(counts).map(count -> count / total).toArray();
    }

    static void write(Folder folder, List<double[]> shares, Optional<Points> points) {
        boolean solid = points.isPresent() && points.get().axes() == 3;
        StringBuilder text = new StringBuilder(header(shares.get(0).length)).append(solid ? ",z\n" : "\n");
        for (int node = 0; node < shares.size(); node++) {
            text.append(node);
            for (int axis = 0; axis < 2; axis++) {
                text.append(',').append(NodeTable.cell(NodeTable.coordinate(points, node, axis)));
            }
            for (double share : shares.get(node)) {
                text.append(',').append(share);
            }
            text.append(solid ? "," + NodeTable.coordinate(points, node, 2) + "\n" : "\n");
        }
        folder.writeText(NAME, text.toString());
    }

    /** As [class][node]. */
    public static double[][] read(Folder folder, int classes, int nodes) throws IOException {
        String text = folder.readText(NAME);
        List<String> rows = text.lines().skip(1).toList();
        if (!text.startsWith(header(classes)) || !text.endsWith("\n") || rows.size() != nodes) {
            throw new DamagedFileException(NAME, "is not the table that was written");
        }
        double[][] shares = new double[classes][nodes];
        try {
            for (int node = 0; node < nodes; node++) {
                String[] cells = rows.get(node).split(",", -1);
                for (int k = 0; k < classes; k++) {
                    shares[k][node] = Double.parseDouble(cells[FIRST_CLASS + k]);
                }
            }
        } catch (NumberFormatException | ArrayIndexOutOfBoundsException e) {
            throw new DamagedFileException(NAME, "has a row that cannot be read");
        }
        return shares;
    }

    private static String header(int classes) {
        return IntStream.range(0, classes)
                .mapToObj(ClassTable::column)
                .collect(Collectors.joining(",", "node,x,y,", ""));
    }
}
