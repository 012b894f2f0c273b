package io.infgmc.model.membrane;

import io.infgmc.error.BadInputException;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import io.infgmc.space.Grid;
import io.infgmc.space.Points;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The deflection p of a membrane: -div(θ grad p) = 10 on the unit square, with p = 0 on its boundary, by bilinear elements.
 * The field is ln θ on 8 x 8 blocks, numbered from the lower left with x running fastest.
 */
public final class MembraneModel implements ForwardModel {
    /** The cells on each axis in the published benchmark. */
    public static final int PUBLISHED_CELLS = 32;

    static final int BLOCKS_PER_AXIS = 8;
    static final int BLOCKS = BLOCKS_PER_AXIS * BLOCKS_PER_AXIS;

    private static final long serialVersionUID = 1;
    private static final int MAX_CELLS = 4096;

    private final int cells;
    private final Points sensors;
    private transient @Nullable MembraneMesh shared;

    private MembraneModel(int cells, Points sensors) {
        this.cells = cells;
        this.sensors = sensors;
    }

    /** The benchmark as published. */
    public static MembraneModel published() {
        return of(PUBLISHED_CELLS, publishedSensors());
    }

    /** The 169 points (i, j) / 14 for i, j = 1..13, with y running fastest. */
    public static Points publishedSensors() {
        return Points.of(
                IntStream.range(0, 169)
                        .map(k -> k / 13 + 1)
                        .mapToDouble(i -> i / 14.0)
                        .toArray(),
                IntStream.range(0, 169)
                        .map(k -> k % 13 + 1)
                        .mapToDouble(j -> j / 14.0)
                        .toArray());
    }

    /** The membrane on a multiple of 8 cells on each axis, with sensors anywhere in the closed square. */
    public static MembraneModel of(int cells, Points sensors) {
        if (cells < BLOCKS_PER_AXIS || cells > MAX_CELLS || cells % BLOCKS_PER_AXIS != 0) {
            throw new BadInputException(
                    "The membrane cannot have " + cells + " cells on each axis, since they must tile its "
                            + "8 x 8 blocks. Give a multiple of 8 from 8 to " + MAX_CELLS + ".");
        }
        if (sensors.axes() != 2 || sensors.count() == 0) {
            throw new BadInputException("The membrane needs at least one sensor, each with an x and a y.");
        }
        for (int i = 0; i < sensors.count(); i++) {
            double x = sensors.coordinate(i, 0);
            double y = sensors.coordinate(i, 1);
            if (x < 0 || x > 1 || y < 0 || y > 1) {
                throw new BadInputException("Sensor " + (i + 1) + " of " + sensors.count() + " at (" + x + ", " + y
                        + ") is outside the domain [0, 1] x [0, 1]. Correct its position.");
            }
        }
        return new MembraneModel(cells, sensors);
    }

    @Override
    public int dimension() {
        return BLOCKS;
    }

    @Override
    public int outputs() {
        return sensors.count();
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
        double[] edges = IntStream.rangeClosed(0, BLOCKS_PER_AXIS)
                .mapToDouble(k -> (double) k / BLOCKS_PER_AXIS)
                .toArray();
        return Optional.of(Points.of(Grid.ofCells(edges, edges)));
    }

    /** The factor grows as N log N. This includes the tables that the solvers of one process share. */
    @Override
    public long solverBytes() {
        return 1_000_000 + (long) ((double) cells * cells * (350 + 70 * Math.log(cells))) + 60L * sensors.count();
    }

    @Override
    public Solver open() {
        return new MembraneSolver(mesh());
    }

    private synchronized MembraneMesh mesh() {
        if (shared == null) {
            shared = new MembraneMesh(cells, sensors);
        }
        return shared;
    }
}
