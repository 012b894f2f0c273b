package io.infgmc.jobs.cli;

import static io.infgmc.jobs.cli.TextTable.number;

import io.infgmc.driver.forecast.Arrival;
import io.infgmc.driver.forecast.StoredForecast;
import io.infgmc.driver.forecast.Threshold;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A forecast's main figures, for a terminal. */
record ForecastText(StoredForecast forecast, Map<String, double[]> figures) {
    private static final int MOST_ROWS = 30;

    static void print(StoredForecast forecast, PrintWriter out) {
        ForecastText text = new ForecastText(forecast, forecast.figures());
        int count = forecast.rows().count();
        out.printf(
                "%-14s%s%n",
                "Forecast",
                forecast.isMap() ? "a map of " + count + " nodes" : count + (count == 1 ? " row" : " rows"));
        int failed = forecast.failedSolves();
        out.printf(
                "%-14s%s%n",
                "Solves", forecast.selection().total() + (failed == 0 ? "" : ", of which " + failed + " failed"));
        out.printf("%-14s%s%n%n", "Folder", Folders.shown(forecast.folder()));
        TextTable.lines(text.rows(), 1).forEach(out::println);
        if (!forecast.isMap() && count > MOST_ROWS) {
            out.println("and " + (count - MOST_ROWS) + " more in summary.csv");
        }
        if (!forecast.arrivals().isEmpty()) {
            out.println();
            TextTable.lines(text.arrivals(), 2).forEach(out::println);
            if (forecast.arrivals().size() > MOST_ROWS) {
                out.println("and " + (forecast.arrivals().size() - MOST_ROWS) + " more in arrivals.csv");
            }
        }
        forecast.warnings().forEach(warning -> out.printf("%nWarning: %s%n", TextTable.harmless(warning)));
        out.flush();
    }

    private List<List<String>> rows() {
        List<String> titles = new ArrayList<>(
                List.of(forecast.isMap() ? "Node with the" : "Name", "Mean", "Sd", "MCSE", "90% interval"));
        forecast.thresholds().forEach(threshold -> titles.add("P(" + threshold + ")"));
        List<List<String>> rows = new ArrayList<>(List.of(titles));
        if (forecast.isMap()) {
            rows.add(extreme("lowest mean", "mean", -1));
            rows.add(extreme("highest mean", "mean", 1));
            rows.add(extreme("largest sd", "sd", 1));
        } else {
            IntStream.range(0, Math.min(MOST_ROWS, forecast.rows().count()))
                    .forEach(row -> rows.add(cells(forecast.rows().name(row), row)));
        }
        return rows;
    }

    private List<String> extreme(String title, String figure, int sign) {
        int node = IntStream.range(0, forecast.rows().count())
                .boxed()
                .max(Comparator.comparingDouble(row -> sign * value(figure, row)))
                .orElseThrow();
        return cells(title + ": " + node, node);
    }

    private List<String> cells(String name, int row) {
        String located = TextTable.formatFor(value("mean", row), value("sd", row));
        List<String> cells = new ArrayList<>(List.of(
                name,
                number(located, value("mean", row)),
                number("%.3g", value("sd", row)),
                number("%.2g", value("mcse_mean", row)),
                interval(located, value("q5", row), value("q95", row))));
        for (Threshold threshold : forecast.thresholds()) {
            cells.add(number("%.3f", value(threshold.figure(), row)));
        }
        return cells;
    }

    private static String interval(String format, double from, double to) {
        if (!Double.isFinite(from)) {
            return "never";
        }
        return number(format, from) + " to " + (Double.isFinite(to) ? number(format, to) : "never");
    }

    private List<List<String>> arrivals() {
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("From", "To", "Chance", "Median time", "90% interval")));
        for (Arrival arrival : forecast.arrivals().stream().limit(MOST_ROWS).toList()) {
            rows.add(List.of(
                    forecast.rows().name(arrival.row()),
                    arrival.destination(),
                    number("%.3f", arrival.probability()),
                    number("%.3g", arrival.q50()),
                    interval("%.3g", arrival.q5(), arrival.q95())));
        }
        return rows;
    }

    private double value(String figure, int row) {
        return figures.getOrDefault(figure, new double[0])[row];
    }
}
