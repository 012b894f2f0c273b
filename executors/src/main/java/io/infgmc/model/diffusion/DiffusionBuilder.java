package io.infgmc.model.diffusion;

import io.infgmc.error.BadInputException;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.diffusion.Aquifer.PlacedWell;
import io.infgmc.model.diffusion.Aquifer.Sensor;
import io.infgmc.model.diffusion.Condition.Kind;
import io.infgmc.model.diffusion.Measurement.Quantity;
import io.infgmc.model.diffusion.UnknownNumber.Role;
import io.infgmc.space.Box;
import io.infgmc.space.Location;
import io.infgmc.space.Locator;
import io.infgmc.space.Marker;
import io.infgmc.space.Mesh;
import io.infgmc.space.MeshCheck;
import io.infgmc.space.Simplex;
import io.infgmc.tracking.FlowSite;
import io.infgmc.tracking.TravelModel;
import io.infgmc.unknown.Distribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Describes a {@link DiffusionModel}. Each call refuses its own bad input with a {@link BadInputException}, so give the
 * storage before the wells, and both and the boundaries before the measurements.
 */
public final class DiffusionBuilder {
    /** Each start or stop of a well before a measurement costs a row of coefficients. */
    private static final long MOST_DELAYS = 2_000_000;

    /** In the mesh's extent. Rounding would swallow a narrower Gaussian. */
    private static final double LEAST_SPREAD = 1e-9;

    private final Mesh mesh;
    private final Box box;
    private final Locator locator;
    private final Conditions conditions;
    private final List<PlacedWell> wells = new ArrayList<>();
    private final Set<String> experiments = new TreeSet<>();
    private final List<Sensor> sensors = new ArrayList<>();
    private final Map<Role, UnknownNumber> unknownEverywhere = new EnumMap<>(Role.class);
    private int degree = 2;
    private double[] recharge = {};
    private double storage;

    DiffusionBuilder(Mesh mesh) {
        MeshCheck.requireSound(mesh);
        this.mesh = mesh;
        box = Box.around(mesh);
        locator = new Locator(mesh);
        conditions = new Conditions(mesh);
    }

    /** The degree of the head: 1 or 2. */
    public DiffusionBuilder degree(int newDegree) {
        require(newDegree == 1 || newDegree == 2, "The degree is " + newDegree + ". Give 1 or 2.");
        degree = newDegree;
        return this;
    }

    public DiffusionBuilder head(String boundary, BoundaryValues head) {
        conditions.add(Kind.HEAD, boundary, head, null);
        return this;
    }

    /** An inflow for each unit of the boundary's length, or in space of its area. */
    public DiffusionBuilder flux(String boundary, BoundaryValues inflow) {
        conditions.add(Kind.FLUX, boundary, inflow, null);
        return this;
    }

    /** An inflow of conductance times (stage - head), for each unit of length or area. */
    public DiffusionBuilder river(String boundary, BoundaryValues stage, BoundaryValues conductance) {
        conditions.add(Kind.RIVER, boundary, stage, conductance);
        return this;
    }

    /** The inflow for each unit of area, or in space of volume: one value, or one for each vertex. */
    public DiffusionBuilder recharge(double... inflow) {
        require(
                (inflow.length == 1 || inflow.length == mesh.vertexCount())
                        && Arrays.stream(inflow).allMatch(Double::isFinite),
                "Give the recharge as one finite number, or one for each of the " + mesh.vertexCount() + " vertices.");
        recharge = new double[mesh.vertexCount()];
        Arrays.setAll(recharge, vertex -> inflow[vertex % inflow.length]);
        unknownEverywhere.remove(Role.RECHARGE);
        return this;
    }

    /** One unknown inflow for all of the mesh, whose key is {@code model.recharge}. */
    public DiffusionBuilder recharge(Distribution inflow) {
        recharge = new double[0];
        unknownEverywhere.put(Role.RECHARGE, UnknownNumber.everywhere(Role.RECHARGE, inflow));
        return this;
    }

    /** S, which makes the model transient, from the steady state without wells. */
    public DiffusionBuilder storage(double coefficient) {
        require(coefficient > 0 && Double.isFinite(coefficient), "Give a finite storage above zero.");
        require(wells.isEmpty() && sensors.isEmpty(), "Give the storage before the wells and the measurements.");
        storage = coefficient;
        unknownEverywhere.remove(Role.STORAGE);
        return this;
    }

    /** An unknown S, whose key is {@code model.storage}. Its distribution must not reach below zero. */
    public DiffusionBuilder storage(Distribution coefficient) {
        UnknownNumber number = UnknownNumber.everywhere(Role.STORAGE, coefficient);
        storage(number.reference());
        unknownEverywhere.put(Role.STORAGE, number);
        return this;
    }

    public DiffusionBuilder well(Well well) {
        require(Double.isFinite(well.rate()), "The well's rate is " + well.rate() + ". Give a finite number.");
        require(
                well.spread() == 0
                        || (well.spread() >= LEAST_SPREAD * box.diagonal() && Double.isFinite(well.spread())),
                "The well's spread is " + well.spread()
                        + ", which is negative or too small for this mesh. Give the sd of"
                        + " a Gaussian, or none for a point.");
        require(
                Double.isFinite(well.start()) && well.start() < well.stop(),
                "The well starts at " + well.start() + " and stops at " + well.stop()
                        + ". Let it stop after it starts.");
        require(
                storage > 0 || (well.start() == 0 && well.stop() == Double.POSITIVE_INFINITY),
                "The well has a start or a stop, but the model is steady. Give a storage, or remove the times.");
        wells.add(new PlacedWell(well, locate("well", well.position())));
        if (!well.experiment().isEmpty()) {
            experiments.add(well.experiment());
        }
        return this;
    }

    /** Adds the model's next output. */
    public DiffusionBuilder measure(Measurement measurement) {
        Quantity quantity = measurement.quantity();
        if (quantity != Quantity.FIELD) {
            requireWells(measurement);
            require(
                    storage == 0 || Double.isFinite(measurement.time()),
                    "The model is transient, but this measurement has no time. Give one; until the first well starts,"
                            + " the state is steady.");
            require(
                    storage > 0 || Double.isNaN(measurement.time()),
                    "This measurement has a time, but the model is steady. Give a storage, or remove the time.");
        }
        if (quantity == Quantity.FLOW) {
            conditions.requireCrossable(measurement.boundary());
        }
        sensors.add(
                new Sensor(measurement, quantity == Quantity.FLOW ? null : locate("sensor", measurement.position())));
        return this;
    }

    /** A mistyped experiment would otherwise be one in which nothing pumps. */
    private void requireWells(Measurement measurement) {
        String experiment = measurement.experiment();
        requireExperiment(experiment);
        if (measurement.quantity() == Quantity.DRAWDOWN
                && wells.stream().noneMatch(placed -> placed.well().runsIn(experiment))) {
            throw new BadInputException(
                    "This is a drawdown, but no well runs. " + (wells.isEmpty() ? "Add the wells." : choices()));
        }
    }

    /** Refuses a name that no well has given. The empty one stands for the wells of every experiment. */
    public void requireExperiment(String experiment) {
        if (!experiment.isEmpty() && !experiments.contains(experiment)) {
            throw new BadInputException("No well runs in an experiment named \"" + experiment + "\". " + choices()
                    + " With none, only the wells of every experiment run.");
        }
    }

    private String choices() {
        return experiments.isEmpty()
                ? "Name the experiments of the wells too."
                : "Give one of the wells' experiments: " + String.join(", ", experiments) + ".";
    }

    private Location locate(String what, double[] position) {
        if (position.length != mesh.axes() || !Arrays.stream(position).allMatch(Double::isFinite)) {
            throw new BadInputException(
                    "Give the " + what + " " + mesh.axes() + " finite coordinates, as the mesh has.");
        }
        return locator.find(position)
                .orElseThrow(() -> new BadInputException("The " + what + " at (" + Box.text(position)
                        + ") is outside the mesh, which lies within " + box.text()
                        + ". Correct its position, or the mesh."));
    }

    public DiffusionModel build() {
        require(!sensors.isEmpty(), "The model has no measurement. Add at least one.");
        List<Quantity> measured =
                sensors.stream().map(sensor -> sensor.measurement().quantity()).toList();
        // A drawdown in a closed aquifer is well defined in time: it draws on the storage alone.
        require(
                conditions.fixLevel()
                        || (storage > 0 && !measured.contains(Quantity.HEAD) && !measured.contains(Quantity.FLOW)),
                "Nothing fixes the level of the heads. Give some boundary a head, or a stage and a conductance above zero.");
        requireFewDelays();
        Equations.requireWithinLimit(mesh, degree);
        return new DiffusionModel(aquifer(), degree);
    }

    /** The site for travel times, whose flow is steady even if the model is not. It needs no measurement. */
    public FlowSite flowSite() {
        require(
                conditions.fixLevel(),
                "A travel time needs a steady flow, and a closed aquifer has none. Give some boundary a head, or a stage and a conductance above zero.");
        return Tracking.site(aquifer());
    }

    /**
     * The start of a path in the {@link #flowSite}, once all wells have been added.
     *
     * @param time the experiment's wells that run just after it keep running; NaN for all, if none of them stops
     */
    public TravelModel.Start start(double[] position, String experiment, double time) {
        requireExperiment(experiment);
        locate("start", position);
        return new TravelModel.Start(position.clone(), Tracking.running(wells, experiment, time));
    }

    /** The mesh with the wells so far, for maps. */
    public Mesh markedMesh() {
        return mesh.withWells(markers());
    }

    private Aquifer aquifer() {
        return new Aquifer(
                markedMesh(),
                conditions.toArray(),
                recharge,
                storage,
                wells.toArray(PlacedWell[]::new),
                sensors.toArray(Sensor[]::new),
                Stream.concat(conditions.numbers().stream(), unknownEverywhere.values().stream())
                        .toArray(UnknownNumber[]::new));
    }

    /**
     * A model without derivatives whose outputs are the head or the drawdown at each vertex. It takes the place of all
     * measurements, and costs as much as one.
     *
     * @param time NaN in a steady model
     */
    public ForwardModel map(Quantity quantity, String experiment, double time) {
        if ((quantity != Quantity.HEAD && quantity != Quantity.DRAWDOWN) || !sensors.isEmpty()) {
            throw new IllegalArgumentException("A map is of the head or the drawdown, and of nothing beside.");
        }
        double[] anywhere = Simplex.ofCell(mesh, 0).origin();
        return new DiffusionMap(measure(new Measurement(quantity, anywhere, "", experiment, time))
                .build());
    }

    private void requireFewDelays() {
        List<Well> schedules = storage > 0 ? Well.schedules(wells.stream().map(PlacedWell::well)) : List.of();
        long delays = 0;
        for (Sensor sensor : sensors) {
            Measurement measurement = sensor.measurement();
            delays += schedules.stream()
                    .filter(well -> well.runsIn(measurement.experiment()) && well.start() < measurement.time())
                    .count();
            require(
                    delays <= MOST_DELAYS,
                    "The measurements, times the periods of pumping before each, are more than " + MOST_DELAYS
                            + ", the limit. Thin out the measurements, or merge periods of like rate.");
        }
    }

    /** A well that pumps at several rates has a row for each, and one mark. */
    private List<Marker> markers() {
        Map<String, Marker> byPlace = new LinkedHashMap<>();
        for (PlacedWell placed : wells) {
            Well well = placed.well();
            byPlace.putIfAbsent(Arrays.toString(well.position()), new Marker(well.name(), well.position()));
        }
        return List.copyOf(byPlace.values());
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new BadInputException(message);
        }
    }
}
