package io.infgmc.model.elliptic;

import io.infgmc.linalg.sparse.CholeskyPlan;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The triangles in the order that the factorisation asks for them, in chunks that fit the first-level cache, and the 6 x 6
 * matrices that all of them share. The slopes carry the square roots of the quadrature weights.
 */
final class ElementTables {
    static final int GROUPS_PER_CHUNK = 16;

    private static final int SIZE = Triangle.SIZE;

    final int lanes;

    /** For each chunk, the node behind each value. Empty slots borrow the first triangle's. */
    final int[][] nodes;

    /** For each chunk, the values of its empty slots. */
    final int[][] unused;

    /** From nodes to quadrature points, and their transposes. Slopes come by axis. */
    final double[] basis = new double[SIZE * SIZE];

    final double[][] slopes = new double[2][SIZE * SIZE];
    final double[] basisTransposed;
    final double[][] slopesTransposed;

    /** From conductivities at the quadrature points to the lower triangle of the stiffness matrix. */
    final double[] stiffness = new double[SIZE * (SIZE + 1) / 2 * SIZE];

    ElementTables(Mesh mesh, int[][] triangles, CholeskyPlan plan) {
        lanes = plan.lanes();
        int[] slots = plan.slots();
        int length = GROUPS_PER_CHUNK * SIZE * lanes;
        nodes = new int[(slots.length * SIZE + length - 1) / length][length];
        unused = new int[nodes.length][];
        for (int chunk = 0; chunk < nodes.length; chunk++) {
            IntStream.Builder empty = IntStream.builder();
            for (int k = 0; k < length; k++) {
                int slot = (chunk * GROUPS_PER_CHUNK + k / (SIZE * lanes)) * lanes + k % lanes;
                int triangle = slot < slots.length ? slots[slot] : -1;
                nodes[chunk][k] = triangles[Math.max(0, triangle)][k / lanes % SIZE];
                if (triangle < 0) {
                    empty.add(k);
                }
            }
            unused[chunk] = empty.build().toArray();
        }
        for (int point = 0; point < SIZE; point++) {
            tabulate(point, mesh.cellHeight() / mesh.cellWidth());
        }
        basisTransposed = transpose(basis);
        slopesTransposed = new double[][] {transpose(slopes[0]), transpose(slopes[1])};
    }

    private void tabulate(int point, double aspect) {
        System.arraycopy(Triangle.basisAt(point), 0, basis, point * SIZE, SIZE);
        for (int axis = 0; axis < 2; axis++) {
            double scale = Math.sqrt(0.5 * Triangle.weight(point) * (axis == 0 ? aspect : 1 / aspect));
            double[] slope = Triangle.slopesAt(point, axis);
            for (int i = 0, entry = 0; i < SIZE; i++) {
                slopes[axis][point * SIZE + i] = scale * slope[i];
                for (int j = 0; j <= i; j++, entry++) {
                    stiffness[entry * SIZE + point] += scale * slope[i] * scale * slope[j];
                }
            }
        }
    }

    static double[] transpose(double[] matrix) {
        double[] transposed = new double[matrix.length];
        Arrays.setAll(transposed, k -> matrix[k % SIZE * SIZE + k / SIZE]);
        return transposed;
    }
}
