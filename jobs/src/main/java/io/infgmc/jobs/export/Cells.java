package io.infgmc.jobs.export;

import io.infgmc.space.Grid;
import io.infgmc.space.Mesh;
import io.infgmc.space.Points;
import io.infgmc.space.Simplex;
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
            if (isLeftHanded(Simplex.ofCell(mesh, cell).sides())) {
                corners[cell * mesh.corners() + 1] = mesh.vertex(cell, 2);
                corners[cell * mesh.corners() + 2] = mesh.vertex(cell, 1);
            }
        }
        return corners;
    }

    /** A triangle's third side is the unit vector along z. */
    private static boolean isLeftHanded(double[][] sides) {
        double[] a = sides[0];
        double[] b = sides[1];
        double[] c = sides.length == 3 ? sides[2] : new double[] {0, 0, 1};
        double determinant = 0;
        for (int k = 0; k < 3; k++) {
            determinant += c[k] * (a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3]);
        }
        return determinant < 0;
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
