package io.infgmc.jobs.config.model;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.data.DataSection;
import io.infgmc.jobs.csv.Table;
import io.infgmc.jobs.csv.Wording;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.diffusion.Measurement;
import io.infgmc.model.diffusion.Measurement.Quantity;
import io.infgmc.problem.Circumstance;
import io.infgmc.space.Points;
import io.infgmc.tracking.FlowSite;
import io.infgmc.tracking.TravelModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** What the rows of a flow model's data file measure, where and when. */
final class Survey {
    /** The model that takes the rows. */
    interface Site {
        int axes();

        boolean isTransient();

        /** The end of a warning about times that a steady model ignores. */
        String howToBeTransient();

        /** Adds the next output, or refuses it. */
        void measure(Measurement measurement);

        /** Where to show the flow through a boundary that has been measured. */
        double[] pointOn(String boundary);

        /** The model of what has been measured. */
        ForwardModel build();

        /** Where the field's values stand. */
        Points nodes();

        /** The start of a travel time in the {@link #flowSite}, or a refusal. */
        TravelModel.Start start(double[] position, String experiment, double time);

        FlowSite flowSite();
    }

    private static final String TRAVEL_TIME = "travel-time";

    private final DataSection data;
    private final Table table;

    /** Empty for a travel time. */
    private final List<Optional<Quantity>> quantities;

    private final Consumer<String> warnings;

    private Survey(DataSection data, boolean isForecast, Consumer<String> warnings) {
        this.data = data;
        this.warnings = warnings;
        table = data.tableWithCircumstances();
        quantities = data.quantities(text -> quantity(text, isForecast), Optional.of(Quantity.HEAD));
    }

    static Survey ofData(DataSection data, Consumer<String> warnings) {
        return new Survey(data, false, warnings);
    }

    /** These rows may also ask for travel times. */
    static Survey ofQuestions(DataSection questions, Consumer<String> warnings) {
        return new Survey(questions, true, warnings);
    }

    private static Optional<Quantity> quantity(String text, boolean isForecast) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "head", "p" -> Optional.of(Quantity.HEAD);
            case "drawdown" -> Optional.of(Quantity.DRAWDOWN);
            case "flow" -> Optional.of(Quantity.FLOW);
            case "field", "u" -> Optional.of(Quantity.FIELD);
            case TRAVEL_TIME -> {
                if (!isForecast) {
                    throw new BadInputException(
                            "a travel time can be forecast, but is no datum. Move this row to a file for infgmc predict --at.");
                }
                yield Optional.empty();
            }
            default ->
                throw new BadInputException("the quantity is " + Wording.quote(text) + ". Give head, drawdown, flow"
                        + (isForecast ? ", field or " + TRAVEL_TIME + "." : " or field."));
        };
    }

    private boolean is(int row, Quantity quantity) {
        return quantities.get(row).equals(Optional.of(quantity));
    }

    /** The x and y of each sensor, for a mesher. */
    List<double[]> places() {
        return IntStream.range(0, table.rows())
                .filter(row -> !is(row, Quantity.FLOW))
                .mapToObj(new Positions(table, 2)::of)
                .toList();
    }

    /** Adds a measurement for each row but the travel times, and tells the data section of all for the outputs. */
    Journeys addTo(Site site) {
        SortedMap<Integer, TravelModel.Start> starts = new TreeMap<>();
        boolean isTransient = site.isTransient();
        if (!isTransient && table.hasFilled("time")) {
            warnings.accept(
                    table.name() + ": ignored the column time, since the model is steady." + site.howToBeTransient());
        }
        Positions positions = new Positions(table, site.axes(), warnings);
        List<String> experiments = table.textsOrBlanks("experiment");
        List<String> boundaries = table.textsOrBlanks("boundary");
        List<Circumstance> circumstances = new ArrayList<>();
        double[][] shown = new double[site.axes()][table.rows()];
        for (int row = 0; row < table.rows(); row++) {
            int own = row;
            boolean isFlow = is(row, Quantity.FLOW);
            String boundary = boundaries.get(row);
            String experiment = experiments.get(row);
            requireBoundaryOfFlowAlone(row, isFlow, boundary);
            double[] given = isFlow ? new double[0] : positions.of(row);
            double time =
                    isTransient && !is(row, Quantity.FIELD) ? table.numberOr(row, "time", Double.NaN) : Double.NaN;
            Optional<Quantity> quantity = quantities.get(row);
            table.blame(
                    row,
                    () -> quantity.ifPresentOrElse(
                            measured -> site.measure(new Measurement(measured, given, boundary, experiment, time)),
                            () -> starts.put(own, site.start(given, experiment, time))));
            circumstances.add(new Circumstance(
                    quantity.map(measured -> measured.name().toLowerCase(Locale.ROOT))
                            .orElse(TRAVEL_TIME),
                    experiment,
                    boundary,
                    time));
            double[] position = isFlow ? site.pointOn(boundary) : given;
            for (int axis = 0; axis < position.length; axis++) {
                shown[axis][row] = position[axis];
            }
        }
        data.describe(Points.of(shown), circumstances);
        return new Journeys(starts, table.rows());
    }

    private void requireBoundaryOfFlowAlone(int row, boolean isFlow, String boundary) {
        if (isFlow && boundary.isEmpty()) {
            throw table.error(row, "this flow names no boundary. Give the one that it crosses in a column boundary.");
        }
        if (!isFlow && !boundary.isEmpty()) {
            throw table.error(
                    row,
                    "this row names the boundary " + Wording.quote(boundary)
                            + ", but only a flow has one. Make its quantity flow, or empty that cell.");
        }
    }
}
