package io.infgmc.jobs.csv;

import io.infgmc.error.BadInputException;
import io.infgmc.space.Points;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A value for each node: {@code x,y,value}, matched to nodes by position, or {@code value} alone, in node order. */
public final class FieldFile {
    private static final Table.Columns COLUMNS = new Table.Columns(List.of("x", "y", "z", "value"), List.of("value"));

    private FieldFile() {}

    /** The field, in node order. The nodes are null where the problem has no geometry. */
    public static double[] read(InputFile file, int dimension, @Nullable Points nodes, Consumer<String> warnings) {
        return onNodes(Table.read(file, COLUMNS, null, warnings), dimension, nodes, warnings);
    }

    /** A field that is only to be looked at, and so may also be given on a finer or coarser grid. */
    public static double[] readPicture(
            InputFile file, int dimension, @Nullable Points nodes, Consumer<String> warnings) {
        Table table = Table.read(file, COLUMNS, null, warnings);
        Optional<double[]> resampled = nodes != null && nodes.axes() == 2 && PointsFile.axes(table) == 2
                ? Resampler.resample(PointsFile.of(table, 2), table.numbers("value"), nodes)
                : Optional.empty();
        return resampled.orElseGet(() -> onNodes(table, dimension, nodes, warnings));
    }

    private static double[] onNodes(Table table, int dimension, @Nullable Points nodes, Consumer<String> warnings) {
        double[] values = table.numbers("value");
        if (values.length != dimension) {
            throw new BadInputException(table.name() + " has " + values.length + " values, but the field has "
                    + dimension + " nodes. Give one value for each node.");
        }
        int axes = PointsFile.axes(table);
        if (axes == 0) {
            return values;
        }
        if (nodes == null) {
            warnings.accept(table.name() + ": the nodes have no positions, so the values were taken in the order of"
                    + " the rows. Set prior.points to match them by position.");
            return values;
        }
        if (axes != nodes.axes()) {
            throw new BadInputException(table.name() + " has " + axes + " columns of coordinates, but the nodes have "
                    + nodes.axes() + ". Give " + String.join(", ", PointsFile.AXES.subList(0, nodes.axes()))
                    + " and value, or value alone.");
        }
        return inNodeOrder(table, values, nodes);
    }

    private static double[] inNodeOrder(Table table, double[] values, Points nodes) {
        int[] nodeOfRow = PointMatcher.match(table, nodes);
        double[] field = new double[values.length];
        for (int row = 0; row < values.length; row++) {
            field[nodeOfRow[row]] = values[row];
        }
        return field;
    }

    public static void write(Appendable out, double[] field, @Nullable Points nodes) throws IOException {
        int axes = nodes == null ? 0 : nodes.axes();
        List<String> header = new ArrayList<>(PointsFile.AXES.subList(0, axes));
        header.add("value");
        CsvWriter csv = CsvWriter.begin(out, header);
        for (int node = 0; node < field.length; node++) {
            List<Double> row = new ArrayList<>();
            for (int axis = 0; nodes != null && axis < axes; axis++) {
                row.add(nodes.coordinate(node, axis));
            }
            row.add(field[node]);
            csv.row(row);
        }
    }
}
