package io.infgmc.driver.summary;

import io.infgmc.diagnostics.Marginal;
import io.infgmc.space.Points;
import io.infgmc.store.DamagedFileException;
import io.infgmc.store.fs.Folder;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** {@code summary.csv}: one row for each node. An undefined figure is empty. Nodes in 3-D add z as the last column. */
public final class NodeTable {
    private static final String NAME = "summary.csv";
    private static final String HEADER = "node,x,y,mean,sd,mcse_mean,q5,q50,q95,ess_bulk,ess_tail,r_hat";
    private static final int FIRST_FIGURE = 3;
    private static final int FIGURES = 9;

    private NodeTable() {}

    static void write(Folder folder, List<Marginal> nodes, Optional<Points> points) {
        boolean solid = points.isPresent() && points.get().axes() == 3;
        StringBuilder text = new StringBuilder(HEADER).append(solid ? ",z\n" : "\n");
        for (int node = 0; node < nodes.size(); node++) {
            Marginal m = nodes.get(node);
            String row = DoubleStream.of(
                            coordinate(points, node, 0),
                            coordinate(points, node, 1),
                            m.mean(),
                            m.sd(),
                            m.mcseMean(),
                            m.q5(),
                            m.q50(),
                            m.q95(),
                            m.essBulk(),
                            m.essTail(),
                            m.rHat())
                    .mapToObj(NodeTable::cell)
                    .collect(Collectors.joining(","));
            text.append(node).append(',').append(row);
            text.append(solid ? "," + coordinate(points, node, 2) + "\n" : "\n");
        }
        folder.writeText(NAME, text.toString());
    }

    public static List<Marginal> read(Folder folder, int dimension) throws IOException {
        String text = folder.readText(NAME);
        try {
            List<Marginal> nodes = text.lines().skip(1).map(NodeTable::parse).toList();
            if (text.startsWith(HEADER) && text.endsWith("\n") && nodes.size() == dimension) {
                return nodes;
            }
        } catch (NumberFormatException | ArrayIndexOutOfBoundsException e) {
            throw new DamagedFileException(NAME, "has a row that cannot be read");
        }
        throw new DamagedFileException(NAME, "is not the table that was written");
    }

    private static Marginal parse(String line) {
        double[] v = Arrays.stream(line.split(",", -1), FIRST_FIGURE, FIRST_FIGURE + FIGURES)
                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                .toArray();
        return new Marginal(v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7], v[8]);
    }

    static String cell(double value) {
        return Double.isFinite(value) ? Double.toString(value) : "";
    }

    static double coordinate(Optional<Points> points, int node, int axis) {
        return points.isPresent() && axis < points.get().axes() ? points.get().coordinate(node, axis) : Double.NaN;
    }
}
