package io.infgmc.jobs.report;

import io.infgmc.jobs.csv.InputFile;
import io.infgmc.jobs.csv.Table;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows of a wells file that share a place.
 *
 * @param name empty if it has none
 * @param duty what it pumps and when, in words
 */
record Pump(String name, double[] position, String duty) {
    private static final List<String> AXES = List.of("x", "y", "z");
    private static final Table.Columns COLUMNS = new Table.Columns(
            List.of("name", "x", "y", "z", "rate", "spread", "experiment", "start", "stop"), List.of());

    /** Of a file that a model has accepted. */
    static List<Pump> all(InputFile file, int axes) {
        Table table = Table.read(file, COLUMNS, null, ignored -> {});
        List<String> names = table.textsOrBlanks("name");
        List<String> experiments = table.textsOrBlanks("experiment");
        return Sensor.grouped(IntStream.range(0, table.rows()), row -> Arrays.toString(position(table, row, axes)))
                .values()
                .stream()
                .map(rows -> new Pump(
                        names.get(rows[0]),
                        position(table, rows[0], axes),
                        Arrays.stream(rows)
                                .mapToObj(row -> duty(table, row, experiments.get(row)))
                                .collect(Collectors.joining("; "))))
                .toList();
    }

    private static double[] position(Table table, int row, int axes) {
        return AXES.stream()
                .limit(axes)
                .mapToDouble(axis -> table.number(row, axis))
                .toArray();
    }

    private static String duty(Table table, int row, String experiment) {
        double rate = table.number(row, "rate");
        return Stream.of(
                        (rate > 0 ? "injects " : "pumps ") + Html.exact(Math.abs(rate)),
                        clause(" with a spread of ", optional(table, row, "spread")),
                        clause(" from time ", optional(table, row, "start")),
                        clause(" until time ", optional(table, row, "stop")),
                        experiment.isEmpty() ? "" : " in experiment " + experiment)
                .collect(Collectors.joining());
    }

    private static double optional(Table table, int row, String column) {
        return table.has(column) ? table.numberIfAny(row, column) : Double.NaN;
    }

    private static String clause(String words, double value) {
        return Double.isFinite(value) && value != 0 ? words + Html.exact(value) : "";
    }

    String place() {
        return Arrays.stream(position).mapToObj(Html::exact).collect(Collectors.joining(", ", "(", ")"));
    }

    /** Such as "the well Farm at (10, 20)". */
    String title() {
        return "the well " + (name.isEmpty() ? "" : name + " ") + "at " + place();
    }

    Pump shortened() {
        return new Pump(Html.shortened(name), position, Html.shortened(duty));
    }
}
