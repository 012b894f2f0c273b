package io.infgmc.jobs.config;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.jobs.csv.Table;
import io.infgmc.problem.Observations;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The noise sd of measurements that are yet to be made: their file's own, or else the one that the run's data of the same
 * quantity share. An unknown level stands at its posterior median.
 */
final class CandidateNoise {
    private static final String COLUMN = "sd";

    /** By quantity; NaN where the data differ. */
    private final Map<String, Double> shared = new HashMap<>();

    private final boolean dataHaveQuantities;

    CandidateNoise(RunFolder run) {
        Optional<Observations> observations = run.observations();
        double[] inferred = run.requireSummary().noiseSd();
        dataHaveQuantities = observations.flatMap(Observations::circumstances).isPresent();
        observations.ifPresent(data -> IntStream.range(0, data.count())
                .filter(k -> Double.isFinite(data.value(k)))
                .forEach(k -> shared.merge(
                        quantity(data, k),
                        inferred == null ? data.sd(k) : inferred[k],
                        (one, other) -> one.equals(other) ? one : Double.NaN)));
    }

    private String quantity(Observations rows, int row) {
        return rows.circumstances()
                .filter(each -> dataHaveQuantities)
                .map(each -> each.get(row).quantity())
                .orElse("");
    }

    double[] of(Table table, Observations candidates) {
        return IntStream.range(0, table.rows())
                .mapToDouble(row -> {
                    double sd = table.numberOr(row, COLUMN, shared.getOrDefault(quantity(candidates, row), Double.NaN));
                    if (!(sd > 0)) {
                        throw table.error(
                                row,
                                Double.isNaN(sd)
                                        ? "this candidate has no noise sd, and the run's data have no single one for"
                                                + " its quantity. Give it in a column sd."
                                        : "the noise sd is " + sd + ". Give a number above zero.");
                    }
                    return sd;
                })
                .toArray();
    }
}
