package io.infgmc.jobs.report;

import io.infgmc.jobs.export.NodeFigures;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Role;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The observations that a page shows, and their predictions.
 *
 * @param count all observations, shown or not
 * @param positions as [axis][shown observation]; no axes where there are no sensors
 * @param loo leave-one-out residuals, NaN where there is none
 * @param checked whether each was kept out of the fit
 */
record Fit(
        int count,
        int[] indices,
        List<String> names,
        double[] values,
        double[] sds,
        double[][] positions,
        Map<String, double[]> predicted,
        double[] loo,
        List<Boolean> checked,
        List<Boolean> outlying) {
    static final int MOST_SHOWN = 1000;

    static Fit of(Predictions all) {
        int[] rows = all.measured().toArray();
        return of(all, rows, all.placesToShow(rows, MOST_SHOWN));
    }

    /** Of a part of the data, the rows at some places in it. */
    static Fit of(Predictions all, int[] rows, int[] places) {
        Observations data = all.data();
        int[] shown = Arrays.stream(places).map(place -> rows[place]).toArray();
        Map<String, double[]> predicted = NodeFigures.of(Spacing.pick(all.predicted(), shown));
        predicted.keySet().retainAll(List.of("mean", "q5", "q95"));
        return new Fit(
                rows.length,
                shown,
                names(data, shown),
                Arrays.stream(shown).mapToDouble(data::value).toArray(),
                Arrays.stream(shown).mapToDouble(data::sd).toArray(),
                positions(data, shown),
                predicted,
                Arrays.stream(shown).mapToDouble(all::looOf).toArray(),
                Arrays.stream(shown)
                        .mapToObj(row -> data.role(row) == Role.CHECK)
                        .toList(),
                Arrays.stream(shown).mapToObj(all.outliers()::contains).toList());
    }

    static List<String> names(Observations data, int[] rows) {
        return Arrays.stream(rows)
                .mapToObj(row -> Html.shortened(data.name(row)))
                .toList();
    }

    static double[][] positions(Observations data, int[] rows) {
        return data.positions()
                .map(sensors -> IntStream.range(0, sensors.axes())
                        .mapToObj(axis -> Spacing.pick(sensors.coordinates(axis), rows))
                        .toArray(double[][]::new))
                .orElse(new double[0][]);
    }
}
