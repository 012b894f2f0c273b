package io.infgmc.driver.forecast;

import io.infgmc.problem.Circumstance;
import io.infgmc.problem.Observations;
import io.infgmc.store.CsvText;
import io.infgmc.store.fs.Folder;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** A forecast's CSV files. An undefined figure is empty. */
final class ForecastTables {
    private static final String SUMMARY = "summary.csv";
    private static final String ARRIVALS = "arrivals.csv";
    static final List<String> NAMES = List.of(SUMMARY, ARRIVALS);

    private ForecastTables() {}

    static void write(Folder folder, Scenario scenario, Map<String, double[]> figures, List<Arrival> arrivals) {
        Observations rows = scenario.rows();
        Map<String, IntFunction<Object>> columns = new LinkedHashMap<>();
        columns.put("name", rows::name);
        columns.put("x", row -> coordinate(rows, row, 0));
        columns.put("y", row -> coordinate(rows, row, 1));
        figures.forEach((name, values) -> columns.put(name, row -> values[row]));
        if (rows.positions().filter(points -> points.axes() == 3).isPresent()) {
            columns.put("z", row -> coordinate(rows, row, 2));
        }
        rows.circumstances().ifPresent(each -> {
            addIfFilled(columns, "quantity", each, Circumstance::quantity);
            addIfFilled(columns, "experiment", each, Circumstance::experiment);
            addIfFilled(columns, "boundary", each, Circumstance::boundary);
            addIfFilled(columns, "time", each, Circumstance::time);
        });
        write(folder, SUMMARY, columns, rows.count());
        if (!arrivals.isEmpty()) {
            writeArrivals(folder, rows, arrivals);
        }
    }

    private static double coordinate(Observations rows, int row, int axis) {
        return rows.positions()
                .filter(points -> axis < points.axes())
                .map(points -> points.coordinate(row, axis))
                .orElse(Double.NaN);
    }

    private static void addIfFilled(
            Map<String, IntFunction<Object>> columns,
            String name,
            List<Circumstance> each,
            Function<Circumstance, Object> part) {
        if (each.stream().map(part).anyMatch(value -> !cell(value).isEmpty())) {
            columns.put(name, row -> part.apply(each.get(row)));
        }
    }

    private static void writeArrivals(Folder folder, Observations rows, List<Arrival> arrivals) {
        Map<String, IntFunction<Object>> columns = new LinkedHashMap<>();
        columns.put("name", k -> rows.name(arrivals.get(k).row()));
        columns.put("destination", k -> arrivals.get(k).destination());
        columns.put("probability", k -> arrivals.get(k).probability());
        columns.put("mcse_probability", k -> arrivals.get(k).mcse());
        columns.put("q5", k -> arrivals.get(k).q5());
        columns.put("q50", k -> arrivals.get(k).q50());
        columns.put("q95", k -> arrivals.get(k).q95());
        write(folder, ARRIVALS, columns, arrivals.size());
    }

    private static void write(Folder folder, String name, Map<String, IntFunction<Object>> columns, int rows) {
        folder.write(name, stream -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
            out.write(String.join(",", columns.keySet()) + "\n");
            for (int row = 0; row < rows; row++) {
                int index = row;
                out.write(columns.values().stream()
                        .map(column -> cell(column.apply(index)))
                        .collect(Collectors.joining(",", "", "\n")));
            }
            out.flush();
        });
    }

    private static String cell(Object value) {
        if (value instanceof Double number) {
            return number.isNaN() ? "" : number.toString();
        }
        return CsvText.cell(value.toString());
    }
}
