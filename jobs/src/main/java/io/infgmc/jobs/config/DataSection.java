package io.infgmc.jobs.config;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.csv.CsvWriter;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.jobs.csv.PointsFile;
import io.infgmc.jobs.csv.Table;
import io.infgmc.problem.Observations;
import io.infgmc.space.Points;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The {@code data} block and its file, which is read when first needed: some models have no data. */
final class DataSection {
    static final String TRUTH = "data.truth";
    private static final String FILE = "data.file";
    private static final String NOISE = "data.noise-sd";
    private static final String ENCODING = "data.encoding";
    static final List<String> KEYS = List.of(FILE, NOISE, ENCODING, TRUTH);

    private static final Table.Columns COLUMNS =
            new Table.Columns(List.of("name", "x", "y", "z", "quantity", "value", "sd"), List.of("value"));

    private final Values values;
    private @Nullable Table table;
    private boolean quantitiesRead;
    private int sensorAxes = PointsFile.AXES.size();

    DataSection(Values values) {
        this.values = values;
    }

    Table table() {
        if (table == null) {
            InputFile file = values.file(FILE, InputFile.Limit.TABLE);
            table = Table.read(file, COLUMNS, values.has(ENCODING) ? encoding() : null, values.transcript()::warn);
        }
        return table;
    }

    private Charset encoding() {
        String name = values.text(ENCODING);
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw values.invalid(ENCODING, "Give the name of an encoding, such as windows-1250 or Shift_JIS.");
        }
    }

    /** Whether the file exists. One that is yet to be simulated need not. */
    boolean hasFile() {
        return table != null || (values.has(FILE) && values.fileExists(FILE));
    }

    /** The sensors of a model on a rectangle, given by its two ranges. */
    Points sensors(double[] xRange, double[] yRange) {
        sensorAxes = 2;
        Points sensors = PointsFile.of(table(), sensorAxes);
        if (table().has("z")) {
            values.transcript().warn(table().name() + ": ignored the column z, since the model has two dimensions.");
        }
        for (int row = 0; row < sensors.count(); row++) {
            double x = sensors.coordinate(row, 0);
            double y = sensors.coordinate(row, 1);
            if (isOutside(x, xRange) || isOutside(y, yRange)) {
                throw table().error(
                        row,
                        "the sensor at (" + x + ", " + y + ") is outside the domain [" + xRange[0] + ", " + xRange[1]
                                + "] x [" + yRange[0] + ", " + yRange[1] + "]. Correct its position, or the domain.");
            }
        }
        return sensors;
    }

    /** A position that misses the edge by rounding alone is left to the model. */
    private static boolean isOutside(double coordinate, double[] range) {
        double slack = 1e-9 * (range[1] - range[0]);
        return coordinate < range[0] - slack || coordinate > range[1] + slack;
    }

    /** What each row measures: the fallback in every row if there is no such column. */
    <T> List<T> quantities(Function<String, T> parser, T fallback) {
        quantitiesRead = true;
        List<T> quantities = new ArrayList<>();
        List<String> texts = table().has("quantity") ? table().texts("quantity") : null;
        for (int row = 0; row < table().rows(); row++) {
            try {
                quantities.add(texts == null ? fallback : parser.apply(texts.get(row)));
            } catch (BadInputException e) {
                throw table().error(row, String.valueOf(e.getMessage()));
            }
        }
        return quantities;
    }

    /** The noise of each of a model's outputs. */
    double[] sds(int outputs) {
        if (hasFile()) {
            checkAgainstModel(outputs);
        }
        boolean hasColumn = hasFile() && table().has("sd");
        if (!hasColumn && !values.has(NOISE)) {
            throw values.error(NOISE, "is missing. Add it, or give the data file a column sd.");
        }
        if (hasColumn && values.has(NOISE) && IntStream.range(0, outputs).noneMatch(row -> table().isEmpty(row, "sd"))) {
            values.transcript().warn(NOISE + " has no effect, since every row of " + table().name() + " has an sd.");
        }
        double common = values.has(NOISE) ? values.positive(NOISE) : Double.NaN;
        return IntStream.range(0, outputs)
                .mapToDouble(row -> hasColumn && !(values.has(NOISE) && table().isEmpty(row, "sd")) ? sd(row) : common)
                .toArray();
    }

    private void checkAgainstModel(int outputs) {
        if (table().rows() != outputs) {
            throw new BadInputException(table().name() + " has " + table().rows() + " rows, but the model predicts "
                    + outputs + " values. Give one row for each, in the model's order.");
        }
        if (table().has("quantity") && !quantitiesRead) {
            values.transcript().warn(table().name() + ": ignored the column quantity, which this model does not use.");
        }
    }

    private double sd(int row) {
        double sd = table().number(row, "sd");
        if (sd <= 0) {
            throw table().error(row, "the noise sd is " + sd + ". Give a number above zero.");
        }
        return sd;
    }

    Observations observations(int outputs) {
        Observations observations = Observations.of(table().numbers("value"), sds(outputs));
        if (table().has("name")) {
            List<String> names = table().texts("name");
            observations = observations.named(IntStream.range(0, outputs)
                    .mapToObj(row -> names.get(row).isEmpty() ? String.valueOf(row) : names.get(row))
                    .toList());
        }
        int axes = Math.min(PointsFile.axes(table()), sensorAxes);
        return axes == 0 ? observations : observations.at(PointsFile.of(table(), axes));
    }

    /** Writes a data file that has these values, and keeps the other columns that count. */
    void write(Appendable out, double[] observed) throws IOException {
        List<String> header = COLUMNS.known().stream()
                .filter(column -> column.equals("value") || (hasFile() && table().has(column)))
                .toList();
        List<List<?>> columns = new ArrayList<>();
        for (String column : header) {
            columns.add(
                    switch (column) {
                        case "value" -> boxed(observed);
                        case "name", "quantity" -> table().texts(column);
                        default ->
                            IntStream.range(0, observed.length)
                                    .mapToObj(row ->
                                            table().isEmpty(row, column) ? Double.NaN : table().number(row, column))
                                    .toList();
                    });
        }
        CsvWriter csv = CsvWriter.begin(out, header);
        for (int row = 0; row < observed.length; row++) {
            int index = row;
            csv.row(columns.stream().map(column -> column.get(index)).toList());
        }
    }

    private static List<Double> boxed(double[] numbers) {
        return Arrays.stream(numbers).boxed().toList();
    }
}
