package io.infgmc.linalg.frontal;

import java.util.Arrays;

/** Orders a small part of a graph greedily, on sets of bits. Its neighbours in the separators around it count too. */
final class MinimumDegree {
    private MinimumDegree() {}

    /** {@code local} is scratch space that holds -1 for each vertex of the graph, before and after. */
    static int[] order(Graph graph, int[] vertices, int[] local) {
        int size = vertices.length;
        long[][] reach = closedNeighbourhoods(graph, vertices, local);
        int[] degrees = new int[size], cliques = new int[size], order = new int[size];
        Arrays.setAll(degrees, v -> count(reach[v]));
        boolean[] gone = new boolean[size];
        for (int step = 0; step < size; step++) {
            int pivot = -1;
            long least = Long.MAX_VALUE;
            for (int v = 0; v < size; v++) {
                // The fill that v would make, but for the largest clique that it is known to lie in.
                long fill = (long) degrees[v] * (degrees[v] - 1) - (long) cliques[v] * (cliques[v] - 1);
                if (!gone[v] && fill < least) {
                    least = fill;
                    pivot = v;
                }
            }
            order[step] = vertices[pivot];
            gone[pivot] = true;
            long[] clique = reach[pivot];
            for (int v = 0; v < size; v++) {
                if (!gone[v] && (clique[v / 64] & 1L << v) != 0) {
                    for (int word = 0; word < clique.length; word++) {
                        reach[v][word] |= clique[word];
                    }
                    reach[v][pivot / 64] &= ~(1L << pivot);
                    degrees[v] = count(reach[v]);
                    cliques[v] = Math.max(cliques[v] - 1, degrees[pivot] - 1);
                }
            }
        }
        return order;
    }

    private static long[][] closedNeighbourhoods(Graph graph, int[] vertices, int[] local) {
        int known = 0;
        for (int vertex : vertices) {
            local[vertex] = known++;
        }
        for (int vertex : vertices) {
            for (int e = graph.starts[vertex]; e < graph.starts[vertex + 1]; e++) {
                if (local[graph.neighbours[e]] < 0) {
                    local[graph.neighbours[e]] = known++;
                }
            }
        }
        long[][] reach = new long[vertices.length][(known + 63) / 64];
        for (int v = 0; v < vertices.length; v++) {
            reach[v][v / 64] |= 1L << v;
            for (int e = graph.starts[vertices[v]]; e < graph.starts[vertices[v] + 1]; e++) {
                int u = local[graph.neighbours[e]];
                reach[v][u / 64] |= 1L << u;
            }
        }
        for (int vertex : vertices) {
            local[vertex] = -1;
            for (int e = graph.starts[vertex]; e < graph.starts[vertex + 1]; e++) {
                local[graph.neighbours[e]] = -1;
            }
        }
        return reach;
    }

    private static int count(long[] bits) {
        int count = 0;
        for (long word : bits) {
            count += Long.bitCount(word);
        }
        return count;
    }
}
