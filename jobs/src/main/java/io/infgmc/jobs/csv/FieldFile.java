package io.infgmc.jobs.csv;

import io.infgmc.error.BadInputException;
import io.infgmc.space.Box;
import io.infgmc.space.Points;
import io.infgmc.space.ScatteredValues;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A value for each node: one column of a table with a row for each node, one row of a table of draws, or an ESRI
 * ASCII grid. Rows find their nodes by coordinates, by name or by number, and otherwise stand in node order.
 */
public final class FieldFile {
    private static final String VALUE = "value";

    private final Table table;
    private final String column;
    private final Unknowns unknowns;
    private final Consumer<String> warnings;

    private FieldFile(Table table, String column, Unknowns unknowns, Consumer<String> warnings) {
        this.table = table;
        this.column = column;
        this.unknowns = unknowns;
        this.warnings = warnings;
    }

    /** The field, in node order. */
    public static double[] read(InputFile file, FieldChoice choice, Unknowns unknowns, Consumer<String> warnings) {
        return withoutTable(file, choice, unknowns, warnings)
                .orElseGet(() -> open(file, choice, unknowns, warnings).onNodes());
    }

    /** A field that is only to be looked at, and so may also be given on another grid, or for a mesh at any points. */
    public static double[] readPicture(
            InputFile file, FieldChoice choice, Unknowns unknowns, Consumer<String> warnings) {
        return withoutTable(file, choice, unknowns, warnings).orElseGet(() -> {
            FieldFile field = open(file, choice, unknowns, warnings);
            return field.resampled().or(field::interpolated).orElseGet(field::onNodes);
        });
    }

    /** A field on a mesh, which may also be given at other points than its vertices. */
    public static double[] readOrInterpolate(
            InputFile file, FieldChoice choice, Unknowns unknowns, Consumer<String> warnings) {
        return withoutTable(file, choice, unknowns, warnings).orElseGet(() -> {
            FieldFile field = open(file, choice, unknowns, warnings);
            return field.interpolated().orElseGet(field::onNodes);
        });
    }

    /** The table of a file that has a row for each node; empty for a table of draws or a grid. */
    public static Optional<Table> tableOf(InputFile file, FieldChoice choice) {
        return DrawsFile.holds(file) || AsciiGridReader.holds(file)
                ? Optional.empty()
                : Optional.of(open(file, choice, new Unknowns(0, null, NodeNames.ignored()), ignored -> {}).table);
    }

    private static Optional<double[]> withoutTable(
            InputFile file, FieldChoice choice, Unknowns unknowns, Consumer<String> warnings) {
        return RasterField.read(file, choice, unknowns, warnings)
                .or(() -> DrawsFile.read(file, choice, unknowns.count()));
    }

    private static FieldFile open(InputFile file, FieldChoice choice, Unknowns unknowns, Consumer<String> warnings) {
        String column = choice.column() != null ? choice.column().toLowerCase(Locale.ROOT) : columnOf(file, choice);
        Table table = Table.open(file, columns(column), null, warnings);
        if (!table.has(column)) {
            throw new BadInputException(file.name() + " has no column " + column + " among "
                    + String.join(", ", table.columnNames()) + ". Choose the one that holds the field with "
                    + choice.columnOption() + ".");
        }
        if (choice.column() == null && column.equals(VALUE) && choice.usual() != null && table.has(choice.usual())) {
            warnings.accept(file.name() + ": took the column value, not " + choice.usual() + ". Choose with "
                    + choice.columnOption() + ".");
        }
        return new FieldFile(table, column, unknowns, warnings);
    }

    /** The column value, or in a file that has none the usual one for this kind of field. */
    private static String columnOf(InputFile file, FieldChoice choice) {
        String usual = choice.usual();
        return usual != null && !hasColumn(file, VALUE) && hasColumn(file, usual) ? usual : VALUE;
    }

    private static boolean hasColumn(InputFile file, String column) {
        try {
            return Header.find(file, file.text(), columns(column)).names().contains(column);
        } catch (BadInputException noHeaderWithIt) {
            return false;
        }
    }

    private static Table.Columns columns(String column) {
        return new Table.Columns(
                Stream.concat(PointsFile.AXES.stream(), Stream.of(column))
                        .distinct()
                        .toList(),
                List.of(VALUE));
    }

    /** summary.csv has the columns x and y even where the nodes lack those axes, and leaves them empty. */
    private int axes() {
        int axes = PointsFile.AXES.contains(column) ? 0 : PointsFile.axes(table);
        while (axes > 0 && !table.hasFilled(PointsFile.AXES.get(axes - 1))) {
            axes--;
        }
        return axes;
    }

    private Optional<double[]> resampled() {
        Points nodes = unknowns.nodes();
        Optional<double[]> field = nodes != null && nodes.axes() == 2 && axes() == 2
                ? Resampler.resample(PointsFile.of(table, 2), table.numbers(column), nodes)
                : Optional.empty();
        field.ifPresent(found -> warnOfIgnoredColumns());
        return field;
    }

    /** Empty unless the nodes are those of a mesh, and the rows are at another number of points. */
    private Optional<double[]> interpolated() {
        Points nodes = unknowns.nodes();
        if (nodes == null
                || nodes.mesh().isEmpty()
                || axes() < 2
                || axes() > nodes.axes()
                || table.rows() == nodes.count()) {
            return Optional.empty();
        }
        ScatteredValues given = new ScatteredValues(PointsFile.of(table, axes()), table.numbers(column));
        Box mesh = Box.around(nodes.mesh().get());
        if (given.box().gapTo(mesh) > 0) {
            throw new BadInputException(
                    table.name() + " has points in " + given.box().text() + ", outside the mesh in " + mesh.text()
                            + ". Give them in the mesh's coordinates.");
        }
        warnings.accept(table.name() + ": interpolated its " + table.rows() + " values onto the mesh's " + nodes.count()
                + " vertices.");
        warnOfIgnoredColumns();
        return Optional.of(given.at(nodes));
    }

    private double[] onNodes() {
        double[] values = table.numbers(column);
        if (values.length != unknowns.count()) {
            throw new BadInputException(table.name() + " has " + values.length + " values, but the field has "
                    + unknowns.count() + " nodes. Give one value for each node.");
        }
        int[] rowOfNode = unknowns.names().arrange(table, rowsByCoordinates(), warnings);
        if (axes() > 0 && unknowns.nodes() == null && !table.hasUsedLabels()) {
            warnings.accept(table.name() + ": the nodes have no positions, so the values were taken in the order of"
                    + " the rows. Set prior.points to match them by position.");
        }
        warnOfIgnoredColumns();
        return Match.select(values, rowOfNode);
    }

    /** Whoever takes another column than value knows that the table has more. */
    private void warnOfIgnoredColumns() {
        if (column.equals(VALUE)) {
            table.warnOfIgnoredColumns();
        }
    }

    private Optional<int[]> rowsByCoordinates() {
        Points nodes = unknowns.nodes();
        int axes = axes();
        if (axes == 0 || nodes == null) {
            return Optional.empty();
        }
        if (axes != nodes.axes()) {
            throw new BadInputException(table.name() + " has " + axes + " columns of coordinates, but the nodes have "
                    + nodes.axes() + ". Give " + String.join(", ", PointsFile.AXES.subList(0, nodes.axes()))
                    + " and value, or value alone.");
        }
        int[] nodeOfRow = PointMatcher.match(table, nodes);
        int[] rowOfNode = new int[nodeOfRow.length];
        for (int row = 0; row < nodeOfRow.length; row++) {
            rowOfNode[nodeOfRow[row]] = row;
        }
        return Optional.of(rowOfNode);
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
