package io.infgmc.driver.forecast;

import io.infgmc.diagnostics.MeanError;
import io.infgmc.driver.spark.Cluster;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Summarises a forecast's draws, in Spark jobs whose tasks each read a few columns. Failed solves are left out.
 *
 * @param areLongChains see {@link MeanError}
 */
record Figures(ForecastDraws draws, boolean areLongChains) implements Serializable {
    private static final List<String> OF_EVERY_ROW = List.of("mean", "sd", "mcse_mean", "q5", "q50", "q95");

    /** How many solves failed, and the first of them, counted chain after chain. */
    record Failures(int count, int first) {}

    static List<String> names(List<Threshold> thresholds) {
        Stream<String> chances =
                thresholds.stream().map(Threshold::figure).flatMap(name -> Stream.of(name, "mcse_" + name));
        return Stream.concat(OF_EVERY_ROW.stream(), chances).toList();
    }

    Failures failures(Cluster cluster) {
        int[] found = cluster.read("count failed solves", List.of(0), column -> {
                    double[] values = draws.column(column);
                    var failed = IntStream.range(0, values.length)
                            .filter(draw -> Double.isNaN(values[draw]))
                            .summaryStatistics();
                    return new int[] {(int) failed.getCount(), failed.getMin()};
                })
                .get(0);
        return new Failures(found[0], found[1]);
    }

    /** Each of the {@link #names}, for the first columns. */
    Map<String, double[]> ofRows(Cluster cluster, int rows, List<Threshold> thresholds) {
        Threshold[] levels = thresholds.toArray(Threshold[]::new);
        List<double[]> byRow = cluster
                .read("summarise the forecast", draws.ranges(rows), range -> {
                    MeanError workspace = workspace();
                    return Stream.of(draws.columns(range[0], range[1]))
                            .map(values -> ofRow(values, levels, workspace))
                            .toArray(double[][]::new);
                })
                .stream()
                .flatMap(Stream::of)
                .toList();
        Map<String, double[]> figures = new LinkedHashMap<>();
        for (String name : names(thresholds)) {
            int index = figures.size();
            figures.put(name, byRow.stream().mapToDouble(row -> row[index]).toArray());
        }
        return figures;
    }

    private MeanError workspace() {
        return new MeanError(draws.selection().chains(), draws.selection().draws(), areLongChains);
    }

    private static double[] ofRow(double[] values, Threshold[] thresholds, MeanError workspace) {
        double[] sorted = sortedWithoutNaN(values);
        boolean isEndless = sorted[sorted.length - 1] == Double.POSITIVE_INFINITY;
        MeanError.Estimate mean =
                isEndless ? new MeanError.Estimate(Double.POSITIVE_INFINITY, Double.NaN) : workspace.of(values);
        double squares = 0;
        for (double value : sorted) {
            squares += (value - mean.mean()) * (value - mean.mean());
        }
        DoubleStream.Builder figures = DoubleStream.builder()
                .add(mean.mean())
                .add(Math.sqrt(squares / (sorted.length - 1)))
                .add(mean.error());
        DoubleStream.of(quantiles(sorted)).forEach(figures);
        for (Threshold threshold : thresholds) {
            MeanError.Estimate chance = chance(values, threshold::isPassedBy, workspace);
            figures.add(chance.mean()).add(chance.error());
        }
        return figures.build().toArray();
    }

    private static MeanError.Estimate chance(double[] values, DoublePredicate event, MeanError workspace) {
        double[] happened = new double[values.length];
        Arrays.setAll(happened, k -> Double.isNaN(values[k]) ? Double.NaN : event.test(values[k]) ? 1 : 0);
        return workspace.of(happened);
    }

    private static double[] sortedWithoutNaN(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int present = sorted.length;
        while (present > 0 && Double.isNaN(sorted[present - 1])) {
            present--;
        }
        return present == sorted.length ? sorted : Arrays.copyOf(sorted, present);
    }

    /** At 5%, 50% and 95%, by linear interpolation, as for a run. */
    private static double[] quantiles(double[] sorted) {
        return DoubleStream.of(0.05, 0.5, 0.95)
                .map(probability -> sorted.length == 0 ? Double.NaN : quantile(sorted, probability))
                .toArray();
    }

    private static double quantile(double[] sorted, double probability) {
        double rank = (sorted.length - 1) * probability;
        int below = (int) rank;
        double share = rank - below;
        return share == 0 || sorted[below] == sorted[below + 1]
                ? sorted[below]
                : (1 - share) * sorted[below] + share * sorted[below + 1];
    }

    /** For each travel time, every destination at which a draw ends. */
    List<Arrival> arrivals(Cluster cluster, Scenario scenario) {
        List<Integer> travelRows = scenario.travelRows();
        List<int[]> columns = IntStream.range(0, travelRows.size())
                .mapToObj(k -> new int[] {travelRows.get(k), scenario.rows().count() + k})
                .toList();
        List<double[][]> found =
                columns.isEmpty() ? List.of() : cluster.read("count arrivals", columns, this::byDestination);
        List<Arrival> arrivals = new ArrayList<>();
        for (int k = 0; k < found.size(); k++) {
            for (double[] f : found.get(k)) {
                String destination = scenario.destinations().get((int) f[0]);
                arrivals.add(new Arrival(travelRows.get(k), destination, f[1], f[2], f[3], f[4], f[5]));
            }
        }
        return arrivals;
    }

    /** Each row is the index of a destination and the figures of an {@link Arrival}. The likeliest comes first. */
    private double[][] byDestination(int[] columns) throws IOException {
        double[] times = draws.column(columns[0]);
        double[] ends = draws.column(columns[1]);
        MeanError workspace = workspace();
        return DoubleStream.of(sortedWithoutNaN(ends))
                .distinct()
                .mapToObj(destination -> {
                    MeanError.Estimate chance = chance(ends, end -> end == destination, workspace);
                    double[] there = quantiles(IntStream.range(0, times.length)
                            .filter(k -> ends[k] == destination && Double.isFinite(times[k]))
                            .mapToDouble(k -> times[k])
                            .sorted()
                            .toArray());
                    return new double[] {destination, chance.mean(), chance.error(), there[0], there[1], there[2]};
                })
                .sorted((one, other) -> Double.compare(other[1], one[1]))
                .toArray(double[][]::new);
    }
}
