package io.infgmc.linalg.frontal;

import java.util.Arrays;
import java.util.SplittableRandom;

/** A graph of about half the size, made by joining pairs of vertices along heavy edges. */
final class Coarsening {
    /** Vertices choose their mates in an order that is random only within such a window, which keeps to the cache. */
    private static final int WINDOW = 512;

    final Graph coarse;
    /** The coarse vertex of each fine one. */
    final int[] joined;

    Coarsening(Graph fine, int heaviest, SplittableRandom random) {
        int[] mates = match(fine, heaviest, random);
        joined = new int[fine.size];
        int count = 0;
        for (int v = 0; v < fine.size; v++) {
            joined[v] = mates[v] >= v ? count++ : joined[mates[v]];
        }
        coarse = contract(fine, mates, joined, count);
    }

    private static int[] match(Graph graph, int heaviest, SplittableRandom random) {
        int[] turns = new int[graph.size], mates = new int[graph.size];
        for (int v = 0; v < graph.size; v++) {
            int other = v - random.nextInt(v % WINDOW + 1);
            turns[v] = turns[other];
            turns[other] = v;
        }
        Arrays.fill(mates, -1);
        for (int v : turns) {
            if (mates[v] < 0) {
                int mate = freeNeighbour(graph, v, mates, heaviest - graph.weights[v]);
                mates[v] = mate;
                mates[mate] = v;
            }
        }
        return mates;
    }

    /** The unmatched neighbour that is tied most strongly for its weight, or else the vertex itself. */
    private static int freeNeighbour(Graph graph, int v, int[] mates, int heaviest) {
        int best = v;
        long bestTie = 0, bestWeight = 1;
        for (int e = graph.starts[v]; e < graph.starts[v + 1]; e++) {
            int u = graph.neighbours[e];
            if (mates[u] < 0 && graph.weights[u] <= heaviest) {
                long tie = graph.edgeWeights[e];
                if (tie * bestWeight > bestTie * graph.weights[u]) {
                    best = u;
                    bestTie = tie;
                    bestWeight = graph.weights[u];
                }
            }
        }
        return best;
    }

    private static Graph contract(Graph fine, int[] mates, int[] joined, int count) {
        int[] starts = new int[count + 1], weights = new int[count], listedAt = new int[count];
        int[] neighbours = new int[fine.starts[fine.size]], edgeWeights = new int[neighbours.length];
        Arrays.fill(listedAt, -1);
        int end = 0;
        for (int v = 0; v < fine.size; v++) {
            if (mates[v] < v) {
                continue;
            }
            int pair = joined[v], start = end;
            for (int member = v; member >= 0; member = member == mates[v] ? -1 : mates[v]) {
                weights[pair] += fine.weights[member];
                for (int e = fine.starts[member]; e < fine.starts[member + 1]; e++) {
                    int other = joined[fine.neighbours[e]];
                    if (other != pair) {
                        if (listedAt[other] < start) {
                            listedAt[other] = end;
                            neighbours[end++] = other;
                        }
                        edgeWeights[listedAt[other]] += fine.edgeWeights[e];
                    }
                }
            }
            starts[pair + 1] = end;
        }
        return new Graph(starts, neighbours, weights, edgeWeights);
    }
}
