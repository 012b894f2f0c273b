package io.infgmc.model.elliptic;

import io.infgmc.error.BadInputException;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.elliptic.Question.Quantity;
import io.infgmc.space.Points;
import io.infgmc.tracking.FlowSite;
import io.infgmc.tracking.Pump;
import io.infgmc.tracking.TravelModel;
import io.infgmc.unknown.Distribution;
import io.infgmc.unknown.Unknown;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Describes an {@link EllipticModel}, in any consistent units. A positive rate or flux adds water. If no side has a fixed
 * head, then heads have mean zero over the boundary, and any net source leaves evenly through it.
 */
public final class EllipticBuilder {
    /** The widest fronts and the tables of triangles must stay within Java's arrays. */
    private static final long MAX_NODES = 20_000_000;

    private static final double PAPER_SD = 0.05;
    private static final double[][] PAPER_PLUMES = {{0.3, 0.3, 2}, {0.7, 0.3, -3}, {0.7, 0.7, 3}, {0.3, 0.7, -2}};

    private final Map<Side, Condition> conditions = new EnumMap<>(Side.class);
    private final Map<Side, UnknownNumber> unknownSides = new EnumMap<>(Side.class);
    private final List<LocalSource> sources = new ArrayList<>();
    private final List<LocalSource> wells = new ArrayList<>();
    private final List<Sensor> sensors = new ArrayList<>();

    /** What can be checked only when the mesh is final. */
    private final List<Consumer<Mesh>> checks = new ArrayList<>();

    private Mesh mesh = new Mesh(0, 1, 0, 1, 40, 40);
    private double recharge;
    private @Nullable Distribution unknownRecharge;

    EllipticBuilder() {
        boundary(Boundary.NO_FLOW);
    }

    public EllipticBuilder domain(double west, double east, double south, double north) {
        if (!(west < east && south < north && Double.isFinite(east - west) && Double.isFinite(north - south))) {
            throw new BadInputException("The domain " + rectangle(west, east, south, north)
                    + " is empty or not finite. Give finite bounds, the lower one first.");
        }
        mesh = new Mesh(west, east, south, north, mesh.cellsX(), mesh.cellsY());
        return this;
    }

    public EllipticBuilder cells(int alongX, int alongY) {
        if (alongX < 1 || alongY < 1 || (2.0 * alongX + 1) * (2.0 * alongY + 1) > MAX_NODES) {
            throw new BadInputException(
                    "A mesh of " + alongX + " x " + alongY + " cells cannot be made. Give at least 1 on "
                            + "each axis, and few enough for " + MAX_NODES + " nodes (about 2200 x 2200).");
        }
        mesh = new Mesh(mesh.west(), mesh.east(), mesh.south(), mesh.north(), alongX, alongY);
        return this;
    }

    /** Sets all four sides; {@link #head} and {@link #flux} may then change some. */
    public EllipticBuilder boundary(Boundary boundary) {
        for (Side side : Side.values()) {
            known(new Condition(side, boundary == Boundary.ZERO, 0));
        }
        return this;
    }

    /** Fixes the head on a side. A corner between two fixed heads takes their mean. */
    public EllipticBuilder head(Side side, double head) {
        return known(new Condition(side, true, finite("The head on the " + name(side) + " side", head)));
    }

    /** Gives a side one unknown head, whose key is such as {@code model.head.west}. */
    public EllipticBuilder head(Side side, Distribution head) {
        return unknown(new Condition(side, true, head.median()), new Unknown("model.head." + name(side), head));
    }

    /** Sets the inflow through a side, per unit of its length. */
    public EllipticBuilder flux(Side side, double inflow) {
        return known(new Condition(side, false, finite("The flux on the " + name(side) + " side", inflow)));
    }

    /** Gives a side one unknown inflow, whose key is such as {@code model.flux.north}. */
    public EllipticBuilder flux(Side side, Distribution inflow) {
        return unknown(new Condition(side, false, 0), new Unknown("model.flux." + name(side), inflow));
    }

    private EllipticBuilder known(Condition condition) {
        conditions.put(condition.side(), condition);
        unknownSides.remove(condition.side());
        return this;
    }

    private EllipticBuilder unknown(Condition condition, Unknown unknown) {
        conditions.put(condition.side(), condition);
        unknownSides.put(condition.side(), new UnknownNumber(unknown, condition));
        return this;
    }

    /** Sets the inflow for each unit of area, which is the same everywhere. */
    public EllipticBuilder recharge(double inflow) {
        recharge = finite("The recharge", inflow);
        unknownRecharge = null;
        return this;
    }

    /** Makes that inflow unknown, with the key {@code model.recharge}. */
    public EllipticBuilder recharge(Distribution inflow) {
        recharge = 0;
        unknownRecharge = inflow;
        return this;
    }

    /** Adds a point source; pumping has a negative rate. */
    public EllipticBuilder well(double x, double y, double rate) {

        addWell(new Well(x, y, finite("The rate of the well at " + point(x, y), rate)));
        checks.add(last -> requireInside("The well", x, y, last));
        return this;
    }

    /** Adds a source that is spread as a Gaussian. What would fall outside the domain is not added. */
    public EllipticBuilder plume(double x, double y, double sd, double rate) {

        addWell(new Plume(x, y, sd, finite("The rate of the plume at " + point(x, y), rate), true));
        checks.add(last -> {
            requireInside("The plume", x, y, last);
            if (!(sd >= 1e-6 * Math.max(last.cellWidth(), last.cellHeight()) && Double.isFinite(sd))) {
                throw new BadInputException("The plume at " + point(x, y) + " has sd " + sd
                        + ". Give a finite sd of at least a millionth of a cell, or make it a well.");
            }
        });
        return this;
    }

    private void addWell(LocalSource well) {
        sources.add(well);
        wells.add(well);
    }

    /** Adds the four plumes of the paper, integrated as there: by six points on each triangle, however coarse. */
    public EllipticBuilder paperSource() {
        for (double[] plume : PAPER_PLUMES) {
            sources.add(new Plume(plume[0], plume[1], PAPER_SD, plume[2] * PAPER_SD * Math.sqrt(2 * Math.PI), false));
            checks.add(last -> requireInside("The paper's plume", plume[0], plume[1], last));
        }
        return this;
    }

    /** Adds the head at a point as the next output. */
    public EllipticBuilder headSensor(double x, double y) {
        sensors.add(new Sensor(x, y, true));
        return this;
    }

    /** Adds the field at a point as the next output. */
    public EllipticBuilder fieldSensor(double x, double y) {
        sensors.add(new Sensor(x, y, false));
        return this;
    }

    public EllipticModel build() {
        if (sensors.isEmpty()) {
            throw new BadInputException("The elliptic model has no sensors. Give at least one.");
        }
        requireDistinctNodes();
        for (int i = 0; i < sensors.size(); i++) {
            Sensor sensor = sensors.get(i);
            requireInside("Sensor " + (i + 1) + " of " + sensors.size(), sensor.x(), sensor.y(), mesh);
        }
        checks.forEach(check -> check.accept(mesh));
        if (sensors.stream().anyMatch(Sensor::readsHead) && !flows()) {
            throw new BadInputException("Nothing drives a flow, so the heads say nothing about the field. "
                    + "Give a well, a plume, a flux, or two different fixed heads.");
        }
        return model(sensors);
    }

    /** A model without derivatives that answers these questions, in place of any sensors. */
    public ForwardModel forecast(List<Question> questions) {
        questions.forEach(this::check);
        return forecast(questions, null);
    }

    /** Refuses a question that has no answer in the model so far. */
    public void check(Question question) {
        requireWellsFor(question.quantity());
        if (question.side() == null) {
            requireInside("The point", question.x(), question.y(), mesh);
        }
    }

    /** A model without derivatives whose outputs are the head or the drawdown at each node. */
    public ForwardModel map(Quantity quantity) {
        if (quantity != Quantity.HEAD && quantity != Quantity.DRAWDOWN) {
            throw new IllegalArgumentException("The solution has no map of " + quantity + ".");
        }
        requireWellsFor(quantity);
        return forecast(List.of(), quantity);
    }

    private void requireWellsFor(Quantity quantity) {
        if (quantity == Quantity.DRAWDOWN && wells.isEmpty()) {
            throw new BadInputException("This is a drawdown, but no well runs. Add the wells.");
        }
    }

    private ForwardModel forecast(List<Question> questions, @Nullable Quantity mapped) {
        requireDistinctNodes();
        checks.forEach(check -> check.accept(mesh));
        return new EllipticForecast(model(List.of()), List.copyOf(wells), List.copyOf(questions), mapped);
    }

    /**
     * The site for travel times. It needs no sensor.
     *
     * @param names of the wells and plumes in the order in which they were added, each empty if it has none
     */
    public FlowSite flowSite(List<String> names) {
        requireDistinctNodes();
        checks.forEach(check -> check.accept(mesh));
        List<Pump> pumps = new ArrayList<>();
        wells.forEach(well -> pumps.add(well.asPump(names.get(pumps.size()))));
        sources.stream()
                .filter(source -> !wells.contains(source))
                .forEach(plume -> pumps.add(plume.asPump("plume " + (pumps.size() - wells.size() + 1))));
        return Tracking.site(mesh, List.copyOf(conditions.values()), recharge, pumps, numbers());
    }

    /** The start of a path in the {@link #flowSite}, once all sources have been added. */
    public TravelModel.Start start(double x, double y) {
        requireInside("The start", x, y, mesh);
        BitSet all = new BitSet();
        all.set(0, sources.size());
        return new TravelModel.Start(new double[] {x, y}, all);
    }

    /** Where the field's values stand. */
    public Points nodes() {
        return Points.of(mesh.grid());
    }

    private List<UnknownNumber> numbers() {
        List<UnknownNumber> numbers = new ArrayList<>(unknownSides.values());
        if (unknownRecharge != null) {
            numbers.add(new UnknownNumber(new Unknown("model.recharge", unknownRecharge), null));
        }
        return numbers;
    }

    private EllipticModel model(List<Sensor> outputs) {
        List<Source> allSources = new ArrayList<>(sources);
        if (recharge != 0) {
            allSources.add(new Recharge(recharge));
        }
        return new EllipticModel(
                mesh,
                conditions.values().toArray(Condition[]::new),
                allSources.toArray(Source[]::new),
                outputs.toArray(Sensor[]::new),
                numbers().toArray(UnknownNumber[]::new));
    }

    private boolean flows() {
        long heads = conditions.values().stream().filter(Condition::fixesHead).count();
        return !sources.isEmpty()
                || recharge != 0
                || unknownRecharge != null
                || conditions.values().stream()
                        .anyMatch(side -> unknownSides.containsKey(side.side()) && (!side.fixesHead() || heads > 1))
                || conditions.values().stream().anyMatch(side -> !side.fixesHead() && side.value() != 0)
                || conditions.values().stream()
                                .filter(Condition::fixesHead)
                                .mapToDouble(Condition::value)
                                .distinct()
                                .count()
                        > 1;
    }

    private void requireDistinctNodes() {
        if (mesh.cellWidth() < 1e3 * Math.ulp(Math.abs(mesh.west()) + Math.abs(mesh.east()))
                || mesh.cellHeight() < 1e3 * Math.ulp(Math.abs(mesh.south()) + Math.abs(mesh.north()))) {
            throw new BadInputException("The cells are too small for coordinates as large as "
                    + point(mesh.east(), mesh.north()) + ". Move the origin closer to the domain.");
        }
    }

    private static void requireInside(String what, double x, double y, Mesh mesh) {
        if (!mesh.contains(x, y)) {
            throw new BadInputException(what + " at " + point(x, y) + " is outside the domain "
                    + rectangle(mesh.west(), mesh.east(), mesh.south(), mesh.north())
                    + ". Correct its position, or widen the domain.");
        }
    }

    private static double finite(String what, double value) {
        if (!Double.isFinite(value)) {
            throw new BadInputException(what + " is " + value + ". Give a finite number.");
        }
        return value;
    }

    private static String name(Side side) {
        return side.name().toLowerCase(Locale.ROOT);
    }

    private static String point(double x, double y) {
        return "(" + x + ", " + y + ")";
    }

    private static String rectangle(double west, double east, double south, double north) {
        return "[" + west + ", " + east + "] x [" + south + ", " + north + "]";
    }
}
