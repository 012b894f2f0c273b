package io.infgmc.jobs.config.model;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.data.DataSection;
import io.infgmc.jobs.config.data.Rectangle;
import io.infgmc.jobs.config.document.Distributions;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.csv.InputFile;
import io.infgmc.jobs.csv.Table;
import io.infgmc.jobs.csv.Wording;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.elliptic.Boundary;
import io.infgmc.model.elliptic.EllipticBuilder;
import io.infgmc.model.elliptic.EllipticModel;
import io.infgmc.model.elliptic.Question.Quantity;
import io.infgmc.model.elliptic.Side;
import io.infgmc.space.Points;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** {@code model.type = elliptic}: the paper's problem, or groundwater flow once any of its keys is given. */
final class EllipticBinding implements Binding {
    private static final String BOUNDARY = "model.boundary";
    private static final String SOURCE = "model.source";
    private static final String X_RANGE = "model.x-range";
    private static final String Y_RANGE = "model.y-range";
    private static final String WELLS = "model.wells";
    private static final String RECHARGE = "model.recharge";
    private static final List<String> GROUNDWATER_KEYS = Stream.concat(
                    Stream.of(X_RANGE, Y_RANGE, WELLS, RECHARGE),
                    Stream.of(Side.values()).flatMap(side -> Stream.of(key("head", side), key("flux", side))))
            .toList();

    private static final Table.Columns WELL_COLUMNS =
            new Table.Columns(List.of("name", "x", "y", "rate", "spread"), List.of());

    @Override
    public List<String> keys() {
        return Stream.of(List.of(Models.CELLS, BOUNDARY, SOURCE), GROUNDWATER_KEYS, Pores.KEYS)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public ForwardModel bind(Values values, DataSection data) {
        Rectangle domain = domain(values);
        EllipticBuilder builder = builder(values, domain);
        addSensors(data, domain, builder);
        return values.blame(Models.TYPE, builder::build);
    }

    @Override
    public ForecastModel bindForecast(Values values, DataSection questions) {
        Survey survey = Survey.ofQuestions(questions, values.transcript()::warn);
        Rectangle domain = domain(values);
        EllipticQuestions site = new EllipticQuestions(
                builder(values, domain),
                domain,
                values.has(WELLS) ? wells(values).textsOrBlanks("name") : List.of());
        return survey.addTo(site).forecast(values, site);
    }

    @Override
    public List<String> mapped() {
        return List.of("head", "drawdown", "field");
    }

    @Override
    public Optional<ForecastModel> bindMap(Values values, SolutionMap map) {
        String quantity = map.quantityAmong(mapped());
        map.requireOneState();
        EllipticBuilder builder = builder(values, domain(values));
        ForwardModel model = builder.map(quantity.equals("drawdown") ? Quantity.DRAWDOWN : Quantity.HEAD);
        return Optional.of(ForecastModel.of(quantity.equals("field") ? new FieldMap(model) : model));
    }

    private static Rectangle domain(Values values) {
        return new Rectangle(values.range(X_RANGE, 0, 1), values.range(Y_RANGE, 0, 1));
    }

    /** All of the model but its outputs. */
    private static EllipticBuilder builder(Values values, Rectangle domain) {
        EllipticBuilder builder = EllipticModel.builder();
        int[] cells = Models.cells(values, 40, 40);
        values.blame(X_RANGE, () -> builder.domain(domain.x()[0], domain.x()[1], domain.y()[0], domain.y()[1]));
        values.blame(Models.CELLS, () -> builder.cells(cells[0], cells[1]));
        setSides(values, builder);
        Pores.accept(values);
        // A run stores the source that it had, so a scenario that adds a first well keeps the plumes.
        String usualSource = GROUNDWATER_KEYS.stream().anyMatch(values::has) ? "none" : "paper";
        if (values.choice(SOURCE, List.of("paper", "none"), usualSource).equals("paper")) {
            builder.paperSource();
        }
        if (values.has(RECHARGE)) {
            Distributions.at(values, RECHARGE)
                    .ifPresentOrElse(builder::recharge, () -> builder.recharge(values.number(RECHARGE)));
        }
        if (values.has(WELLS)) {
            addWells(values, domain, builder);
        }
        return builder;
    }

    private static void setSides(Values values, EllipticBuilder builder) {
        boolean zero =
                values.choice(BOUNDARY, List.of("no-flow", "zero"), "no-flow").equals("zero");
        builder.boundary(zero ? Boundary.ZERO : Boundary.NO_FLOW);
        for (Side side : Side.values()) {
            String head = key("head", side);
            String flux = key("flux", side);
            if (values.has(head) && values.has(flux)) {
                throw values.error(flux, "and " + head + " are both set. A side takes one of them; remove the other.");
            }
            if (values.has(head)) {
                Distributions.at(values, head)
                        .ifPresentOrElse(
                                prior -> builder.head(side, prior), () -> builder.head(side, values.number(head)));
            } else if (values.has(flux)) {
                Distributions.at(values, flux)
                        .ifPresentOrElse(
                                prior -> builder.flux(side, prior), () -> builder.flux(side, values.number(flux)));
            }
        }
    }

    private static String key(String condition, Side side) {
        return "model." + condition + "." + side.name().toLowerCase(Locale.ROOT);
    }

    private static Table wells(Values values) {
        return Table.read(values.file(WELLS, InputFile.Limit.TABLE), WELL_COLUMNS, null, values.transcript()::warn);
    }

    private static void addWells(Values values, Rectangle domain, EllipticBuilder builder) {
        Table wells = wells(values);
        Points at = domain.pointsOf(wells, "well");
        for (int row = 0; row < wells.rows(); row++) {
            double rate = wells.number(row, "rate");
            boolean isPoint = !wells.has("spread") || wells.isEmpty(row, "spread") || wells.number(row, "spread") == 0;
            if (isPoint) {
                builder.well(at.coordinate(row, 0), at.coordinate(row, 1), rate);
            } else if (wells.number(row, "spread") > 0) {
                builder.plume(at.coordinate(row, 0), at.coordinate(row, 1), wells.number(row, "spread"), rate);
            } else {
                throw wells.error(row, "the spread is negative. Give a plume's sd, or leave it empty for a well.");
            }
        }
    }

    private static void addSensors(DataSection data, Rectangle domain, EllipticBuilder builder) {
        Points sensors = data.sensors(domain);
        List<Boolean> heads = data.quantities(EllipticBinding::isHead, true);
        for (int row = 0; row < sensors.count(); row++) {
            if (heads.get(row)) {
                builder.headSensor(sensors.coordinate(row, 0), sensors.coordinate(row, 1));
            } else {
                builder.fieldSensor(sensors.coordinate(row, 0), sensors.coordinate(row, 1));
            }
        }
    }

    private static boolean isHead(String quantity) {
        return switch (quantity.toLowerCase(Locale.ROOT)) {
            case "head", "p" -> true;
            case "field", "u" -> false;
            default ->
                throw new BadInputException("the quantity is " + Wording.quote(quantity)
                        + ". Give head, or field for a direct measurement of the log transmissivity.");
        };
    }
}
