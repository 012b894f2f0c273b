package io.infgmc.jobs.config.model;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.data.DataSection;
import io.infgmc.jobs.csv.Table;
import io.infgmc.jobs.csv.Wording;
import io.infgmc.model.diffusion.Measurement;
import io.infgmc.model.diffusion.Measurement.Quantity;
import io.infgmc.problem.Circumstance;
import io.infgmc.space.Points;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
    }

    private final DataSection data;
    private final Table table;
    private final List<Quantity> quantities;
    private final Consumer<String> warnings;

    Survey(DataSection data, Consumer<String> warnings) {
        this.data = data;
        this.warnings = warnings;
        table = data.tableWithCircumstances();
        quantities = data.quantities(Survey::quantity, Quantity.HEAD);
    }

    private static Quantity quantity(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "head", "p" -> Quantity.HEAD;
            case "drawdown" -> Quantity.DRAWDOWN;
            case "flow" -> Quantity.FLOW;
            case "field", "u" -> Quantity.FIELD;
            default ->
                throw new BadInputException(
                        "the quantity is " + Wording.quote(text) + ". Give head, drawdown, flow or field.");
        };
    }

    /** The x and y of each sensor, for a mesher. */
    List<double[]> places() {
        return IntStream.range(0, table.rows())
                .filter(row -> quantities.get(row) != Quantity.FLOW)
                .mapToObj(new Positions(table, 2)::of)
                .toList();
    }

    /** Adds a measurement for each row, and tells the data section of them for the outputs. */
    void addTo(Site site) {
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
            Quantity quantity = quantities.get(row);
            boolean isFlow = quantity == Quantity.FLOW;
            requireBoundaryOfFlowAlone(row, isFlow, boundaries.get(row));
            Measurement measurement = new Measurement(
                    quantity,
                    isFlow ? new double[0] : positions.of(row),
                    boundaries.get(row),
                    experiments.get(row),
                    isTransient && quantity != Quantity.FIELD ? table.numberOr(row, "time", Double.NaN) : Double.NaN);
            table.blame(row, () -> site.measure(measurement));
            circumstances.add(new Circumstance(
                    quantity.name().toLowerCase(Locale.ROOT),
                    measurement.experiment(),
                    measurement.boundary(),
                    measurement.time()));
            double[] position = isFlow ? site.pointOn(measurement.boundary()) : measurement.position();
            for (int axis = 0; axis < position.length; axis++) {
                shown[axis][row] = position[axis];
            }
        }
        data.describe(Points.of(shown), circumstances);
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
