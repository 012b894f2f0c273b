package io.infgmc.jobs.export;

import io.infgmc.space.Grid;
import io.infgmc.space.Mesh;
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
        TRIANGLE(5, 3),
        QUAD(9, 4),
        TETRAHEDRON(10, 4);

        final byte code;
        final int corners;

        Type(int code, int corners) {
            this.code = (byte) code;
            this.corners = corners;
        }
    }

    static Cells of(Points nodes) {
        Mesh mesh = nodes.mesh().orElse(null);
        if (mesh != null) {
            return new Cells(nodes, mesh.axes() == 2 ? Type.TRIANGLE : Type.TETRAHEDRON, oriented(mesh), false);
        }
        Grid grid = nodes.grid().orElse(null);
        if (grid != null && grid.cellCentred()) {
            return quads(Grid.ofPoints(grid.xEdges(), grid.yEdges()), true);
        }
        if (grid != null && grid.x().length > 1 && grid.y().length > 1) {
            return quads(grid, false);
        }
        return new Cells(nodes, Type.VERTEX, IntStream.range(0, nodes.count()).toArray(), false);
    }

    /** A mesh's cells may face either way, but VTK takes the volume of a left-handed one for negative. */
    private static int[] oriented(Mesh mesh) {
        int[] corners = mesh.cells();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            if (determinant(mesh, cell) < 0) {
                corners[cell * mesh.corners() + 1] = mesh.vertex(cell, 2);
                corners[cell * mesh.corners() + 2] = mesh.vertex(cell, 1);
            }
        }
        return corners;
    }

    /** Of the edges from a cell's first corner. A triangle's third edge is the unit vector along z. */
    private static double determinant(Mesh mesh, int cell) {
        double[][] e = {new double[3], new double[3], {0, 0, 1}};
        for (int edge = 0; edge < mesh.axes(); edge++) {
            for (int axis = 0; axis < mesh.axes(); axis++) {
                e[edge][axis] = mesh.coordinate(mesh.vertex(cell, edge + 1), axis)
                        - mesh.coordinate(mesh.vertex(cell, 0), axis);
            }
        }
        return e[2][0] * (e[0][1] * e[1][2] - e[0][2] * e[1][1])
                + e[2][1] * (e[0][2] * e[1][0] - e[0][0] * e[1][2])
                + e[2][2] * (e[0][0] * e[1][1] - e[0][1] * e[1][0]);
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
