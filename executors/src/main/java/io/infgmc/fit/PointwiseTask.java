package io.infgmc.fit;

import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.problem.Role;
import io.infgmc.problem.RowNoise;
import io.infgmc.store.DrawStore;
import io.infgmc.store.PointwiseStore;
import io.infgmc.store.PointwiseStore.Group;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Goes through all draws of a few rows: writes their chunks of the pointwise groups, and compares them with their data.
 *
 * @param efficiency the effective number of draws, as a share of their count
 */
public record PointwiseTask(DrawStore store, int draws, long seed, double efficiency) implements Serializable {
    private static final int LEAST_SPAN = 16;

    /**
     * What one chunk gave.
     *
     * @param likelihoodChecksum 0 for rows that are not fitted, which have no such chunk
     * @param rows all but the forecasts
     */
    public record Done(int replicatesChecksum, int likelihoodChecksum, List<RowFit> rows) implements Serializable {}

    /** Does one chunk of {@link Group#POSTERIOR_PREDICTIVE}, with its log likelihoods, or of {@link Group#PREDICTIONS}. */
    public Done run(Problem problem, Group group, int chunk) throws IOException {
        Observations data = problem.observations().orElseThrow();
        PointwiseStore replicates = PointwiseStore.of(store, group, draws, data);
        int columns = replicates.chunkColumns();
        int[] rows = Arrays.copyOfRange(
                group.rows(data), chunk * columns, Math.min(replicates.width(), (chunk + 1) * columns));
        RowDraws read = new RowDraws(problem, store, draws, Math.max(LEAST_SPAN, columns));
        double[][] predictions = read.predictions(rows);
        int checksum = replicates.write(chunk, read.replicates(rows, predictions, seed));
        List<Reweighting> compared = compared(data, read, rows, predictions);
        List<RowFit> fits = new ArrayList<>();
        if (group == Group.PREDICTIONS) {
            compared.forEach(row -> fits.add(row.checked()));
            return new Done(checksum, 0, fits);
        }
        double[][] logLikelihoods = new double[rows.length][];
        RowNoise noise = new RowNoise(data);
        double logPeak = noise.law().logNormalizer(0);
        for (int k = 0; k < rows.length; k++) {
            Reweighting row = compared.get(k);
            double[] logs = noise.law().terms(row.surprises());
            Arrays.setAll(logs, s -> logPeak - logs[s] - Math.log(row.scales()[s]));
            logLikelihoods[k] = logs;
            fits.add(row.leftOut(logs, efficiency));
        }
        PointwiseStore likelihoods = PointwiseStore.of(store, Group.LOG_LIKELIHOOD, draws, data);
        return new Done(checksum, likelihoods.write(chunk, logLikelihoods), fits);
    }

    private static List<Reweighting> compared(Observations data, RowDraws read, int[] rows, double[][] predictions)
            throws IOException {
        RowNoise noise = new RowNoise(data);
        NoiseLaw law = NoiseLaw.of(noise.law());
        int[] measured = IntStream.range(0, rows.length)
                .filter(k -> data.role(rows[k]) != Role.FORECAST)
                .toArray();
        List<RowNoise.Given> given =
                IntStream.of(measured).mapToObj(k -> noise.given(rows[k])).toList();
        double[][] surprises = noise.isCorrelated()
                ? read.sums(given.stream().map(RowNoise.Given::weights).toArray(double[][]::new))
                : IntStream.of(measured)
                        .mapToObj(k -> read.scaledResiduals(rows[k], predictions[k]))
                        .toArray(double[][]::new);
        List<Reweighting> compared = new ArrayList<>();
        for (int k = 0; k < measured.length; k++) {
            int row = rows[measured[k]];
            double share = given.get(k).share();
            double[] scales = read.sds(row);
            Arrays.setAll(scales, s -> share * scales[s]);
            compared.add(new Reweighting(row, data.value(row), law, surprises[k], scales, share));
        }
        return compared;
    }
}
