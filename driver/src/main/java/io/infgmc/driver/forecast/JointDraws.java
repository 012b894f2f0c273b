package io.infgmc.driver.forecast;

import io.infgmc.driver.spark.Cluster;
import io.infgmc.error.RunStoppedException;
import io.infgmc.linalg.Dense;
import io.infgmc.store.DamagedFileException;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reduces the draws of a forecast and of candidates to their {@link Covariances}, in tasks that hold a few columns at a
 * time. A draw counts only if both solves succeeded.
 *
 * @param weights of the forecast's rows; 0 for one that is left out
 */
record JointDraws(ForecastDraws forecast, double[] weights, ForecastDraws candidates) implements Serializable {
    /** Stretches of the draws, whose scatter shows how much of a covariance is chance. */
    private static final int BATCHES = 16;

    /** For the matrices that the tasks return, all together. */
    private static final long RESULT_BYTES = 128L << 20;

    private static final int MOST_TASKS = 64;

    Covariances covariances(Cluster cluster) {
        int count = count();
        double[][] own =
                cluster.read("covariances of the candidates", candidates.ranges(count), this::ofCandidates).stream()
                        .flatMap(Stream::of)
                        .toArray(double[][]::new);
        List<int[]> ranges = ranges();
        int tasks = (int)
                Math.min(Math.min(MOST_TASKS, ranges.size()), Math.max(1, RESULT_BYTES / Double.BYTES / count / count));
        List<int[]> shares = IntStream.range(0, tasks)
                .mapToObj(task -> new int[] {task, tasks})
                .toList();
        double[][] sums = new double[count + 2][count];
        for (double[][] part : cluster.read("covariances with the forecast", shares, this::ofForecast)) {
            add(part, sums);
        }
        double variance = sums[count + 1][0];
        double[] chance = IntStream.range(0, count)
                .filter(j -> own[j][j] > 0)
                .mapToDouble(j -> sums[count][j] / (variance * own[j][j] + sums[j][j]))
                .sorted()
                .toArray();
        double effective = chance.length == 0 ? forecast.selection().total() : 1 / chance[chance.length / 2];
        return new Covariances(variance, Arrays.copyOf(sums, count), own, effective);
    }

    private int count() {
        return candidates.layout().observations();
    }

    private List<int[]> ranges() {
        return forecast.ranges(weights.length).stream()
                .filter(range -> Arrays.stream(weights, range[0], range[1]).anyMatch(weight -> weight > 0))
                .toList();
    }

    private double[][] ofCandidates(int[] range) throws IOException {
        int[] kept = kept();
        double[][] these = centred(candidates.columns(range[0], range[1]), kept);
        double[][] rows = new double[these.length][count()];
        for (int[] others : candidates.ranges(count())) {
            double[][] products = Dense.innerProducts(centred(candidates.columns(others[0], others[1]), kept), these);
            for (int k = 0; k < rows.length; k++) {
                System.arraycopy(products[k], 0, rows[k], others[0], products[k].length);
            }
        }
        return rows;
    }

    /**
     * A task's part of {@link Covariances#shared}, and two more rows: the variance that chance gives Cov(z, f), summed
     * over the rows f; and at the start of the last, the forecast's variance.
     */
    private double[][] ofForecast(int[] share) throws IOException {
        int count = count();
        int[] kept = kept();
        double[][] sums = new double[count + 2][count];
        List<int[]> ranges = ranges();
        for (int k = share[0]; k < ranges.size(); k += share[1]) {
            double[][] rows = weighted(ranges.get(k), kept);
            double[][] cross = new double[count][];
            for (int[] others : candidates.ranges(count)) {
                double[][] measured = centred(candidates.columns(others[0], others[1]), kept);
                crossInBatches(rows, measured, others[0], cross, sums[count]);
            }
            add(Dense.innerProducts(cross, cross), sums);
            sums[count + 1][0] +=
                    Stream.of(rows).mapToDouble(row -> Dense.dot(row, row)).sum();
        }
        return sums;
    }

    /** Fills the candidates' rows of {@code cross} from {@code first} on, and adds the variance of those to {@code chance}. */
    private static void crossInBatches(
            double[][] rows, double[][] measured, int first, double[][] cross, double[] chance) {
        int draws = rows[0].length;
        double[][] total = new double[measured.length][rows.length];
        double[] squares = new double[measured.length];
        for (int batch = 0; batch < BATCHES; batch++) {
            int from = (int) ((long) batch * draws / BATCHES);
            int to = (int) ((batch + 1L) * draws / BATCHES);
            double[][] part = Dense.innerProducts(stretch(rows, from, to), stretch(measured, from, to));
            add(part, total);
            for (int j = 0; j < part.length; j++) {
                squares[j] += Dense.dot(part[j], part[j]);
            }
        }
        for (int j = 0; j < total.length; j++) {
            cross[first + j] = total[j];
            chance[first + j] += (BATCHES * squares[j] - Dense.dot(total[j], total[j])) / (BATCHES - 1);
        }
    }

    private static double[][] stretch(double[][] columns, int from, int to) {
        return Stream.of(columns)
                .map(column -> Arrays.copyOfRange(column, from, to))
                .toArray(double[][]::new);
    }

    private static void add(double[][] part, double[][] sum) {
        for (int k = 0; k < part.length; k++) {
            Dense.addScaled(1, part[k], sum[k]);
        }
    }

    private double[][] weighted(int[] range, int[] kept) throws IOException {
        double[][] columns = centred(forecastColumns(range[0], range[1]), kept);
        return IntStream.range(0, columns.length)
                .filter(k -> weights[range[0] + k] > 0)
                .mapToObj(k -> {
                    double root = Math.sqrt(weights[range[0] + k]);
                    return Arrays.stream(columns[k]).map(value -> root * value).toArray();
                })
                .toArray(double[][]::new);
    }

    private double[][] forecastColumns(int first, int end) throws IOException {
        try {
            return forecast.columns(first, end);
        } catch (DamagedFileException e) {
            throw StoredForecast.damaged(forecast.store().folder(), e);
        }
    }

    private int[] kept() throws IOException {
        double[] one = forecastColumns(0, 1)[0];
        double[] other = candidates.column(0);
        int[] kept = IntStream.range(0, one.length)
                .filter(draw -> !Double.isNaN(one[draw]) && !Double.isNaN(other[draw]))
                .toArray();
        if (kept.length < 2 * BATCHES) {
            throw new RunStoppedException("The forecast and the candidates were both solved at only " + kept.length
                    + " draws, which is too few. Mend the model, or make the forecast again with more draws.");
        }
        return kept;
    }

    /** Scaled so that the inner product of two is their covariance. */
    private static double[][] centred(double[][] columns, int[] kept) {
        double scale = 1 / Math.sqrt(kept.length - 1);
        Arrays.setAll(columns, k -> {
            double[] column = columns[k];
            // Differences from the first draw make a constant exactly zero.
            double[] values = IntStream.of(kept)
                    .mapToDouble(draw -> column[draw] - column[kept[0]])
                    .toArray();
            double mean = Arrays.stream(values).sum() / values.length;
            Arrays.setAll(values, draw -> scale * (values[draw] - mean));
            return values;
        });
        return columns;
    }
}
