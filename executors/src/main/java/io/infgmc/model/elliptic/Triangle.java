package io.infgmc.model.elliptic;

/**
 * The quadratic element with corners (0, 0), (1, 0) and (1, 1) in a cell's coordinates (s, t). The cell's other triangle is
 * this one turned half a circle, which negates all gradients and so leaves their products alone.
 */
final class Triangle {
    /** The number of nodes, and also of quadrature points. */
    static final int SIZE = 6;

    /** Each node's position in half cells: the corners, then the middles of the edges. */
    static final int[][] NODES = {{0, 0}, {2, 0}, {2, 2}, {1, 0}, {2, 1}, {1, 1}};

    // The symmetric six-point rule of degree 4.
    private static final double[] ORBITS = {0.4459484909159649, 0.09157621350977074};
    private static final double[] WEIGHTS = {0.22338158967801147, 0.10995174365532187};

    private Triangle() {}

    /** The share of the triangle's area that a quadrature point stands for. */
    static double weight(int point) {
        return WEIGHTS[point / 3];
    }

    /** A quadrature point's barycentric coordinate towards one corner. */
    static double barycentric(int point, int corner) {
        return point % 3 == corner ? 1 - 2 * ORBITS[point / 3] : ORBITS[point / 3];
    }

    static double[] basis(double s, double t) {
        double a = 1 - s, b = s - t;
        return new double[] {a * (2 * a - 1), b * (2 * b - 1), t * (2 * t - 1), 4 * a * b, 4 * b * t, 4 * a * t};
    }

    static double[] basisAt(int point) {
        return basis(1 - barycentric(point, 0), barycentric(point, 2));
    }

    /** The derivatives of the basis by s (axis 0) or t (axis 1) at a quadrature point. */
    static double[] slopesAt(int point, int axis) {
        double a = barycentric(point, 0), b = barycentric(point, 1), t = barycentric(point, 2);
        return axis == 0
                ? new double[] {1 - 4 * a, 4 * b - 1, 0, 4 * (a - b), 4 * t, -4 * t}
                : new double[] {0, 1 - 4 * b, 4 * t - 1, -4 * a, 4 * (b - t), 4 * a};
    }
}
