package io.infgmc.linalg.frontal;

import java.util.Arrays;

/** The pattern of the reordered matrix on and below its diagonal, by columns with sorted rows. */
final class LowerTriangle {
    final int[] starts;
    final int[] rows;

    LowerTriangle(Graph graph, int[] order, int[] positions) {
        starts = new int[graph.size + 1];
        rows = new int[graph.size + graph.starts[graph.size] / 2];
        for (int column = 0, end = 0; column < graph.size; column++) {
            rows[end++] = column;
            for (int e = graph.starts[order[column]]; e < graph.starts[order[column] + 1]; e++) {
                if (positions[graph.neighbours[e]] > column) {
                    rows[end++] = positions[graph.neighbours[e]];
                }
            }
            Arrays.sort(rows, starts[column], end);
            starts[column + 1] = end;
        }
    }

    /** Negative if there is no such entry. */
    int find(int row, int column) {
        return Arrays.binarySearch(rows, starts[column], starts[column + 1], row);
    }
}
