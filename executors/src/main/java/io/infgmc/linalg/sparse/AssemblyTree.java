package io.infgmc.linalg.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A nested-dissection order for a sum of element matrices. The elements are halved again and again, and a node is
 * eliminated in the smallest part that holds all its elements.
 */
final class AssemblyTree {
    /**
     * One step of the elimination.
     *
     * @param nodes the nodes of its dense matrix in the order of elimination, so its pivots come first
     * @param pivots how many it eliminates; only the root may have none
     * @param elements the elements that are added to it
     * @param children the fronts whose Schur complements are added to it
     */
    record Front(int[] nodes, int pivots, int[] elements, List<Front> children) {}

    private final int[][] elements;
    private final boolean[] kept;
    private final int leafNodes;
    private final Bisection bisection;
    private final int[] degree;
    private final int[] seen;
    private final int[] position;
    private final int[] order;
    private final List<Front> fronts = new ArrayList<>();
    private int placed;

    /**
     * @param elements each element's nodes, of which negative ones are absent
     * @param centres the elements' positions, one array for each axis
     * @param kept the nodes that are ordered last and never eliminated
     * @param leafNodes a part with no more nodes than this is not halved
     */
    AssemblyTree(int[][] elements, double[][] centres, boolean[] kept, int leafNodes) {
        this.elements = elements;
        this.kept = kept;
        this.leafNodes = leafNodes;
        bisection = new Bisection(elements, centres, kept.length);
        degree = degrees(elements, kept.length);
        seen = new int[kept.length];
        position = new int[kept.length];
        order = new int[kept.length];
        Arrays.fill(position, -1);
        dissect(IntStream.range(0, elements.length).toArray(), true);
        for (int node = 0; node < kept.length; node++) {
            if (kept[node]) {
                place(node);
            }
        }
        for (Front front : fronts) {
            int[] nodes = front.nodes();
            Arrays.setAll(nodes, k -> position[nodes[k]]);
            Arrays.sort(nodes);
            Arrays.setAll(nodes, k -> order[nodes[k]]);
        }
    }

    /** The fronts, each after its children; the last is the root. */
    List<Front> fronts() {
        return List.copyOf(fronts);
    }

    /** A node's place in the order of elimination, or -1 if no element has it. */
    int position(int node) {
        return position[node];
    }

    /** How many elements have each node. */
    static int[] degrees(int[][] elements, int nodes) {
        int[] degree = new int[nodes];
        for (int[] element : elements) {
            for (int node : element) {
                if (node >= 0) {
                    degree[node]++;
                }
            }
        }
        return degree;
    }

    /** What a part hands to the part above it: its own front or, if it has no pivots, what that would have summed. */
    private record Summands(int[] elements, List<Front> fronts) {}

    private Summands dissect(int[] set, boolean root) {
        int[] loose = set;
        List<Front> children = new ArrayList<>();
        if (set.length > 1 && bisection.nodeCount(set) > leafNodes) {
            int[][] halves = bisection.split(set);
            Summands first = dissect(halves[0], false);
            Summands second = dissect(halves[1], false);
            loose = Arrays.copyOf(first.elements(), first.elements().length + second.elements().length);
            System.arraycopy(second.elements(), 0, loose, first.elements().length, second.elements().length);
            children.addAll(first.fronts());
            children.addAll(second.fronts());
        }
        int[] open = countOpenNodes(set);
        int before = placed;
        for (int node : open) {
            if (seen[node] == degree[node] && !kept[node]) {
                place(node);
            }
            seen[node] = 0;
        }
        if (placed == before && !root) {
            return new Summands(loose, children);
        }
        Front front = new Front(open, placed - before, loose, List.copyOf(children));
        fronts.add(front);
        return new Summands(new int[0], List.of(front));
    }

    /** The set's nodes that are not yet eliminated, ascending, with their elements counted in {@code seen}. */
    private int[] countOpenNodes(int[] set) {
        IntStream.Builder open = IntStream.builder();
        for (int element : set) {
            for (int node : elements[element]) {
                if (node >= 0 && position[node] < 0 && seen[node]++ == 0) {
                    open.add(node);
                }
            }
        }
        return open.build().sorted().toArray();
    }

    private void place(int node) {
        order[placed] = node;
        position[node] = placed++;
    }
}
