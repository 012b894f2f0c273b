package io.infgmc.space;

/** The little geometry that the checks of a mesh need. */
final class Simplices {
    private Simplices() {}

    static int[] corners(Mesh mesh, int cell) {
        int[] corners = new int[mesh.corners()];
        for (int corner = 0; corner < corners.length; corner++) {
            corners[corner] = mesh.vertex(cell, corner);
        }
        return corners;
    }

    /**
     * Twice the signed area, or six times the signed volume, between a facet and an apex.
     *
     * @param facet its first vertices, as many as the mesh has axes, are read
     */
    static double determinant(Mesh mesh, int[] facet, int apex) {
        double[][] coordinates = mesh.sharedCoordinates();
        double[] x = coordinates[0];
        double[] y = coordinates[1];
        double ax = x[facet[0]] - x[apex];
        double ay = y[facet[0]] - y[apex];
        double bx = x[facet[1]] - x[apex];
        double by = y[facet[1]] - y[apex];
        if (coordinates.length == 2) {
            return ax * by - ay * bx;
        }
        double[] z = coordinates[2];
        double cx = x[facet[2]] - x[apex];
        double cy = y[facet[2]] - y[apex];
        return (z[facet[0]] - z[apex]) * (bx * cy - by * cx)
                - (z[facet[1]] - z[apex]) * (ax * cy - ay * cx)
                + (z[facet[2]] - z[apex]) * (ax * by - ay * bx);
    }
}
