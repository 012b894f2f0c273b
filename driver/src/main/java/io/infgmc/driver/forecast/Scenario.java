package io.infgmc.driver.forecast;

import io.infgmc.driver.folder.Sha256;
import io.infgmc.error.BadInputException;
import io.infgmc.model.ForwardModel;
import io.infgmc.problem.Circumstance;
import io.infgmc.problem.Observations;
import io.infgmc.space.Points;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What to forecast: a model of a run's field, whose outputs are the rows of the forecast. It needs no derivatives. An unknown
 * number of the model takes the run's draws if the run has it with the same prior, and otherwise draws from the prior given
 * here. A scenario is immutable.
 */
public final class Scenario {
    private static final int MOST_THRESHOLDS = 50;

    private final ForwardModel model;
    private Observations rows;
    private boolean isMap;
    private List<Integer> travelRows = List.of();
    private List<String> destinations = List.of();
    private int mostDraws = Integer.MAX_VALUE;
    private List<Threshold> thresholds = List.of();
    private Map<String, String> changes = Map.of();
    private Map<String, byte[]> files = Map.of();

    private Scenario(ForwardModel model, Observations rows) {
        this.model = model;
        this.rows = rows;
    }

    /** A row for each output, named by its index. */
    public static Scenario of(ForwardModel model) {
        return withTravelTimes(model, List.of(), List.of());
    }

    /**
     * The same for a model that ends its outputs with one more for each travel time: the index of its destination. Such a
     * time is infinite if the water never arrives.
     *
     * @param travelRows the rows that are travel times, ascending
     */
    public static Scenario withTravelTimes(ForwardModel model, List<Integer> travelRows, List<String> destinations) {
        int count = model.outputs() - travelRows.size();
        if (count < 1) {
            throw new BadInputException("The scenario's model has no outputs. Give it something to predict.");
        }
        Scenario scenario = new Scenario(model, Observations.of(new double[count], 1));
        scenario.travelRows = List.copyOf(travelRows);
        scenario.destinations = List.copyOf(destinations);
        return scenario;
    }

    /** The same with a name for each row. */
    public Scenario named(List<String> names) {
        return changed(copy -> copy.rows = rows.named(names));
    }

    /** The same with a position for each row. */
    public Scenario at(Points positions) {
        return changed(copy -> copy.rows = rows.at(positions));
    }

    /** The same with what each row measures, and when. */
    public Scenario under(List<Circumstance> each) {
        return changed(copy -> copy.rows = rows.under(each));
    }

    /** The same, with the promise that row k stands at node k of the field. The report and the rasters then draw it. */
    public Scenario asMap() {
        return changed(copy -> copy.isMap = true);
    }

    /** The same at no more than so many of the run's draws in all, evenly spaced along its chains. */
    public Scenario thinnedTo(int draws) {
        if (draws < 2) {
            throw new BadInputException("A forecast from " + draws + " draws has no spread. Ask for 2 or more.");
        }
        return changed(copy -> copy.mostDraws = draws);
    }

    /** The same with the chance of each row to lie above a level. */
    public Scenario above(double level) {
        return with(new Threshold(true, level));
    }

    /** The same with the chance of each row to lie below a level. */
    public Scenario below(double level) {
        return with(new Threshold(false, level));
    }

    private Scenario with(Threshold threshold) {
        if (thresholds.size() == MOST_THRESHOLDS) {
            throw new BadInputException(
                    "A forecast takes at most " + MOST_THRESHOLDS + " thresholds. For more, work on its draws.");
        }
        // Adding zero makes -0 the same level as 0.
        Threshold added = new Threshold(threshold.above(), threshold.level() + 0.0);
        return changed(copy -> copy.thresholds =
                Stream.concat(thresholds.stream(), Stream.of(added)).distinct().toList());
    }

    /**
     * The same with how it differs from the run. That is stored with the forecast, and tells it from another of its name.
     *
     * @param settings which the report shows, and so must hold no secret
     * @param inputs the files that it was made from, by names that are safe in a folder
     */
    public Scenario describedBy(Map<String, String> settings, Map<String, byte[]> inputs) {
        return changed(copy -> {
            copy.changes = new TreeMap<>(settings);
            copy.files = new TreeMap<>(inputs);
        });
    }

    private Scenario changed(Consumer<Scenario> change) {
        Scenario copy = new Scenario(model, rows);
        copy.isMap = isMap;
        copy.travelRows = travelRows;
        copy.destinations = destinations;
        copy.mostDraws = mostDraws;
        copy.thresholds = thresholds;
        copy.changes = changes;
        copy.files = files;
        change.accept(copy);
        return copy;
    }

    ForwardModel model() {
        return model;
    }

    /** The rows' names, positions and circumstances. Their values and sds mean nothing. */
    public Observations rows() {
        return rows;
    }

    boolean isMap() {
        return isMap;
    }

    List<Integer> travelRows() {
        return travelRows;
    }

    List<String> destinations() {
        return destinations;
    }

    int mostDraws() {
        return mostDraws;
    }

    List<Threshold> thresholds() {
        return thresholds;
    }

    Map<String, String> changes() {
        return changes;
    }

    Map<String, byte[]> files() {
        return files;
    }

    /** The name of each output of the model. */
    List<String> outputNames() {
        return Stream.concat(
                        IntStream.range(0, rows.count()).mapToObj(rows::name),
                        travelRows.stream().map(row -> rows.name(row) + ": destination"))
                .toList();
    }

    /** A digest of all that is known to decide the draws. The model itself is checked by solving. */
    String definition() {
        List<Object> parts = new ArrayList<>(List.of(outputNames(), changes, model.unknowns(), isMap, mostDraws));
        rows.circumstances().ifPresent(parts::add);
        rows.positions()
                .ifPresent(points -> IntStream.range(0, points.axes())
                        .forEach(axis -> parts.add(Arrays.hashCode(points.coordinates(axis)))));
        files.forEach((name, bytes) -> parts.add(name + " " + Sha256.of(bytes)));
        return Sha256.of(parts.toString().getBytes(StandardCharsets.UTF_8));
    }
}
