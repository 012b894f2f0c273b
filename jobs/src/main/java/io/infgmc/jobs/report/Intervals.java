package io.infgmc.jobs.report;

import io.infgmc.problem.Circumstance;
import io.infgmc.problem.Observations;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Forecast rows of one quantity.
 *
 * @param count all of them, shown or not
 * @param positions as [axis][shown row]; no axes where the rows have no places
 */
record Intervals(
        int count,
        int[] indices,
        List<String> names,
        double[][] positions,
        List<Circumstance> circumstances,
        Map<String, double[]> figures) {
    static final int MOST_ROWS = 60;

    /** @param figures each over all rows, of which some are asked for */
    static List<Intervals> byQuantity(
            Observations all, List<Circumstance> circumstances, IntStream asked, Map<String, double[]> figures) {
        return Sensor.grouped(asked, row -> circumstances.get(row).quantity()).values().stream()
                .limit(Readings.MOST_QUANTITIES)
                .map(rows -> of(all, circumstances, rows, figures))
                .toList();
    }

    private static Intervals of(
            Observations all, List<Circumstance> circumstances, int[] rows, Map<String, double[]> figures) {
        int[] shown = Arrays.stream(Spacing.evenly(rows.length, MOST_ROWS))
                .map(place -> rows[place])
                .toArray();
        Map<String, double[]> picked = new LinkedHashMap<>();
        figures.forEach((name, values) -> picked.put(name, Spacing.pick(values, shown)));
        return new Intervals(
                rows.length,
                shown,
                Fit.names(all, shown),
                Fit.positions(all, shown),
                Readings.shortened(circumstances, shown),
                picked);
    }
}
