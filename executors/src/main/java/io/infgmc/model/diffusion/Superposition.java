package io.infgmc.model.diffusion;

import io.infgmc.fem.LinkMatrix;
import io.infgmc.fem.Stencil;
import io.infgmc.linalg.Dense;
import io.infgmc.model.diffusion.Aquifer.PlacedWell;
import io.infgmc.model.diffusion.Aquifer.Sensor;
import io.infgmc.model.diffusion.Measurement.Quantity;
import io.infgmc.model.diffusion.Pass.Load;
import io.infgmc.space.Location;
import io.infgmc.space.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Writes each output as a constant, plus readings of the field, of the state without wells and of each source's response. */
final class Superposition {
    /** Each output's constant. */
    final double[] offsets;

    /** Each output's weights on the field's own values. */
    final Stencil[] ofField;

    /** Each output's weights on the {@link Coefficients} themselves. */
    final Stencil[] ofCoefficients;

    final List<Pass> passes = new ArrayList<>();

    private final Aquifer aquifer;
    private final Equations equations;
    private final Map<String, Gauge> flowGauges = new HashMap<>();
    private final Map<String, Gauge> headGauges = new HashMap<>();
    private final Terms steady = new Terms();
    private final List<TimeWindow> windows;
    private final List<Terms> ofWindows;

    Superposition(Aquifer aquifer, Equations equations) {
        this.aquifer = aquifer;
        this.equations = equations;
        Sensor[] sensors = aquifer.sensors();
        offsets = new double[sensors.length];
        ofField = Arrays.stream(sensors).map(this::onField).toArray(Stencil[]::new);
        ofCoefficients = new Stencil[sensors.length];
        Arrays.fill(ofCoefficients, Stencil.NONE);
        windows = aquifer.isTransient() ? TimeWindow.covering(delays()) : List.of();
        ofWindows = windows.stream().map(window -> new Terms()).toList();

        // Wells that always run need no solve of their own, unless a drawdown asks for the state without them.
        boolean merges = !aquifer.isTransient()
                && Arrays.stream(sensors)
                        .noneMatch(sensor -> sensor.measurement().quantity() == Quantity.DRAWDOWN);
        List<PlacedWell> merged = new ArrayList<>();
        List<PlacedWell> apart = new ArrayList<>();
        for (PlacedWell placed : aquifer.wells()) {
            (merges && placed.well().experiment().isEmpty() ? merged : apart).add(placed);
        }
        addBaseState(Source.load(merged, equations.nodes));
        Source.of(apart, equations.nodes).forEach(this::addResponse);

        addPass(0, 0, steady);
        for (int k = 0; k < windows.size(); k++) {
            addPass(windows.get(k).shift(), windows.get(k).steps(), ofWindows.get(k));
        }
    }

    private Stencil onField(Sensor sensor) {
        Location location = sensor.location();
        if (location == null || sensor.measurement().quantity() != Quantity.FIELD) {
            return Stencil.NONE;
        }
        Mesh mesh = aquifer.mesh();
        return new Stencil(
                IntStream.range(0, mesh.corners())
                        .map(corner -> mesh.vertex(location.cell(), corner))
                        .toArray(),
                location.barycentric());
    }

    /** Every time that passes from the start or stop of a well to a measurement that feels it. */
    private double[] delays() {
        List<Well> schedules = Well.schedules(Arrays.stream(aquifer.wells()).map(PlacedWell::well));
        return Arrays.stream(aquifer.sensors())
                .map(Sensor::measurement)
                .filter(measurement -> measurement.quantity() != Quantity.FIELD)
                .flatMapToDouble(measurement -> schedules.stream()
                        .filter(well -> well.runsIn(measurement.experiment()))
                        .flatMapToDouble(well -> DoubleStream.of(well.start(), well.stop()))
                        .map(change -> measurement.time() - change))
                .filter(delay -> delay > 0)
                .sorted()
                .toArray();
    }

    private void addBaseState(double[] inflow) {
        Dense.addScaled(1, equations.inflow, inflow);
        Stencil sources = Stencil.of(inflow);
        double[] heads = equations.boundaries.heads;
        Dense.addScaled(-1, equations.boundaries.leakage.times(heads), inflow);
        double[] lowered = Arrays.stream(heads).map(head -> -head).toArray();
        Influences influences = equations.influences;
        Functional known = Functional.of(Stencil.of(inflow), equations.links, lowered);
        Load load = new Load(influences.plusLeakage(known, lowered), Stencil.of(heads), influences.parts());
        for (int output = 0; output < offsets.length; output++) {
            Sensor sensor = aquifer.sensors()[output];
            Quantity quantity = sensor.measurement().quantity();
            if (quantity == Quantity.HEAD || quantity == Quantity.FLOW) {
                Gauge gauge = gauge(sensor);
                offsets[output] += gauge.offset() + gauge.direct(sources);
                ofCoefficients[output] = gauge.ofCoefficients();
                steady.add(output, load, gauge.ofHead(), 1);
            }
        }
    }

    private void addResponse(Source source) {
        Load load = new Load(Functional.of(source.load(), equations.links), Stencil.NONE, List.of());
        for (int output = 0; output < offsets.length; output++) {
            Measurement measurement = aquifer.sensors()[output].measurement();
            List<Well> uses = source.uses().stream()
                    .filter(use -> use.runsIn(measurement.experiment()))
                    .toList();
            if (uses.isEmpty() || measurement.quantity() == Quantity.FIELD) {
                continue;
            }
            Gauge gauge = gauge(aquifer.sensors()[output]);
            double sign = measurement.quantity() == Quantity.DRAWDOWN ? -1 : 1;
            double time = measurement.time();
            double rate = uses.stream()
                    .filter(use -> !aquifer.isTransient() || (use.start() < time && time <= use.stop()))
                    .mapToDouble(Well::rate)
                    .sum();
            offsets[output] += rate * gauge.direct(source.load());
            if (!aquifer.isTransient()) {
                steady.add(output, load, gauge.ofHead(), sign * rate);
            }
            for (int window = 0; window < windows.size(); window++) {
                addHistory(output, load, gauge, window, changes(uses, sign, time, window));
            }
        }
    }

    /** A step in a source's rate, and how long ago it was. */
    private record Change(double rate, double delay) {}

    private List<Change> changes(List<Well> uses, double sign, double time, int window) {
        List<Change> changes = new ArrayList<>();
        for (Well use : uses) {
            changes.add(new Change(sign * use.rate(), time - use.start()));
            changes.add(new Change(-sign * use.rate(), time - use.stop()));
        }
        double after = window == 0 ? 0 : windows.get(window - 1).last();
        changes.removeIf(change ->
                change.delay() <= after || change.delay() > windows.get(window).last());
        return changes;
    }

    private void addHistory(int output, Load load, Gauge gauge, int index, List<Change> changes) {
        if (changes.isEmpty()) {
            return;
        }
        TimeWindow window = windows.get(index);
        double[] rise = TimeWindow.newSamples();
        changes.forEach(change -> window.addRise(change.rate(), change.delay(), rise));
        ofWindows.get(index).add(output, load, gauge.ofHead(), window.weights(rise));
        Functional ofRate = gauge.ofRate();
        if (ofRate != null) {
            double[] rate = TimeWindow.newSamples();
            changes.forEach(change -> window.addRate(change.rate(), change.delay(), rate));
            ofWindows.get(index).add(output, load, ofRate, window.weights(rate));
        }
    }

    /** One for each place or boundary, so that a whole time series is one reading of each solution. */
    private Gauge gauge(Sensor sensor) {
        Location location = sensor.location();
        if (location != null) {
            return headGauges.computeIfAbsent(
                    Arrays.toString(sensor.measurement().position()),
                    absent -> Gauge.ofHead(equations.nodes.at(location), equations));
        }
        return flowGauges.computeIfAbsent(
                aquifer.mesh()
                        .group(sensor.measurement().boundary())
                        .orElseThrow()
                        .name(),
                name -> Arrays.stream(aquifer.conditions())
                        .filter(condition -> condition.group().name().equals(name))
                        .map(condition -> Gauge.ofFlow(condition, equations))
                        .findFirst()
                        .orElseThrow());
    }

    private void addPass(double shift, int steps, Terms terms) {
        List<Pass.Batch> batches = terms.batches();
        if (batches.isEmpty()) {
            return;
        }
        Influences influences = equations.influences;
        boolean scales = shift > 0 && influences.hasStorage();
        LinkMatrix fixed = scales ? LinkMatrix.zero(equations.links) : equations.boundaries.leakage;
        List<Leak> leaks = scales ? influences.scalingLeaks() : influences.leaks;
        passes.add(new Pass(fixed.plus(shift, equations.storage), leaks, shift, steps, batches));
    }
}
