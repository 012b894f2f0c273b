package io.infgmc.linalg.frontal;

/** Two sides of a graph, 0 and 1, that no edge joins, and the separator between them. */
final class Cut {
    static final byte SEPARATOR = 2;

    final Graph graph;
    final byte[] sides;
    final int[] weights = new int[3];

    Cut(Graph graph, byte[] sides) {
        this.graph = graph;
        this.sides = sides;
        for (int v = 0; v < graph.size; v++) {
            weights[sides[v]] += graph.weights[v];
        }
    }

    /** Separates side 0 from side 1 by the vertices of side 1 that touch it. */
    static Cut between(Graph graph, byte[] sides) {
        for (int v = 0; v < graph.size; v++) {
            for (int e = graph.starts[v]; sides[v] == 1 && e < graph.starts[v + 1]; e++) {
                if (sides[graph.neighbours[e]] == 0) {
                    sides[v] = SEPARATOR;
                }
            }
        }
        return new Cut(graph, sides);
    }

    /** Lower is better: a light separator between even sides. It is infinite if a side is empty. */
    double cost() {
        return (weights[SEPARATOR] + 0.1) / ((double) weights[0] * weights[1]);
    }

    Cut orBetter(Cut other) {
        return other.cost() < cost() ? other : this;
    }

    void move(int vertex, int side) {
        weights[sides[vertex]] -= graph.weights[vertex];
        weights[side] += graph.weights[vertex];
        sides[vertex] = (byte) side;
    }

    /** The same cut of the graph that this one's was coarsened from. */
    Cut projected(Graph fine, int[] joined) {
        byte[] fineSides = new byte[fine.size];
        for (int v = 0; v < fine.size; v++) {
            fineSides[v] = sides[joined[v]];
        }
        return new Cut(fine, fineSides);
    }
}
