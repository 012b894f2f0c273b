package io.infgmc.linalg.sparse;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Patches of a mesh whose elements are joined in the same way, so that one sequence of operations condenses them all.
 *
 * @param elements each element's nodes, numbered within a patch
 */
record PatchShape(int[][] elements, List<Patch> patches) {
    /** Larger patches leave the cache, and delay too many nodes of the mesh's boundary. */
    private static final int MAX_ELEMENTS = 256;

    private static final double MIN_LANE_USE = 0.7;

    /** A patch's elements and nodes, by their numbers in the mesh. */
    record Patch(int[] elements, int[] nodes) {}

    /**
     * Halves the mesh until its patches are small and repeat often enough to fill the lanes. On an irregular mesh that
     * ends at an element or two, which leaves all the work to the skeleton.
     */
    static List<PatchShape> cover(int[][] elements, double[][] centres, int nodes, int lanes) {
        Bisection bisection = new Bisection(elements, centres, nodes);
        List<int[]> sets = List.of(IntStream.range(0, elements.length).toArray());
        while (true) {
            int largest = sets.stream().mapToInt(set -> set.length).max().orElseThrow();
            if (largest <= MAX_ELEMENTS) {
                List<PatchShape> shapes = classify(sets, elements, nodes);
                long slots = shapes.stream()
                        .mapToLong(shape -> (long) shape.batches(lanes) * lanes * shape.elements.length)
                        .sum();
                if (largest == 1 || elements.length >= MIN_LANE_USE * slots) {
                    return shapes;
                }
            }
            sets = sets.stream()
                    .flatMap(set -> Arrays.stream(set.length > 1 ? bisection.split(set) : new int[][] {set}))
                    .toList();
        }
    }

    private static List<PatchShape> classify(List<int[]> sets, int[][] elements, int nodes) {
        Map<IntBuffer, PatchShape> shapes = new LinkedHashMap<>();
        int size = elements[0].length;
        int[] local = new int[nodes];
        Arrays.fill(local, -1);
        for (int[] set : sets) {
            int[] joins = new int[set.length * size];
            int[] members = new int[joins.length];
            int count = 0;
            for (int k = 0; k < joins.length; k++) {
                int node = elements[set[k / size]][k % size];
                if (local[node] < 0) {
                    members[count] = node;
                    local[node] = count++;
                }
                joins[k] = local[node];
            }
            for (int k = 0; k < count; k++) {
                local[members[k]] = -1;
            }
            shapes.computeIfAbsent(IntBuffer.wrap(joins), key -> new PatchShape(rows(joins, size), new ArrayList<>()))
                    .patches
                    .add(new Patch(set, Arrays.copyOf(members, count)));
        }
        return List.copyOf(shapes.values());
    }

    private static int[][] rows(int[] flat, int size) {
        int[][] rows = new int[flat.length / size][];
        Arrays.setAll(rows, row -> Arrays.copyOfRange(flat, row * size, (row + 1) * size));
        return rows;
    }

    int batches(int lanes) {
        return (patches.size() + lanes - 1) / lanes;
    }

    /** The order within a patch. A node is kept for the skeleton if, in any patch, it is fixed or has other elements. */
    AssemblyTree order(double[][] centres, int[] degree, boolean[] fixed) {
        Patch first = patches.get(0);
        int[] localDegree = AssemblyTree.degrees(elements, first.nodes().length);
        boolean[] kept = new boolean[localDegree.length];
        for (Patch patch : patches) {
            for (int k = 0; k < kept.length; k++) {
                kept[k] |= fixed[patch.nodes()[k]] || degree[patch.nodes()[k]] > localDegree[k];
            }
        }
        double[][] localCentres = new double[centres.length][elements.length];
        for (int axis = 0; axis < centres.length; axis++) {
            for (int k = 0; k < elements.length; k++) {
                localCentres[axis][k] = centres[axis][first.elements()[k]];
            }
        }
        return new AssemblyTree(elements, localCentres, kept, 0);
    }
}
