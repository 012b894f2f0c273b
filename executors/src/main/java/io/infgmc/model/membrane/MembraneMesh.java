package io.infgmc.model.membrane;

import io.infgmc.linalg.sparse.CholeskyPlan;
import io.infgmc.space.Points;
import java.util.Arrays;

/** The squares, their blocks and the sensors among them. It is never changed, so threads share it. */
final class MembraneMesh {
    final int cells;

    /** The nodes in a row. */
    final int width;

    final CholeskyPlan plan;

    /** The block of the square in each of the plan's slots. */
    final int[] slotBlocks;

    /** For each sensor: the lower left node of its square, and the weights of the four corners. */
    private final int[] corners;

    private final double[] weights;

    MembraneMesh(int cells, Points sensors) {
        this.cells = cells;
        width = cells + 1;
        int[][] squares = new int[cells * cells][];
        Arrays.setAll(squares, square -> {
            int node = square / cells * width + square % cells;
            return new int[] {node, node + 1, node + width, node + width + 1};
        });
        double[][] indices = new double[2][width * width];
        boolean[] fixed = new boolean[width * width];
        for (int j = 0, node = 0; j < width; j++) {
            for (int i = 0; i < width; i++, node++) {
                indices[0][node] = i;
                indices[1][node] = j;
                fixed[node] = i == 0 || j == 0 || i == cells || j == cells;
            }
        }
        plan = CholeskyPlan.of(squares, indices, fixed);
        int side = cells / MembraneModel.BLOCKS_PER_AXIS;
        slotBlocks = Arrays.stream(plan.slots())
                .map(square ->
                        square < 0 ? 0 : square / cells / side * MembraneModel.BLOCKS_PER_AXIS + square % cells / side)
                .toArray();
        corners = new int[sensors.count()];
        weights = new double[4 * corners.length];
        for (int k = 0; k < corners.length; k++) {
            locate(k, sensors.coordinate(k, 0) * cells, sensors.coordinate(k, 1) * cells);
        }
    }

    private void locate(int sensor, double across, double up) {
        int i = Math.min(cells - 1, (int) across);
        int j = Math.min(cells - 1, (int) up);
        double s = across - i;
        double t = up - j;
        corners[sensor] = j * width + i;
        System.arraycopy(new double[] {(1 - s) * (1 - t), s * (1 - t), (1 - s) * t, s * t}, 0, weights, 4 * sensor, 4);
    }

    int sensorCount() {
        return corners.length;
    }

    /** Interpolates nodal values at the sensors. */
    void observe(double[] values, double[] result) {
        for (int k = 0; k < corners.length; k++) {
            int node = corners[k];
            result[k] = weights[4 * k] * values[node]
                    + weights[4 * k + 1] * values[node + 1]
                    + weights[4 * k + 2] * values[node + width]
                    + weights[4 * k + 3] * values[node + width + 1];
        }
    }

    /** The transpose of {@link #observe}. */
    void spread(double[] bySensor, double[] result) {
        Arrays.fill(result, 0);
        for (int k = 0; k < corners.length; k++) {
            int node = corners[k];
            result[node] += weights[4 * k] * bySensor[k];
            result[node + 1] += weights[4 * k + 1] * bySensor[k];
            result[node + width] += weights[4 * k + 2] * bySensor[k];
            result[node + width + 1] += weights[4 * k + 3] * bySensor[k];
        }
    }
}
