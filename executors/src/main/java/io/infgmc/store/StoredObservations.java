package io.infgmc.store;

import io.infgmc.problem.Circumstance;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Role;
import io.infgmc.space.Points;
import io.infgmc.store.ZarrWriter.Shape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The data in {@code draws.zarr}. ArviZ takes all of {@code observed_data} for fitted, and each of its variables for
 * something observed. So the other rows have a group of their own, and all but {@code value} is a coordinate.
 */
final class StoredObservations {
    static final String DIMENSION = "observation";

    private static final String FITTED = "observed_data";
    private static final String OTHERS = "predictions_constant_data";

    private StoredObservations() {}

    static int[] unfittedRows(Observations data) {
        return IntStream.range(0, data.count())
                .filter(row -> data.role(row) != Role.FIT)
                .toArray();
    }

    static void write(ZarrWriter zarr, Observations data) {
        new Group(zarr, FITTED, data.rows(Role.FIT)).write(data);
        if (data.fittedCount() < data.count()) {
            new Group(zarr, OTHERS, unfittedRows(data)).write(data);
        }
    }

    /** A group that has some rows of the data, with their indices among all as its coordinate. */
    record Group(ZarrWriter zarr, String name, int[] rows) {
        /** Begins the group, and returns the names of the coordinates that tell its rows apart. */
        List<String> begin(Observations data) {
            zarr.group(name, InferenceData.ATTRIBUTES);
            numbers(DIMENSION, ElementType.INTEGER, row -> row, List.of());
            return List.of(
                    texts("name", data::name),
                    texts("role", row -> data.role(row).label()));
        }

        private void write(Observations data) {
            List<String> coordinates = new ArrayList<>(begin(data));
            data.positions()
                    .ifPresent(points -> IntStream.range(0, points.axes())
                            .forEach(axis -> coordinates.add(
                                    numbers(InferenceData.AXES.get(axis), row -> points.coordinate(row, axis)))));
            data.circumstances()
                    .ifPresent(each -> coordinates.addAll(List.of(
                            texts("quantity", row -> each.get(row).quantity()),
                            texts("experiment", row -> each.get(row).experiment()),
                            texts("boundary", row -> each.get(row).boundary()),
                            numbers("time", row -> each.get(row).time()))));
            numbers("sd", ElementType.FLOAT, data::sd, coordinates);
            coordinates.add("sd");
            numbers("value", ElementType.FLOAT, data::value, coordinates);
        }

        private String texts(String array, IntFunction<String> text) {
            zarr.strings(
                    name + "/" + array,
                    DIMENSION,
                    IntStream.of(rows).mapToObj(text).toList());
            return array;
        }

        private String numbers(String array, IntToDoubleFunction number) {
            numbers(array, ElementType.FLOAT, number, List.of());
            return array;
        }

        private void numbers(String array, ElementType type, IntToDoubleFunction number, List<String> coordinates) {
            double[] values = IntStream.of(rows).mapToDouble(number).toArray();
            zarr.numbers(name + "/" + array, type, Shape.vector(DIMENSION, rows.length), values, coordinates);
        }
    }

    static Observations read(ZarrReader zarr, int count) throws IOException {
        Reader all = Reader.of(zarr, count);
        Observations data = Observations.of(all.numbers("value"), all.numbers("sd"), all.roles())
                .named(all.texts("name"));
        List<double[]> coordinates = new ArrayList<>();
        for (String axis : InferenceData.AXES) {
            if (all.has(axis)) {
                coordinates.add(all.numbers(axis));
            }
        }
        if (!coordinates.isEmpty()) {
            data = data.at(Points.of(coordinates.toArray(double[][]::new)));
        }
        return all.has("quantity") ? data.under(all.circumstances()) : data;
    }

    /** Puts the rows of the groups back in the order of the data. */
    private record Reader(ZarrReader zarr, int count, List<Part> parts) {
        private record Part(String group, int[] rows) {}

        static Reader of(ZarrReader zarr, int count) throws IOException {
            int[] all = IntStream.range(0, count).toArray();
            if (!zarr.has(OTHERS + "/value")) {
                return new Reader(zarr, count, List.of(new Part(FITTED, all)));
            }
            int[] fitted = zarr.indices(FITTED + "/" + DIMENSION);
            int[] others = zarr.indices(OTHERS + "/" + DIMENSION);
            if (!Arrays.equals(
                    all,
                    IntStream.concat(IntStream.of(fitted), IntStream.of(others))
                            .sorted()
                            .toArray())) {
                throw new DamagedFileException(DrawStore.ZARR + "/" + OTHERS, "does not hold the unfitted rows");
            }
            return new Reader(zarr, count, List.of(new Part(FITTED, fitted), new Part(OTHERS, others)));
        }

        boolean has(String array) {
            return zarr.has(FITTED + "/" + array);
        }

        double[] numbers(String array) throws IOException {
            double[] numbers = new double[count];
            for (Part part : parts) {
                double[] own = zarr.numbers(part.group + "/" + array, part.rows.length);
                IntStream.range(0, own.length).forEach(k -> numbers[part.rows[k]] = own[k]);
            }
            return numbers;
        }

        List<String> texts(String array) throws IOException {
            String[] texts = new String[count];
            for (Part part : parts) {
                List<String> own = zarr.strings(part.group + "/" + array, part.rows.length);
                IntStream.range(0, own.size()).forEach(k -> texts[part.rows[k]] = own.get(k));
            }
            return List.of(texts);
        }

        /** Release 0.1.0 stored none. */
        List<Role> roles() throws IOException {
            if (!has("role")) {
                return Collections.nCopies(count, Role.FIT);
            }
            List<Role> roles = new ArrayList<>();
            for (String label : texts("role")) {
                roles.add(Role.of(label)
                        .orElseThrow(() -> new DamagedFileException(DrawStore.ZARR, "holds a role that is none")));
            }
            return roles;
        }

        List<Circumstance> circumstances() throws IOException {
            List<String> quantities = texts("quantity");
            List<String> experiments = texts("experiment");
            List<String> boundaries = texts("boundary");
            double[] times = numbers("time");
            return IntStream.range(0, count)
                    .mapToObj(i -> new Circumstance(quantities.get(i), experiments.get(i), boundaries.get(i), times[i]))
                    .toList();
        }
    }
}
