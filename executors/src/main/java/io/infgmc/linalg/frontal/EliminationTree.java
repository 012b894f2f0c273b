package io.infgmc.linalg.frontal;

import java.util.Arrays;

/** The factor's columns in a postorder of their tree, with the number of nonzeros in each. It takes nearly linear time. */
final class EliminationTree {
    /** The vertex of each column. */
    final int[] order;
    /** The first row below the diagonal of each column, or -1. */
    final int[] parents;
    /** The nonzeros of each column, with its diagonal. */
    final int[] counts;

    EliminationTree(Graph graph, int[] anyOrder) {
        int[] places = postorder(parents(graph, anyOrder));
        order = new int[graph.size];
        for (int j = 0; j < graph.size; j++) {
            order[places[j]] = anyOrder[j];
        }
        parents = parents(graph, order);
        counts = counts(graph);
    }

    static int[] inverse(int[] permutation) {
        int[] inverse = new int[permutation.length];
        for (int i = 0; i < permutation.length; i++) {
            inverse[permutation[i]] = i;
        }
        return inverse;
    }

    private static int[] parents(Graph graph, int[] order) {
        int[] columns = inverse(order), parents = new int[graph.size], ancestors = new int[graph.size];
        for (int j = 0; j < graph.size; j++) {
            parents[j] = -1;
            ancestors[j] = j;
            for (int e = graph.starts[order[j]]; e < graph.starts[order[j] + 1]; e++) {
                int column = columns[graph.neighbours[e]];
                int root = column < j ? root(ancestors, column) : j;
                if (root != j) {
                    parents[root] = j;
                    ancestors[root] = j;
                }
            }
        }
        return parents;
    }

    private static int root(int[] ancestors, int start) {
        int node = start;
        while (ancestors[node] != node) {
            ancestors[node] = ancestors[ancestors[node]];
            node = ancestors[node];
        }
        return node;
    }

    /** The place of each node in a postorder of a forest whose parents follow their children. */
    private static int[] postorder(int[] parents) {
        int size = parents.length;
        int[] sizes = new int[size], places = new int[size], free = new int[size];
        for (int j = 0; j < size; j++) {
            sizes[j]++;
            if (parents[j] >= 0) {
                sizes[parents[j]] += sizes[j];
            }
        }
        for (int j = size - 1, freeForRoots = size - 1; j >= 0; j--) {
            if (parents[j] < 0) {
                places[j] = freeForRoots;
                freeForRoots -= sizes[j];
            } else {
                places[j] = free[parents[j]];
                free[parents[j]] -= sizes[j];
            }
            free[j] = places[j] - 1;
        }
        return places;
    }

    /**
     * After Gilbert, Ng and Peyton. A row of the factor is the union of the paths from the matrix's entries in it up to its
     * diagonal. So each entry adds one to its path, and takes one off from where that meets the path of the entry before.
     */
    private int[] counts(Graph graph) {
        int[] columns = inverse(order), sums = new int[graph.size];
        int[] previous = new int[graph.size], ancestors = new int[graph.size];
        Arrays.fill(previous, -1);
        Arrays.setAll(ancestors, j -> j);
        for (int j = 0; j < graph.size; j++) {
            if (previous[j] < 0) {
                sums[j]++;
            }
            for (int e = graph.starts[order[j]]; e < graph.starts[order[j] + 1]; e++) {
                int row = columns[graph.neighbours[e]];
                if (row > j) {
                    sums[j]++;
                    if (previous[row] >= 0) {
                        sums[root(ancestors, previous[row])]--;
                    }
                    previous[row] = j;
                }
            }
            if (parents[j] >= 0) {
                ancestors[j] = parents[j];
                sums[parents[j]] += sums[j] - 1;
            }
        }
        return sums;
    }
}
