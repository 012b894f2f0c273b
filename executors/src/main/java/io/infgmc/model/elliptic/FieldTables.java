package io.infgmc.model.elliptic;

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

    /** The middles of the small triangles' edges in a large one, which are nine, fill so many parts. */
    private static final int PARTS = 2;

    private static final int CORNERS = 3;

    /** A small triangle's first corner, in small cells, and 1 if it lies as the large one does or -1 if it is turned. */
    private static final int[][] SMALL_TRIANGLES = {{0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {2, 1, -1}};

    /** For a field on the heads' own mesh. */
    static FieldTables own(ElementTables tables) {
        return new FieldTables(
                new int[][][] {tables.nodes}, new double[][] {tables.basis}, new double[][] {tables.basisTransposed});
    }

    /**
     * For a field on twice the cells each way. Each triangle takes the plane that is nearest to it in the mean square. A
     * quadratic would be nearer, but stiffens the triangle, whose heads cannot bend around such detail.
     */
    static FieldTables projected(ElementTables tables, Mesh mesh, Mesh fieldMesh) {
        List<List<Integer>> places = new ArrayList<>();
        double[][] corners = cornerValues(places);
        int[][][] nodes = new int[PARTS][tables.nodes.length][tables.nodes[0].length];
        double[][] toPoints = new double[PARTS][SIZE * SIZE];
        for (int slot = 0; slot < PARTS * SIZE; slot++) {
            for (int point = 0; point < SIZE; point++) {
                for (int k = 0; k < CORNERS; k++) {
                    toPoints[slot / SIZE][point * SIZE + slot % SIZE] +=
                            Triangle.barycentric(point, k) * corners[slot][k];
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

    /**
     * What each fine node adds to the plane at the large triangle's corners. Integrals are by the middles of the small
     * triangles' edges, a rule of degree 2. It lists those nodes' places.
     */
    private static double[][] cornerValues(List<List<Integer>> places) {
        double[][] values = new double[PARTS * SIZE][CORNERS];
        for (int[] small : SMALL_TRIANGLES) {
            for (int middle = CORNERS; middle < SIZE; middle++) {
                int across = 2 * small[0] + small[2] * Triangle.NODES[middle][0];
                int up = 2 * small[1] + small[2] * Triangle.NODES[middle][1];
                List<Integer> place = List.of(across, up);
                if (!places.contains(place)) {
                    places.add(place);
                }
                double[] barycentric = {1 - across / 4.0, (across - up) / 4.0, up / 4.0};
                for (int k = 0; k < CORNERS; k++) {
                    // The rule's weight is 1/12, and 12 λ - 3 is the basis that is dual to the barycentric λ.
                    values[places.indexOf(place)][k] += barycentric[k] - 0.25;
                }
            }
        }
        return values;
    }
}
