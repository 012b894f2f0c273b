package io.infgmc.jobs.report;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.forecast.StoredForecast;
import io.infgmc.jobs.config.StoredProblem;
import io.infgmc.jobs.export.NodeFigures;
import io.infgmc.problem.Circumstance;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Role;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a run says beyond its field: the fit to the data, what they added to the prior, and its forecasts.
 *
 * @param narrowing absent if the run's inputs do not hold its prior
 * @param asked the rows of the data whose role is to be forecast
 * @param forecastCount all stored forecasts, shown or not
 */
record Findings(
        Tally tally,
        @Nullable Readings readings,
        @Nullable Narrowing narrowing,
        List<Intervals> asked,
        int forecastCount,
        List<Outlook> forecasts) {

    /** @param screened whether the run looked for outliers */
    record Tally(int fitted, int checked, int forecast, boolean screened, int outliers) {
        static Tally of(Predictions all) {
            Observations data = all.data();
            return new Tally(
                    data.fittedCount(),
                    data.rows(Role.CHECK).length,
                    data.rows(Role.FORECAST).length,
                    all.loo().length > 0,
                    all.outliers().size());
        }
    }

    /** @param sds of the posterior, at the shown nodes */
    static Findings of(RunFolder run, Domain domain, double[] sds, Optional<Predictions> predictions, Gaps gaps) {
        Optional<StoredProblem> problem =
                gaps.attempt("all that its inputs tell", () -> StoredProblem.of(run.inputs()));
        Optional<Narrowing> narrowing = gaps.attempt(
                "the prior's sd",
                () -> problem.flatMap(stored ->
                                stored.priorSpread(domain.count(), run.nodes().orElse(null)))
                        .map(prior -> Narrowing.of(run, domain, prior, sds)));
        List<Circumstance> circumstances =
                predictions.map(all -> circumstances(all.data(), problem, gaps)).orElse(List.of());
        Map<String, String> quantities = new HashMap<>();
        predictions.ifPresent(all -> IntStream.range(0, circumstances.size())
                .forEach(row -> quantities.put(
                        all.data().name(row), circumstances.get(row).quantity())));
        List<String> names = gaps.attempt("the forecasts", () -> Optional.of(StoredForecast.names(run)))
                .orElse(List.of());
        return new Findings(
                predictions.map(Tally::of).orElse(new Tally(0, 0, 0, false, 0)),
                predictions.map(all -> Readings.of(all, circumstances)).orElse(null),
                narrowing.orElse(null),
                predictions
                        .map(all -> Intervals.byQuantity(
                                all.data(),
                                circumstances,
                                Arrays.stream(all.data().rows(Role.FORECAST)),
                                NodeFigures.of(all.predicted())))
                        .orElse(List.of()),
                names.size(),
                new Outlooks(run, domain, quantities).read(names));
    }

    /** Only some models store what each row measures. The data file may tell for the others. */
    private static List<Circumstance> circumstances(Observations data, Optional<StoredProblem> problem, Gaps gaps) {
        return data.circumstances()
                .orElseGet(() -> Readings.ofQuantities(
                        gaps.attempt("what each datum measures", () -> problem.map(StoredProblem::quantities))
                                .filter(quantities -> quantities.size() == data.count())
                                .orElse(Collections.nCopies(data.count(), ""))));
    }
}
