package io.infgmc.jobs.config.data;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.document.Reading;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.jobs.csv.Labels;
import io.infgmc.jobs.csv.Match;
import io.infgmc.jobs.csv.Matrix;
import io.infgmc.jobs.csv.PointsFile;
import io.infgmc.jobs.csv.Table;
import io.infgmc.problem.Circumstance;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Role;
import io.infgmc.space.Points;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code data} block and its file, which is read when first needed: some models have no data. */
public final class DataSection {
    public static final String TRUTH = "data.truth";
    public static final String TRUTH_COLUMN = "data.truth-column";
    private static final String FILE = "data.file";
    private static final String ENCODING = "data.encoding";
    public static final List<String> KEYS = Stream.of(
                    List.of(FILE), NoiseSection.KEYS, List.of(ENCODING, TRUTH, TRUTH_COLUMN))
            .flatMap(List::stream)
            .toList();

    /** The keys of the field that the report shows, which the sampler never sees. */
    public static final List<String> TRUTH_KEYS = List.of(TRUTH, TRUTH_COLUMN);

    private static final Table.Columns COLUMNS =
            new Table.Columns(List.of("name", "x", "y", "z", "quantity", "value", "sd"), List.of("value"));

    private static final Table.Columns WITH_CIRCUMSTANCES = new Table.Columns(
            List.of("name", "x", "y", "z", "boundary", "experiment", "time", "quantity", "value", "sd"), List.of());

    private final Values values;
    private Table.Columns columns = COLUMNS;
    private @Nullable Table table;
    private @Nullable Points sensors;
    private @Nullable List<Circumstance> circumstances;
    private boolean quantitiesRead;

    /** A matrix's names for the outputs, in their order, unless the file's column {@code name} has the same. */
    private @Nullable Labels matrixLabels;

    /** Whether the rows are questions to forecast, which stand in for {@code data.file}. */
    private final boolean isAsking;

    private final @Nullable InputFile questions;

    public DataSection(Values values) {
        this(values, false, null);
    }

    private DataSection(Values values, boolean isAsking, @Nullable InputFile questions) {
        this.values = values;
        this.isAsking = isAsking;
        this.questions = questions;
    }

    /** Rows like data, with no need of values, in place of the data. A model with outputs of its own needs none. */
    public static DataSection asking(Values values, @Nullable InputFile questions) {
        return new DataSection(values, true, questions);
    }

    private Table table() {
        if (table == null && isAsking) {
            if (questions == null) {
                throw new BadInputException("This model needs to be told where to predict. Give --at a CSV file.");
            }
            table = Table.open(
                    questions, new Table.Columns(withGroups().known(), List.of()), null, values.transcript()::warn);
            // Every row that is asked is a forecast, whatever it was among the data.
            if (table.has(RoleColumn.NAME)) {
                table.adopt(RoleColumn.NAME);
            }
        }
        if (table == null) {
            if (!values.has(FILE)) {
                throw values.error(FILE, "is missing. Name the CSV file that holds the observations.");
            }
            InputFile file = values.file(FILE, InputFile.Limit.TABLE);
            table = Table.open(file, withGroups(), values.has(ENCODING) ? encoding() : null, values.transcript()::warn);
            if (values.reading() != Reading.BY_POSITION) {
                RoleColumn.adopt(table, values.transcript()::warn);
            }
        }
        return table;
    }

    /** Only an unknown scale has a use for the groups. */
    private Table.Columns withGroups() {
        return values.isBlock(NoiseSection.SCALE)
                ? new Table.Columns(
                        Stream.concat(columns.known().stream(), Stream.of(NoiseSection.GROUP))
                                .toList(),
                        columns.implied())
                : columns;
    }

    /** The file, for a model that has a use for the boundary, the experiment and the time. It must ask before all else. */
    public Table tableWithCircumstances() {
        columns = WITH_CIRCUMSTANCES;
        return table();
    }

    /** Takes from such a model where each row is measured and how, for the outputs. */
    public void describe(Points positions, List<Circumstance> each) {
        sensors = positions;
        circumstances = each;
    }

    private Charset encoding() {
        String name = values.text(ENCODING);
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw values.invalid(ENCODING, "Give the name of an encoding, such as windows-1250 or Shift_JIS.");
        }
    }

    /** A file that is yet to be simulated need not exist. */
    private boolean hasFile() {
        return isAsking ? questions != null : table != null || (values.has(FILE) && values.fileExists(FILE));
    }

    private boolean hasColumn(String column) {
        return hasFile() && table().has(column);
    }

    public Points sensors(Rectangle domain) {
        Points points = domain.pointsOf(table(), "sensor");
        if (hasColumn("z")) {
            warnOfColumn("z");
        }
        sensors = points;
        return points;
    }

    /** The file's sensors, or the usual ones if it places none. */
    public Points sensorsOr(Points usual, Rectangle domain) {
        if (hasColumn("x") || hasColumn("y")) {
            return sensors(domain);
        }
        sensors = usual;
        return usual;
    }

    /** What the data file tells about a matrix that has a row for each of its rows. */
    public Matrix.Clues cluesToMatrix(OptionalInt labelColumns) {
        return new Matrix.Clues(
                hasFile() ? OptionalInt.of(table().rows()) : OptionalInt.empty(),
                OptionalInt.empty(),
                names(),
                labelColumns,
                hasFile() && values.has(ENCODING) ? encoding() : null);
    }

    private List<Labels> names() {
        return hasFile() ? table().labels() : List.of();
    }

    /** The row of a matrix that predicts each datum; empty if the two share no names, and so go by order. */
    public Optional<Match> matchRows(Matrix matrix) {
        List<Labels> names = names();
        Optional<Match> match = Match.find(names, matrix.rowLabels(), values.transcript()::warn);
        match.ifPresent(found -> table().use(found.wanted()));
        Optional<Labels> labels = match.map(found -> found.offered().select(found.indices()))
                .or(() -> matrix.rowLabels().stream()
                        .filter(own -> !own.isCount())
                        .findFirst());
        if (match.isEmpty() && labels.isPresent()) {
            refuseTransposed(matrix, names);
        }
        boolean isNeeded = !hasColumn("name")
                || match.filter(found -> found.wanted().incidental()).isPresent();
        matrixLabels = isNeeded ? labels.orElse(null) : null;
        return match;
    }

    private void refuseTransposed(Matrix matrix, List<Labels> names) {
        for (Labels columns : matrix.columnLabels()) {
            if (!columns.isCount() && names.stream().anyMatch(columns::holdsSameAs)) {
                throw new BadInputException("The names in " + table().name() + " are " + columns.source()
                        + ", and not its row labels. Transpose the matrix, so that it has a row for each observation.");
            }
        }
    }

    /** What each row measures: the fallback in every row if there is no such column. */
    public <T> List<T> quantities(Function<String, T> parser, T fallback) {
        quantitiesRead = true;
        List<T> quantities = new ArrayList<>();
        List<String> texts = hasColumn("quantity") ? table().texts("quantity") : null;
        for (int row = 0; row < table().rows(); row++) {
            try {
                quantities.add(texts == null ? fallback : parser.apply(texts.get(row)));
            } catch (BadInputException e) {
                throw table().error(row, String.valueOf(e.getMessage()));
            }
        }
        return quantities;
    }

    /** Observations of zero, with the noise that a model's outputs would have. */
    public Observations planned(int outputs) {
        return withNoise(new double[outputs], outputs);
    }

    private Observations withNoise(double[] observed, int outputs) {
        requireRows(outputs);
        return new NoiseSection(values, hasFile() ? table() : null, roles(outputs)).around(observed);
    }

    private List<Role> roles(int outputs) {
        return hasFile() ? RoleColumn.read(table()) : Collections.nCopies(outputs, Role.FIT);
    }

    private void requireRows(int outputs) {
        if (hasFile() && table().rows() != outputs) {
            throw new BadInputException(table().name() + " has " + table().rows() + " rows, but the model predicts "
                    + outputs + " values. Give one row for each, in the model's order.");
        }
        if (hasFile()) {
            // Only now that the model is made is it known which columns it had a use for.
            table().warnOfIgnoredColumns();
        }
    }

    public Observations observations(int outputs) {
        Table file = table();
        List<Role> roles = roles(outputs);
        double[] observed = new double[file.rows()];
        Arrays.setAll(
                observed,
                row -> roles.get(row) == Role.FORECAST ? file.numberIfAny(row, "value") : file.number(row, "value"));
        return described(withNoise(observed, outputs));
    }

    /** The names, positions and circumstances of the rows that were {@link #asking asked}. Their values mean nothing. */
    public Observations asked(int outputs) {
        requireRows(outputs);
        Observations rows = described(Observations.of(new double[outputs], 1));
        return matrixLabels != null && !hasColumn("name") ? rows.named(matrixLabels.names()) : rows;
    }

    /** The file's rows, if there is one. */
    public Optional<Table> rows() {
        return hasFile() ? Optional.of(table()) : Optional.empty();
    }

    private Observations described(Observations plain) {
        Observations observations = plain;
        int outputs = plain.count();
        if (hasColumn("quantity") && !quantitiesRead) {
            warnOfColumn("quantity");
        }
        if (hasColumn("name")) {
            List<String> names = table().texts("name");
            observations = observations.named(IntStream.range(0, outputs)
                    .mapToObj(row -> names.get(row).isEmpty() ? String.valueOf(row) : names.get(row))
                    .toList());
        }
        if (circumstances != null) {
            observations = observations.under(circumstances);
        }
        return positions().map(observations::at).orElse(observations);
    }

    /** A model with no sensors of its own may still have positions in the file, which then serve the outputs. */
    private Optional<Points> positions() {
        return Optional.ofNullable(sensors)
                .or(() -> hasColumn("x")
                        ? Optional.of(PointsFile.of(table(), PointsFile.axes(table())))
                        : Optional.empty());
    }

    private void warnOfColumn(String column) {
        values.transcript()
                .warn(table().name() + ": ignored the column " + column + ", which this model does not use.");
    }

    /** Writes a data file that has these values, and keeps the other columns that count. */
    public void write(Appendable out, double[] observed) throws IOException {
        SimulatedFile file = new SimulatedFile(hasFile() ? table() : null, observed.length);
        file.copyTexts("name");
        if (matrixLabels != null) {
            file.add(hasColumn("name") ? "label" : "name", matrixLabels.names());
        }
        if (circumstances == null) {
            positions().ifPresent(file::addPositions);
        } else {
            PointsFile.AXES.forEach(file::copyNumbers);
            file.copyTexts("boundary");
            file.copyTexts("experiment");
            file.copyNumbers("time");
        }
        file.copyTexts("quantity");
        file.copyTexts(NoiseSection.GROUP);
        if (hasFile() && table().counts(RoleColumn.NAME)) {
            file.add(
                    RoleColumn.NAME,
                    roles(observed.length).stream().map(Role::label).toList());
        }
        file.add("value", observed);
        file.copyNumbers("sd");
        file.write(out);
    }
}
