package io.infgmc.jobs.report;

import io.infgmc.diagnostics.Marginal;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.summary.FitRow;
import io.infgmc.driver.summary.Summary;
import io.infgmc.fit.Outlier;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Role;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A run's data, with all that it found of each row.
 *
 * @param loo the leave-one-out residual of each row; none for a run without {@code fit.csv}
 * @param outliers the rows that the verdict names
 */
record Predictions(Observations data, List<Marginal> predicted, double[] loo, Set<Integer> outliers) {
    static Optional<Predictions> of(RunFolder run, Summary summary, Gaps gaps) {
        return run.observations()
                .map(data -> new Predictions(
                        PosteriorNoise.of(data, summary),
                        summary.predicted(),
                        gaps
                                .attempt("the leave-one-out residuals", () -> Optional.of(run.fit()))
                                .orElse(List.of())
                                .stream()
                                .mapToDouble(FitRow::looResidual)
                                .toArray(),
                        summary.outliers().stream().map(Outlier::observation).collect(Collectors.toSet())));
    }

    /** A forecast has nothing to be compared with. */
    IntStream measured() {
        return IntStream.range(0, data.count()).filter(row -> data.role(row) != Role.FORECAST);
    }

    double looOf(int row) {
        return loo.length == 0 ? Double.NaN : loo[row];
    }

    /** At most this many places among some rows, ascending: those of the worst tenth, and others evenly spaced. */
    int[] placesToShow(int[] rows, int most) {
        if (rows.length <= most) {
            return IntStream.range(0, rows.length).toArray();
        }
        Set<Integer> worst = IntStream.range(0, rows.length)
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(place -> !outliers.contains(rows[place]))
                        .thenComparingDouble(place -> -miss(rows[place])))
                .limit(most / 10)
                .collect(Collectors.toSet());
        List<Integer> rest = IntStream.range(0, rows.length)
                .boxed()
                .filter(place -> !worst.contains(place))
                .toList();
        return Stream.concat(worst.stream(), Spacing.evenly(rest, most - worst.size()).stream())
                .mapToInt(place -> place)
                .sorted()
                .toArray();
    }

    private double miss(int row) {
        return Math.abs(
                Double.isNaN(looOf(row)) ? (data.value(row) - predicted.get(row).mean()) / data.sd(row) : looOf(row));
    }
}
