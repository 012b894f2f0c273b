package io.infgmc.space;

import java.io.Serializable;

/**
 * A tensor grid in the plane, with x running fastest. Node (i, j) stands at (x[i], y[j]) and owns the rectangle between
 * edges i, i + 1 and j, j + 1.
 *
 * @param cellCentred whether a value holds for its whole rectangle, and not at the node alone
 */
public record Grid(double[] x, double[] y, double[] xEdges, double[] yEdges, boolean cellCentred)
        implements Serializable {

    /** Values at the crossings of the given lines. */
    public static Grid ofPoints(double[] x, double[] y) {
        return new Grid(x.clone(), y.clone(), edgesBetween(x), edgesBetween(y), false);
    }

    /** One value for each cell between the given lines. */
    public static Grid ofCells(double[] xEdges, double[] yEdges) {
        return new Grid(midpoints(xEdges), midpoints(yEdges), xEdges.clone(), yEdges.clone(), true);
    }

    private static double[] midpoints(double[] lines) {
        double[] midpoints = new double[lines.length - 1];
        for (int i = 0; i < midpoints.length; i++) {
            midpoints[i] = 0.5 * (lines[i] + lines[i + 1]);
        }
        return midpoints;
    }

    private static double[] edgesBetween(double[] points) {
        double[] edges = new double[points.length + 1];
        System.arraycopy(midpoints(points), 0, edges, 1, points.length - 1);
        edges[0] = points[0];
        edges[points.length] = points[points.length - 1];
        return edges;
    }
}
