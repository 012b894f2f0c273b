package io.infgmc.jobs.report;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.forecast.Arrival;
import io.infgmc.driver.forecast.StoredForecast;
import io.infgmc.error.BadInputException;
import io.infgmc.error.RunStoppedException;
import io.infgmc.problem.Circumstance;
import io.infgmc.problem.Observations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a run's forecasts for its page, as far as there is room. */
final class Outlooks {
    static final int MOST_FORECASTS = 20;
    private static final int MOST_THRESHOLDS = 8;
    private static final int MOST_DESTINATIONS = 8;

    /** In the maps of all forecasts together. */
    private static final int MOST_VALUES = 800_000;

    private static final List<String> MAPPED = List.of("mean", "sd", "q5", "q95");

    private final RunFolder run;
    private final ModelSettings own;
    private final Domain domain;
    private final Map<String, String> quantities;
    private int room = MOST_VALUES;

    /** @param quantities of the data by name, for a model whose forecasts do not say what they measure */
    Outlooks(RunFolder run, Domain domain, Map<String, String> quantities) {
        this.run = run;
        own = ModelSettings.of(run);
        this.domain = domain;
        this.quantities = quantities;
    }

    List<Outlook> read(List<String> names) {
        List<Outlook> outlooks = new ArrayList<>();
        for (String name : names.subList(0, Math.min(names.size(), MOST_FORECASTS))) {
            outlooks.add(read(name));
        }
        return outlooks;
    }

    private Outlook read(String name) {
        try {
            StoredForecast forecast = StoredForecast.open(run, name);
            int maps = MAPPED.size()
                    + Math.min(MOST_THRESHOLDS, forecast.thresholds().size());
            int size = forecast.isMap() ? maps * domain.nodes().length : 0;
            if (size > room) {
                return new Outlook(
                        name,
                        "Its maps are left out, since those of all forecasts may hold "
                                + Html.counted(MOST_VALUES, "value") + " together. Its figures are in forecasts/" + name
                                + "/summary.csv.",
                        null);
            }
            Outlook outlook = new Outlook(name, "", contentOf(forecast));
            room -= size;
            return outlook;
        } catch (BadInputException | RunStoppedException e) {
            return new Outlook(name, String.valueOf(e.getMessage()), null);
        } catch (RuntimeException e) {
            // No seal covers forecast.json, so an edit to it can fail in any way.
            return new Outlook(
                    name, "It cannot be read: " + e + ". Repeat its `infgmc predict` command with --force.", null);
        }
    }

    private Outlook.Content contentOf(StoredForecast forecast) {

        ModelSettings scenario = own.under(forecast);
        List<Outlook.Chance> chances = forecast.thresholds().stream()
                .limit(MOST_THRESHOLDS)
                .map(threshold -> new Outlook.Chance(threshold.figure(), threshold.toString(), threshold.level()))
                .toList();
        Observations all = forecast.rows();
        List<Circumstance> circumstances = circumstancesOf(all);
        Map<String, double[]> figures = new LinkedHashMap<>();
        Stream.of(
                        MAPPED.stream(),
                        Stream.of("q50", "mcse_mean"),
                        chances.stream().map(Outlook.Chance::figure))
                .flatMap(names -> names)
                .forEach(name -> figures.put(name, forecast.figure(name)));
        List<Intervals> rows = forecast.isMap()
                ? List.of()
                : Intervals.byQuantity(all, circumstances, IntStream.range(0, all.count()), figures);
        return new Outlook.Content(
                ScenarioText.of(own, scenario, forecast.scenario().keySet(), domain.coordinates().length),
                Plan.of(scenario, domain).orElse(null),
                forecast.selection().total(),
                forecast.failedSolves(),
                forecast.warnings(),
                forecast.thresholds().size(),
                chances,
                forecast.isMap() ? maps(circumstances.get(0), figures) : null,
                all.count(),
                rows,
                arrivals(forecast, rows));
    }

    private List<Circumstance> circumstancesOf(Observations rows) {
        return rows.circumstances()
                .orElseGet(() -> Readings.ofQuantities(
                        quantities.isEmpty()
                                ? Collections.nCopies(rows.count(), "")
                                : IntStream.range(0, rows.count())
                                        .mapToObj(row -> quantities.getOrDefault(rows.name(row), ""))
                                        .toList()));
    }

    private Outlook.Maps maps(Circumstance what, Map<String, double[]> figures) {
        Map<String, float[]> shown = new LinkedHashMap<>();
        figures.forEach((name, values) -> shown.put(name, rounded(domain.shown(values))));
        shown.keySet().removeAll(List.of("q50", "mcse_mean"));
        return new Outlook.Maps(Html.shortened(what.quantity()), Html.shortened(what.experiment()), what.time(), shown);
    }

    private static float[] rounded(double[] values) {
        float[] floats = new float[values.length];
        for (int k = 0; k < values.length; k++) {
            floats[k] = (float) values[k];
        }
        return floats;
    }

    /** The likeliest destinations of each row that is shown. */
    private static List<Arrival> arrivals(StoredForecast forecast, List<Intervals> rows) {
        Map<Integer, Integer> left = new HashMap<>();
        rows.forEach(part -> Arrays.stream(part.indices()).forEach(row -> left.put(row, MOST_DESTINATIONS)));
        List<Arrival> shown = new ArrayList<>();
        for (Arrival a : forecast.arrivals()) {
            if (a.probability() > 0 && left.merge(a.row(), -1, Integer::sum) >= 0) {
                shown.add(new Arrival(
                        a.row(), Html.shortened(a.destination()), a.probability(), a.mcse(), a.q5(), a.q50(), a.q95()));
            }
        }
        return shown;
    }
}
