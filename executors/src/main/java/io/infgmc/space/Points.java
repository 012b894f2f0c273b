package io.infgmc.space;

import io.infgmc.error.BadInputException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Positions in 1 to 3 dimensions, in order: the nodes of a field, or sensors. */
public final class Points implements Serializable {
    private static final long serialVersionUID = 1;

    private final double[][] coordinates;
    private final @Nullable Grid grid;
    private final @Nullable Mesh mesh;

    private Points(double[][] coordinates, @Nullable Grid grid, @Nullable Mesh mesh) {
        this.coordinates = coordinates;
        this.grid = grid;
        this.mesh = mesh;
    }

    /** Scattered points, from one array of coordinates for each axis. */
    public static Points of(double[]... coordinates) {
        if (coordinates.length < 1 || coordinates.length > 3) {
            throw new BadInputException("Points need 1 to 3 axes, not " + coordinates.length + ".");
        }
        for (double[] axis : coordinates) {
            if (axis.length != coordinates[0].length || !Arrays.stream(axis).allMatch(Double::isFinite)) {
                throw new BadInputException("Give every point one finite coordinate on each axis.");
            }
        }
        return new Points(Arrays.stream(coordinates).map(double[]::clone).toArray(double[][]::new), null, null);
    }

    /** The nodes of a grid, x running fastest. */
    public static Points of(Grid grid) {
        int columns = grid.x().length;
        double[][] coordinates = new double[2][columns * grid.y().length];
        Arrays.setAll(coordinates[0], node -> grid.x()[node % columns]);
        Arrays.setAll(coordinates[1], node -> grid.y()[node / columns]);
        return new Points(coordinates, grid, null);
    }

    /** The vertices of a mesh, in its order. */
    public static Points of(Mesh mesh) {
        return new Points(mesh.sharedCoordinates(), null, mesh);
    }

    public int count() {
        return coordinates[0].length;
    }

    public int axes() {
        return coordinates.length;
    }

    public double coordinate(int point, int axis) {
        return coordinates[axis][point];
    }

    /** A copy of every point's coordinate on one axis. */
    public double[] coordinates(int axis) {
        return coordinates[axis].clone();
    }

    /** The grid that these points form, if they were made from one. */
    public Optional<Grid> grid() {
        return Optional.ofNullable(grid);
    }

    /** The mesh whose vertices these points are, if they were made from one. */
    public Optional<Mesh> mesh() {
        return Optional.ofNullable(mesh);
    }
}
