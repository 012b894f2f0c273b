package io.infgmc.store;

import io.infgmc.problem.Circumstance;
import io.infgmc.problem.Observations;
import io.infgmc.space.Points;
import io.infgmc.store.ZarrWriter.Shape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * All of a forecast's {@code draws.zarr} but the draws' chunks. Its draws are stored as a run's are, with predictions and
 * no field. The group {@code summary} has the rows that were asked for, and their figures.
 */
public final class ForecastZarr {
    /** What a forecast's store has in its folder. */
    public static final List<String> ENTRIES = List.of(DrawStore.ZARR, "seals");

    private static final Map<String, String> ATTRIBUTES = Map.of("inference_library", "infgmc");
    private static final String SUMMARY = "summary";
    private static final String ROW = "row";

    private ForecastZarr() {}

    /**
     * Declares the draws, which must all be written.
     *
     * @param runDraws for each draw of a chain, its number in the run
     * @param outputs the name of each column of the draws, which begin with the rows
     */
    public static void describe(
            DrawStore store, int[] runDraws, List<String> outputs, Observations rows, Map<String, double[]> figures) {
        ZarrWriter zarr = new ZarrWriter(store.folder(), new HashMap<>());
        zarr.group("", ATTRIBUTES);
        declareDraws(zarr, store.layout(), runDraws);
        zarr.strings("posterior/" + Variable.PREDICTED.dimension(), Variable.PREDICTED.dimension(), outputs);
        zarr.group(SUMMARY, ATTRIBUTES);
        zarr.strings(SUMMARY + "/" + ROW, ROW, outputs.subList(0, rows.count()));
        rows.positions()
                .ifPresent(points -> IntStream.range(0, points.axes())
                        .forEach(axis ->
                                zarr.vector(path(InferenceData.AXES.get(axis)), ROW, points.coordinates(axis))));
        rows.circumstances().ifPresent(each -> {
            Map<String, Function<Circumstance, String>> texts = Map.of(
                    "quantity", Circumstance::quantity,
                    "experiment", Circumstance::experiment,
                    "boundary", Circumstance::boundary);
            texts.forEach((name, part) ->
                    zarr.strings(path(name), ROW, each.stream().map(part).toList()));
            zarr.vector(
                    path("time"),
                    ROW,
                    each.stream().mapToDouble(Circumstance::time).toArray());
        });
        figures.forEach((name, values) -> zarr.vector(path(name), ROW, values));
        zarr.consolidate();
    }

    private static void declareDraws(ZarrWriter zarr, DrawLayout layout, int[] runDraws) {
        for (String group : List.of("posterior", "sample_stats")) {
            zarr.group(group, ATTRIBUTES);
            zarr.index(group, "chain", layout.chains());
            double[] numbers = IntStream.of(runDraws).asDoubleStream().toArray();
            zarr.numbers(
                    group + "/draw", ElementType.INTEGER, Shape.vector("draw", numbers.length), numbers, List.of());
        }
        for (Variable variable : layout.variables()) {
            zarr.declare(variable.path(), variable.type(), shapeOf(layout, variable, runDraws.length), List.of());
        }
    }

    private static Shape shapeOf(DrawLayout layout, Variable variable, int draws) {
        int rank = variable.dimension().isEmpty() ? 2 : 3;
        return new Shape(
                List.of("chain", "draw", variable.dimension()).subList(0, rank),
                List.of(layout.chains(), draws, layout.width(variable)).subList(0, rank),
                List.of(1, layout.blockDraws(), layout.chunkColumns(variable)).subList(0, rank));
    }

    /** The names, positions and circumstances of the rows. Their values and sds mean nothing. */
    public static Observations readRows(DrawStore store) throws IOException {
        ZarrReader zarr = new ZarrReader(store.folder());
        List<String> names = zarr.strings(path(ROW));
        int count = names.size();
        Observations rows = Observations.of(new double[count], 1).named(names);
        List<double[]> coordinates = new ArrayList<>();
        for (String axis : InferenceData.AXES) {
            if (zarr.has(path(axis))) {
                coordinates.add(zarr.numbers(path(axis), count));
            }
        }
        rows = coordinates.isEmpty() ? rows : rows.at(Points.of(coordinates.toArray(double[][]::new)));
        if (!zarr.has(path("quantity"))) {
            return rows;
        }
        List<String> quantities = zarr.strings(path("quantity"), count);
        List<String> experiments = zarr.strings(path("experiment"), count);
        List<String> boundaries = zarr.strings(path("boundary"), count);
        double[] times = zarr.numbers(path("time"), count);
        return rows.under(IntStream.range(0, count)
                .mapToObj(i -> new Circumstance(quantities.get(i), experiments.get(i), boundaries.get(i), times[i]))
                .toList());
    }

    /** These figures of each row, in this order. */
    public static Map<String, double[]> readFigures(DrawStore store, List<String> names) throws IOException {
        ZarrReader zarr = new ZarrReader(store.folder());
        Map<String, double[]> figures = new LinkedHashMap<>();
        for (String name : names) {
            figures.put(name, zarr.vector(path(name)));
        }
        return figures;
    }

    private static String path(String array) {
        return SUMMARY + "/" + array;
    }
}
