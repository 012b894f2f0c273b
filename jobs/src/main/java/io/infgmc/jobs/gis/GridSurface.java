package io.infgmc.jobs.gis;

import io.infgmc.space.Box;
import io.infgmc.space.Grid;
import java.util.Arrays;
import java.util.Optional;

/**
 * Bilinear between a grid's nodes, or constant on its cells.
 *
 * @param nodes the field's node at each place of the grid, x running fastest
 */
record GridSurface(Grid grid, int[] nodes) implements Surface {
    @Override
    public Box box() {
        return Box.around(new double[][] {grid.xEdges(), grid.yEdges()});
    }

    /** The raster that has one node in each cell, if the grid is even. */
    Optional<Frame> ownFrame() {
        return Frame.of(grid);
    }

    /** The node in a cell of {@link #ownFrame}. */
    Stencil inCell(int column, int row) {
        return Stencil.of(nodes[(grid.y().length - 1 - row) * grid.x().length + column]);
    }

    @Override
    public Stencil at(double x, double y) {
        double[] xs = grid.cellCentred() ? grid.xEdges() : grid.x();
        double[] ys = grid.cellCentred() ? grid.yEdges() : grid.y();
        if (x < xs[0] || x > xs[xs.length - 1] || y < ys[0] || y > ys[ys.length - 1]) {
            return Stencil.OUTSIDE;
        }
        int i = interval(xs, x);
        int j = interval(ys, y);
        int columns = grid.x().length;
        int first = j * columns + i;
        if (grid.cellCentred()) {
            return Stencil.of(nodes[first]);
        }
        double s = (x - xs[i]) / (xs[i + 1] - xs[i]);
        double t = (y - ys[j]) / (ys[j + 1] - ys[j]);
        return new Stencil(
                new int[] {nodes[first], nodes[first + 1], nodes[first + columns], nodes[first + columns + 1]},
                new double[] {(1 - s) * (1 - t), s * (1 - t), (1 - s) * t, s * t});
    }

    private static int interval(double[] lines, double at) {
        int found = Arrays.binarySearch(lines, at);
        return Math.max(0, Math.min(lines.length - 2, found >= 0 ? found : -found - 2));
    }
}
