package io.infgmc.jobs.report;

import io.infgmc.diagnostics.Marginal;
import io.infgmc.problem.Circumstance;
import io.infgmc.problem.Observations;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The fit to data whose circumstances are known: of each quantity apart, since their units differ, and over time.
 *
 * @param seriesCount all time series, shown or not
 */
record Readings(List<Part> quantities, int seriesCount, List<Series> series) {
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

    static Readings of(Observations data, List<Circumstance> circumstances, List<Marginal> predicted) {
        List<Part> quantities =
                Sensor.grouped(Fit.measured(data), row -> circumstances.get(row).quantity()).values().stream()
                        .map(rows -> part(data, circumstances, predicted, rows, Fit.MOST_SHOWN))
                        .toList();
        List<int[]> all = seriesRows(data, circumstances);
        List<Series> shown = Spacing.evenly(all, MOST_SERIES).stream()
                .map(rows -> new Series(Sensor.of(data, rows), part(data, circumstances, predicted, rows, MOST_TIMES)))
                .toList();
        return new Readings(quantities, all.size(), shown);
    }

    /** One time alone makes no series. */
    private static List<int[]> seriesRows(Observations data, List<Circumstance> circumstances) {
        IntStream timed = Fit.measured(data)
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

    private static Part part(
            Observations data, List<Circumstance> circumstances, List<Marginal> predicted, int[] rows, int most) {
        int[] places = Spacing.evenly(rows.length, most);
        int[] shown = Arrays.stream(places).map(place -> rows[place]).toArray();
        return new Part(
                Fit.of(data, predicted, rows.length, shown),
                places,
                Spacing.pick(circumstances, shown).stream()
                        .map(Readings::shortened)
                        .toList());
    }

    private static Circumstance shortened(Circumstance of) {
        return new Circumstance(
                Html.shortened(of.quantity()),
                Html.shortened(of.experiment()),
                Html.shortened(of.boundary()),
                of.time());
    }
}
