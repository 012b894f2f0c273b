package io.infgmc.model.elliptic;

import io.infgmc.linalg.DenseCholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * From the field's nodes to the quadrature points of the triangles on which heads are solved. A triangle's nodes come in
 * parts of six, and its values are the sum over the parts.
 *
 * @param nodes for each part, laid out as {@link ElementTables#nodes}
 * @param toPoints a 6 x 6 matrix for each part
 */
record FieldTables(int[][][] nodes, double[][] toPoints, double[][] transposed) {
    private static final int SIZE = Triangle.SIZE;

    /** The 15 nodes of the four small triangles in a large one fill so many parts. */
    private static final int PARTS = 3;

    /** A small triangle's first corner, in small cells, and 1 if it lies as the large one does or -1 if it is turned. */
    private static final int[][] SMALL_TRIANGLES = {{0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {2, 1, -1}};

    /** For a field on the heads' own mesh. */
    static FieldTables own(ElementTables tables) {
        return new FieldTables(
                new int[][][] {tables.nodes}, new double[][] {tables.basis}, new double[][] {tables.basisTransposed});
    }

    /**
     * For a field on twice the cells each way. Each triangle takes the quadratic that is nearest to it in the mean square.
     * The product of two heads' gradients is a quadratic too, so to first order the heads see the fine field itself.
     */
    static FieldTables projected(ElementTables tables, Mesh mesh, Mesh fieldMesh) {
        List<List<Integer>> places = new ArrayList<>();
        double[][] moments = moments(places);
        double[][] mass = new double[SIZE][SIZE];
        for (int point = 0; point < SIZE; point++) {
            addProduct(Triangle.weight(point), Triangle.basisAt(point), Triangle.basisAt(point), mass);
        }
        DenseCholesky factor = DenseCholesky.of(mass);

        int[][][] nodes = new int[PARTS][tables.nodes.length][tables.nodes[0].length];
        double[][] toPoints = new double[PARTS][SIZE * SIZE];
        for (int slot = 0; slot < PARTS * SIZE; slot++) {
            double[] quadratic = factor.solve(moments[slot]);
            for (int point = 0; point < SIZE; point++) {
                for (int k = 0; k < SIZE; k++) {
                    toPoints[slot / SIZE][point * SIZE + slot % SIZE] += tables.basis[point * SIZE + k] * quadratic[k];
                }
            }
            List<Integer> place = places.get(slot < places.size() ? slot : 0);
            int offset = place.get(1) * fieldMesh.columns() + place.get(0);
            for (int chunk = 0; chunk < tables.nodes.length; chunk++) {
                int[] own = tables.nodes[chunk];
                for (int group = 0; group < own.length; group += SIZE * tables.lanes) {
                    for (int lane = group; lane < group + tables.lanes; lane++) {
                        int corner =
                                2 * (own[lane] / mesh.columns() * fieldMesh.columns() + own[lane] % mesh.columns());
                        boolean upper = own[lane + tables.lanes] < own[lane];
                        nodes[slot / SIZE][chunk][lane + slot % SIZE * tables.lanes] =
                                upper ? corner - offset : corner + offset;
                    }
                }
            }
        }
        return new FieldTables(
                nodes,
                toPoints,
                Arrays.stream(toPoints).map(ElementTables::transpose).toArray(double[][]::new));
    }

    /** The integrals of each fine node's basis function against the large triangle's. It lists the nodes' places. */
    private static double[][] moments(List<List<Integer>> places) {
        double[][] moments = new double[PARTS * SIZE][SIZE];
        for (int[] small : SMALL_TRIANGLES) {
            double[][] rows = new double[SIZE][];
            for (int k = 0; k < SIZE; k++) {
                List<Integer> place = List.of(
                        2 * small[0] + small[2] * Triangle.NODES[k][0], 2 * small[1] + small[2] * Triangle.NODES[k][1]);
                if (!places.contains(place)) {
                    places.add(place);
                }
                rows[k] = moments[places.indexOf(place)];
            }
            for (int point = 0; point < SIZE; point++) {
                double s = (small[0] + small[2] * (1 - Triangle.barycentric(point, 0))) / 2;
                double t = (small[1] + small[2] * Triangle.barycentric(point, 2)) / 2;
                addProduct(Triangle.weight(point) / 4, Triangle.basisAt(point), Triangle.basis(s, t), rows);
            }
        }
        return moments;
    }

    private static void addProduct(double weight, double[] column, double[] row, double[][] matrix) {
        for (int i = 0; i < SIZE; i++) {
            for (int j = 0; j < SIZE; j++) {
                matrix[i][j] += weight * column[i] * row[j];
            }
        }
    }
}
