package io.infgmc.jobs.report;

import io.infgmc.diagnostics.Marginal;
import io.infgmc.jobs.export.NodeFigures;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Role;
import io.infgmc.space.Points;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The observations that a page shows, and their predictions.
 *
 * @param count all observations, shown or not
 * @param positions as [axis][shown observation]; no axes where there are no sensors
 */
record Fit(
        int count,
        int[] indices,
        List<String> names,
        double[] values,
        double[] sds,
        double[][] positions,
        Map<String, double[]> predicted) {

    static final int MOST_SHOWN = 1000;

    static Fit of(Observations data, List<Marginal> predicted) {
        int[] rows = measured(data).toArray();
        int[] shown = Arrays.stream(Spacing.evenly(rows.length, MOST_SHOWN))
                .map(place -> rows[place])
                .toArray();
        return of(data, predicted, rows.length, shown);
    }

    /** A forecast has nothing to be compared with. */
    static IntStream measured(Observations data) {
        return IntStream.range(0, data.count()).filter(row -> data.role(row) != Role.FORECAST);
    }

    /** Those that are shown of a part of the data, which has {@code count} in all. */
    static Fit of(Observations data, List<Marginal> predicted, int count, int[] shown) {
        return new Fit(
                count,
                shown,
                Arrays.stream(shown).mapToObj(i -> Html.shortened(data.name(i))).toList(),
                Arrays.stream(shown).mapToDouble(data::value).toArray(),
                Arrays.stream(shown).mapToDouble(data::sd).toArray(),
                data.positions().map(sensors -> positions(sensors, shown)).orElse(new double[0][]),
                NodeFigures.of(Spacing.pick(predicted, shown)));
    }

    private static double[][] positions(Points sensors, int[] shown) {
        return IntStream.range(0, sensors.axes())
                .mapToObj(axis -> Spacing.pick(sensors.coordinates(axis), shown))
                .toArray(double[][]::new);
    }
}
