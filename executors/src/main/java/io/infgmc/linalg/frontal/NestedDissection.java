package io.infgmc.linalg.frontal;

import java.util.Arrays;
import java.util.Comparator;

/** An order of elimination in which each separator follows the two parts that it separates. */
final class NestedDissection {
    private static final int LEAF = 64;

    private final Graph graph;
    private final double[][] coordinates;
    private final CutSearch search;
    private final int[] order;
    private final int[] local;

    private NestedDissection(Graph graph, double[][] coordinates) {
        this.graph = graph;
        this.coordinates = coordinates;
        search = new CutSearch(graph.size);
        order = graph.size == 0 ? new int[0] : graph.breadthFirst(0);
        local = new int[graph.size];
        Arrays.fill(local, -1);
    }

    /** The vertices in the order of their elimination. */
    static int[] order(Graph graph, double[][] coordinates) {
        var dissection = new NestedDissection(graph, coordinates);
        dissection.dissect(0, graph.size);
        return dissection.order;
    }

    private void dissect(int first, int end) {
        // Only the smaller side recurses, so lopsided cuts cannot overflow the stack.
        int from = first, to = end;
        while (to - from > LEAF) {
            int[] sizes = separate(from, to);
            if (sizes[0] == 0 || sizes[1] == 0) {
                return; // Nearly all are joined to all, so any order will do.
            }
            // A separator fills in, so a hopeless one shows before the rest is ordered.
            Blocks.requireArray((long) sizes[Cut.SEPARATOR] * sizes[Cut.SEPARATOR] / 2);
            int middle = from + sizes[0], separator = middle + sizes[1];
            sortInSpace(separator, to);
            if (sizes[0] < sizes[1]) {
                dissect(from, middle);
                from = middle;
                to = separator;
            } else {
                dissect(middle, separator);
                to = middle;
            }
        }
        int[] leaf = MinimumDegree.order(graph, Arrays.copyOfRange(order, from, to), local);
        System.arraycopy(leaf, 0, order, from, leaf.length);
    }

    /** Rearranges a range of the order into two sides and their separator, and gives the sizes of the three. */
    private int[] separate(int from, int to) {
        int[] vertices = Arrays.copyOfRange(order, from, to);
        double[][] places = new double[coordinates.length][vertices.length];
        for (int axis = 0; axis < places.length; axis++) {
            for (int i = 0; i < vertices.length; i++) {
                places[axis][i] = coordinates[axis][vertices[i]];
            }
        }
        Cut cut = search.best(graph.among(vertices, local), places);
        int[] next = {from, from + cut.weights[0], to - cut.weights[Cut.SEPARATOR]};
        for (int i = 0; i < vertices.length; i++) {
            order[next[cut.sides[i]]++] = vertices[i];
        }
        return cut.weights;
    }

    /** Halves a separator again and again across its longest axis, so that a part touches few runs of its columns. */
    private void sortInSpace(int from, int to) {
        if (to - from < 3) {
            return;
        }
        double[] along = Arrays.stream(coordinates)
                .max(Comparator.comparingDouble(axis -> extent(axis, from, to)))
                .orElseThrow();
        Integer[] vertices = new Integer[to - from];
        Arrays.setAll(vertices, i -> order[from + i]);
        Arrays.sort(vertices, Comparator.comparingDouble(v -> along[v]));
        for (int i = from; i < to; i++) {
            order[i] = vertices[i - from];
        }
        if (to - from > 8) {
            sortInSpace(from, (from + to) / 2);
            sortInSpace((from + to) / 2, to);
        }
    }

    private double extent(double[] along, int from, int to) {
        double least = Double.POSITIVE_INFINITY, most = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            least = Math.min(least, along[order[i]]);
            most = Math.max(most, along[order[i]]);
        }
        return most - least;
    }
}
