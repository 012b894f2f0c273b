package io.infgmc.jobs.report;

import io.infgmc.problem.Circumstance;
import io.infgmc.problem.Observations;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The fit to the data: of each quantity apart, since their units differ, and over time.
 *
 * @param quantityCount all quantities, shown or not
 * @param seriesCount all time series, shown or not
 */
record Readings(int quantityCount, List<Part> quantities, int seriesCount, List<Series> series) {
    static final int MOST_QUANTITIES = 12;
    private static final int MOST_SERIES = 36;
    private static final int MOST_TIMES = 200;

    /**
     * Some observations.
     *
     * @param places where each that is shown stands among them
     */
    record Part(Fit fit, int[] places, List<Circumstance> circumstances) {}

    /** One quantity in one experiment, at one sensor or boundary, in the order of time. */
    record Series(Sensor sensor, Part part) {}

    private record SeriesKey(String quantity, String experiment, String boundary, List<Double> place) {}

    static Readings of(Predictions predictions, List<Circumstance> circumstances) {
        Observations data = predictions.data();
        Map<String, int[]> byQuantity = Sensor.grouped(
                predictions.measured(), row -> circumstances.get(row).quantity());
        List<Part> quantities = byQuantity.values().stream()
                .limit(MOST_QUANTITIES)
                .map(rows -> part(predictions, circumstances, rows, Fit.MOST_SHOWN))
                .toList();
        List<int[]> all = seriesRows(predictions, circumstances);
        List<Series> shown = Spacing.evenly(all, MOST_SERIES).stream()
                .map(rows -> new Series(Sensor.of(data, rows), part(predictions, circumstances, rows, MOST_TIMES)))
                .toList();
        return new Readings(byQuantity.size(), quantities, all.size(), shown);
    }

    /** For rows of which no more is known than what they measure. An empty quantity is one that has no name. */
    static List<Circumstance> ofQuantities(List<String> quantities) {
        return quantities.stream()
                .map(quantity -> new Circumstance(quantity, "", "", Double.NaN))
                .toList();
    }

    /** One time alone makes no series. */
    private static List<int[]> seriesRows(Predictions predictions, List<Circumstance> circumstances) {
        Observations data = predictions.data();
        IntStream timed = predictions
                .measured()
                .filter(row -> Double.isFinite(circumstances.get(row).time()));
        Comparator<Integer> byTime =
                Comparator.comparingDouble(row -> circumstances.get(row).time());
        return Sensor.grouped(timed, row -> {
                    Circumstance of = circumstances.get(row);
                    return new SeriesKey(of.quantity(), of.experiment(), of.boundary(), Sensor.place(data, row));
                })
                .values()
                .stream()
                .map(rows -> Arrays.stream(rows)
                        .boxed()
                        .sorted(byTime)
                        .mapToInt(row -> row)
                        .toArray())
                .filter(rows -> byTime.compare(rows[0], rows[rows.length - 1]) < 0)
                .toList();
    }

    private static Part part(Predictions predictions, List<Circumstance> circumstances, int[] rows, int most) {
        int[] places = predictions.placesToShow(rows, most);
        Fit fit = Fit.of(predictions, rows, places);
        return new Part(fit, places, shortened(circumstances, fit.indices()));
    }

    static List<Circumstance> shortened(List<Circumstance> circumstances, int[] rows) {
        return Spacing.pick(circumstances, rows).stream()
                .map(Readings::shortened)
                .toList();
    }

    private static Circumstance shortened(Circumstance of) {
        return new Circumstance(
                Html.shortened(of.quantity()),
                Html.shortened(of.experiment()),
                Html.shortened(of.boundary()),
                of.time());
    }
}
