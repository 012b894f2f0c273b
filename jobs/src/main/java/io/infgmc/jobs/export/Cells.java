package io.infgmc.jobs.export;

import io.infgmc.space.Grid;
import io.infgmc.space.Points;
import java.util.stream.IntStream;

/**
 * Nodes as VTK's cells, all of one type.
 *
 * @param corners the points of each cell, one cell after another
 * @param holdValues whether a node is a cell, and not a point
 */
record Cells(Points points, Type type, int[] corners, boolean holdValues) {
    enum Type {
        VERTEX(1, 1),
        QUAD(9, 4);

        final byte code;
        final int corners;

        Type(int code, int corners) {
            this.code = (byte) code;
            this.corners = corners;
        }
    }

    static Cells of(Points nodes) {
        Grid grid = nodes.grid().orElse(null);
        if (grid != null && grid.cellCentred()) {
            return quads(Grid.ofPoints(grid.xEdges(), grid.yEdges()), true);
        }
        if (grid != null && grid.x().length > 1 && grid.y().length > 1) {
            return quads(grid, false);
        }
        return new Cells(nodes, Type.VERTEX, IntStream.range(0, nodes.count()).toArray(), false);
    }

    /** Corners run anticlockwise. */
    private static Cells quads(Grid lines, boolean holdValues) {
        int columns = lines.x().length;
        int[] steps = {0, 1, columns + 1, columns};
        int[] corners = new int[steps.length * (columns - 1) * (lines.y().length - 1)];
        for (int k = 0; k < corners.length; k++) {
            int cell = k / steps.length;
            corners[k] = cell + cell / (columns - 1) + steps[k % steps.length];
        }
        return new Cells(Points.of(lines), Type.QUAD, corners, holdValues);
    }

    int count() {
        return corners.length / type.corners;
    }
}
