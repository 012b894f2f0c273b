package io.infgmc.jobs.report;

import io.infgmc.problem.Circumstance;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Role;
import io.infgmc.space.Points;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One place and all the observations that were made there.
 *
 * @param name theirs, if they share one
 * @param value the first of them
 */
record Sensor(@Nullable String name, double[] position, int observations, double value) {
    /** In the order of the data. A flow belongs to a whole boundary, and a forecast to no measurement, so they have no sensor. */
    static List<Sensor> all(Observations data) {
        List<Circumstance> circumstances = data.circumstances().orElse(List.of());
        IntStream atPoints = IntStream.range(0, data.count())
                .filter(i -> data.role(i) != Role.FORECAST)
                .filter(i -> circumstances.isEmpty()
                        || circumstances.get(i).boundary().isEmpty());
        return grouped(atPoints, i -> place(data, i)).values().stream()
                .map(rows -> of(data, rows))
                .toList();
    }

    static Sensor of(Observations data, int[] rows) {
        String name = data.name(rows[0]);
        return new Sensor(
                Arrays.stream(rows).allMatch(row -> data.name(row).equals(name)) ? Html.shortened(name) : null,
                place(data, rows[0]).stream()
                        .mapToDouble(coordinate -> coordinate)
                        .toArray(),
                rows.length,
                data.value(rows[0]));
    }

    /** Empty where the data have no positions. */
    static List<Double> place(Observations data, int row) {
        Points points = data.positions().orElse(null);
        return points == null
                ? List.of()
                : IntStream.range(0, points.axes())
                        .mapToObj(axis -> points.coordinate(row, axis))
                        .toList();
    }

    /** Rows by a key, in the order in which the keys first appear. */
    static <K> Map<K, int[]> grouped(IntStream rows, Function<Integer, K> key) {
        return rows.boxed()
                .collect(Collectors.groupingBy(
                        key,
                        LinkedHashMap::new,
                        Collectors.collectingAndThen(
                                Collectors.toList(),
                                group -> group.stream().mapToInt(row -> row).toArray())));
    }
}
