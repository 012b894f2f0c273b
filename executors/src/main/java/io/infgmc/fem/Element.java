package io.infgmc.fem;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The Lagrange element of degree 1 or 2 on a segment, triangle or tetrahedron. Its nodes are the corners, and then for
 * degree 2 the middle of each edge, in the order of {@link #pairs}. Points are given by barycentric coordinates.
 */
public final class Element {
    private final int corners;
    private final int[][] middles;
    private final Quadrature quadrature;

    public Element(int dimension, int degree) {
        corners = dimension + 1;
        middles = degree == 2 ? pairs(corners) : new int[0][];
        quadrature = Quadrature.on(dimension);
    }

    /** Each i < j below a count: (0, 1), (0, 2), (1, 2), (0, 3) and so on. */
    static int[][] pairs(int count) {
        return IntStream.range(0, count)
                .boxed()
                .flatMap(j -> IntStream.range(0, j).mapToObj(i -> new int[] {i, j}))
                .toArray(int[][]::new);
    }

    public int corners() {
        return corners;
    }

    public int degree() {
        return middles.length == 0 ? 1 : 2;
    }

    /** The number of nodes. */
    public int size() {
        return corners + middles.length;
    }

    public Quadrature quadrature() {
        return quadrature;
    }

    /** The two corners that a node stands between; a corner's are itself. */
    int[] ends(int node) {
        return node < corners ? new int[] {node, node} : middles[node - corners];
    }

    /** Where a node stands. */
    public double[] point(int node) {
        double[] point = new double[corners];
        Arrays.stream(ends(node)).forEach(end -> point[end] += 0.5);
        return point;
    }

    /** Each node's shape function at a point. */
    public double[] basis(double[] point) {
        double[] basis = Arrays.copyOf(point, size());
        for (int k = 0; k < middles.length; k++) {
            double bubble = 4 * point[middles[k][0]] * point[middles[k][1]];
            basis[corners + k] = bubble;
            basis[middles[k][0]] -= bubble / 2;
            basis[middles[k][1]] -= bubble / 2;
        }
        return basis;
    }

    /** The slope of each shape function at a point, in the direction and the unit of an edge. */
    double[] slopes(double[] point, int[] edge) {
        double[] ahead = point.clone();
        double[] behind = point.clone();
        ahead[edge[1]] += 0.5;
        ahead[edge[0]] -= 0.5;
        behind[edge[1]] -= 0.5;
        behind[edge[0]] += 0.5;
        // A central difference is exact for a quadratic.
        double[] slopes = basis(ahead);
        double[] before = basis(behind);
        Arrays.setAll(slopes, node -> slopes[node] - before[node]);
        return slopes;
    }

    /** The mean over the element of w φᵢ φⱼ, where w is linear between the given values at the corners. */
    public double[][] mass(double[] cornerWeights) {
        double[][] mass = new double[size()][size()];
        for (int q = 0; q < quadrature.size(); q++) {
            double[] point = quadrature.points()[q];
            double weight = 0;
            for (int corner = 0; corner < corners; corner++) {
                weight += quadrature.weights()[q] * point[corner] * cornerWeights[corner];
            }
            double[] basis = basis(point);
            for (int i = 0; i < basis.length; i++) {
                for (int j = 0; j < basis.length; j++) {
                    mass[i][j] += weight * basis[i] * basis[j];
                }
            }
        }
        return mass;
    }

    /** The mean over the element of φᵢ φⱼ. */
    public double[][] mass() {
        double[] ones = new double[corners];
        Arrays.fill(ones, 1);
        return mass(ones);
    }

    /** The nodal values of the function that is linear between these values at the corners. */
    public double[] linear(double[] atCorners) {
        double[] values = new double[size()];
        Arrays.setAll(values, node -> (atCorners[ends(node)[0]] + atCorners[ends(node)[1]]) / 2);
        return values;
    }
}
