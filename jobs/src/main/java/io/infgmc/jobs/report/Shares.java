package io.infgmc.jobs.report;

import io.infgmc.space.Grid;
import java.util.Arrays;

/** How much of the domain each shown node stands for. A plain average would favour the places where a mesh is fine. */
final class Shares {
    private Shares() {}

    /** In proportion to the area or volume; equal where the nodes form no cells. */
    static double[] of(Domain domain) {
        double[] shares = new double[domain.nodes().length];
        Grid grid = domain.grid();
        Site site = domain.site();
        if (site != null) {
            addCells(site.cells(), domain.coordinates(), shares);
        } else if (grid != null) {
            double[] xs = grid.xEdges();
            double[] ys = grid.yEdges();
            int width = xs.length - 1;
            Arrays.setAll(shares, k -> (xs[k % width + 1] - xs[k % width]) * (ys[k / width + 1] - ys[k / width]));
        } else {
            Arrays.fill(shares, 1);
        }
        return shares;
    }

    private static void addCells(char[] cells, double[][] coordinates, double[] shares) {
        int axes = coordinates.length;
        double[][] e = {new double[3], new double[3], {0, 0, 1}};
        for (int first = 0; first < cells.length; first += axes + 1) {
            for (int edge = 0; edge < axes; edge++) {
                for (int axis = 0; axis < axes; axis++) {
                    e[edge][axis] = coordinates[axis][cells[first + edge + 1]] - coordinates[axis][cells[first]];
                }
            }
            double size = Math.abs(e[2][0] * (e[0][1] * e[1][2] - e[0][2] * e[1][1])
                    + e[2][1] * (e[0][2] * e[1][0] - e[0][0] * e[1][2])
                    + e[2][2] * (e[0][0] * e[1][1] - e[0][1] * e[1][0]));
            for (int corner = 0; corner <= axes; corner++) {
                shares[cells[first + corner]] += size;
            }
        }
    }
}
