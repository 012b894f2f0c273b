package io.infgmc.linalg.frontal;

import java.util.Arrays;

/** Adjacency lists in compressed rows. A vertex or an edge of a coarse graph weighs as much as those that it stands for. */
final class Graph {
    final int size;
    final int[] starts;
    final int[] neighbours;
    final int[] weights;
    final int[] edgeWeights;

    Graph(int[] starts, int[] neighbours, int[] weights, int[] edgeWeights) {
        size = weights.length;
        this.starts = starts;
        this.neighbours = neighbours;
        this.weights = weights;
        this.edgeWeights = edgeWeights;
    }

    static Graph of(int[] starts, int[] neighbours) {
        return new Graph(starts, neighbours, ones(starts.length - 1), ones(starts[starts.length - 1]));
    }

    private static int[] ones(int length) {
        int[] ones = new int[length];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** The graph among the given vertices. {@code local} is scratch space that holds -1 for each vertex, before and after. */
    Graph among(int[] vertices, int[] local) {
        int most = 0;
        for (int i = 0; i < vertices.length; i++) {
            local[vertices[i]] = i;
            most += starts[vertices[i] + 1] - starts[vertices[i]];
        }
        int[] partStarts = new int[vertices.length + 1], kept = new int[most];
        int count = 0;
        for (int i = 0; i < vertices.length; i++) {
            for (int e = starts[vertices[i]]; e < starts[vertices[i] + 1]; e++) {
                if (local[neighbours[e]] >= 0) {
                    kept[count++] = local[neighbours[e]];
                }
            }
            partStarts[i + 1] = count;
        }
        for (int vertex : vertices) {
            local[vertex] = -1;
        }
        return new Graph(partStarts, kept, ones(vertices.length), edgeWeights);
    }

    /** All vertices, breadth first from the seed, and then from any vertex that it does not reach. */
    int[] breadthFirst(int seed) {
        int[] queue = new int[size];
        boolean[] seen = new boolean[size];
        queue[0] = seed;
        seen[seed] = true;
        for (int head = 0, tail = 1, unseen = 0; tail < size; head++) {
            if (head == tail) {
                while (seen[unseen]) {
                    unseen++;
                }
                seen[unseen] = true;
                queue[tail++] = unseen;
            }
            for (int e = starts[queue[head]]; e < starts[queue[head] + 1]; e++) {
                if (!seen[neighbours[e]]) {
                    seen[neighbours[e]] = true;
                    queue[tail++] = neighbours[e];
                }
            }
        }
        return queue;
    }
}
