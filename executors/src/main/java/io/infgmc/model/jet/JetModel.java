package io.infgmc.model.jet;

import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import io.infgmc.space.Points;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** The upper half of a plane turbulent jet. The field m has one value for each cell, with x running fastest. */
public final class JetModel implements ForwardModel {
    private static final long serialVersionUID = 1;

    private final JetSettings settings;
    private final Points sensors;
    private final Quantity[] quantities;

    private JetModel(JetSettings settings, Points sensors, Quantity[] quantities) {
        this.settings = settings;
        this.sensors = sensors;
        this.quantities = quantities;
    }

    /** The jet whose outputs are the given quantity at each sensor. */
    public static JetModel of(JetSettings settings, Points sensors, List<Quantity> quantities) {
        Sensors.check(settings, sensors, quantities);
        return new JetModel(settings, sensors, quantities.toArray(Quantity[]::new));
    }

    /** The jet whose outputs are one quantity at the centre of each cell. */
    public static JetModel map(JetSettings settings, Quantity quantity) {
        Points centres = Points.of(new JetGrid(settings).lines);
        return of(settings, centres, Collections.nCopies(centres.count(), quantity));
    }

    @Override
    public int dimension() {
        return settings.cellsX() * settings.cellsY();
    }

    @Override
    public int outputs() {
        return quantities.length;
    }

    @Override
    public boolean hasAdjoint() {
        return true;
    }

    @Override
    public boolean hasTangent() {
        return true;
    }

    @Override
    public Optional<Points> nodes() {
        return Optional.of(Points.of(new JetGrid(settings).lines));
    }

    /** The factors grow as n log n for n cells, and the workspace as n. The constants are fitted to measurements. */
    @Override
    public long solverBytes() {
        return (long) (dimension() * Math.max(25_000, 10_000 * Math.log(dimension()) - 22_000));
    }

    @Override
    public Solver open() {
        var grid = new JetGrid(settings);
        var surroundings = new Surroundings(settings.ambientK());
        return new JetSolver(settings, grid, new Sensors(grid, surroundings, sensors, List.of(quantities)));
    }
}
