package io.infgmc.linalg.sparse;

import java.util.Arrays;

/** Cuts sets of elements in two, across the axis where the halves share fewest nodes. */
final class Bisection {
    private final int[][] elements;
    private final double[][] centres;
    private final boolean[] marked;

    /** Takes each element's nodes, of which negative ones are absent, and the elements' centres on each axis. */
    Bisection(int[][] elements, double[][] centres, int nodes) {
        this.elements = elements;
        this.centres = centres;
        this.marked = new boolean[nodes];
    }

    /** The middle of each group's bounding box, on each axis. Both triangles of a grid cell get the same one. */
    static double[][] centres(int[][] groups, double[][] coordinates) {
        double[][] centres = new double[coordinates.length][groups.length];
        for (int axis = 0; axis < coordinates.length; axis++) {
            for (int group = 0; group < groups.length; group++) {
                double low = Double.MAX_VALUE;
                double high = -Double.MAX_VALUE;
                for (int member : groups[group]) {
                    low = Math.min(low, coordinates[axis][member]);
                    high = Math.max(high, coordinates[axis][member]);
                }
                centres[axis][group] = 0.5 * (low + high);
            }
        }
        return centres;
    }

    /** Two non-empty parts of a set of two or more elements, each in the set's order. */
    int[][] split(int[] set) {
        int half = set.length / 2;
        int[][] best = {Arrays.copyOf(set, half), Arrays.copyOfRange(set, half, set.length)};
        int fewest = Integer.MAX_VALUE;
        for (double[] axis : centres) {
            int[][] parts = splitNearMedian(set, axis);
            // Many ties can make a cut lopsided, and lopsided cuts make a deep tree.
            if (8L * Math.min(parts[0].length, parts[1].length) >= set.length) {
                int shared = sharedNodes(parts[0], parts[1]);
                if (shared < fewest) {
                    fewest = shared;
                    best = parts;
                }
            }
        }
        return best;
    }

    private static int[][] splitNearMedian(int[] set, double[] axis) {
        double[] sorted = new double[set.length];
        for (int k = 0; k < set.length; k++) {
            sorted[k] = axis[set[k]];
        }
        Arrays.sort(sorted);
        int cut = 0;
        for (int k = 1; k < set.length; k++) {
            if (sorted[k - 1] < sorted[k] && Math.abs(set.length - 2 * k) < Math.abs(set.length - 2 * cut)) {
                cut = k;
            }
        }
        int[][] parts = {new int[cut], new int[set.length - cut]};
        int[] filled = new int[2];
        for (int element : set) {
            int side = axis[element] < sorted[cut] ? 0 : 1;
            parts[side][filled[side]++] = element;
        }
        return parts;
    }

    private int sharedNodes(int[] first, int[] second) {
        int all = mark(first, true);
        mark(second, false);
        return all - mark(first, false);
    }

    /** The number of distinct nodes in a set of elements. */
    int nodeCount(int[] set) {
        mark(set, true);
        return mark(set, false);
    }

    /** Marks or clears the nodes of a set, and counts those that changed. */
    private int mark(int[] set, boolean value) {
        int changed = 0;
        for (int element : set) {
            for (int node : elements[element]) {
                if (node >= 0 && marked[node] != value) {
                    marked[node] = value;
                    changed++;
                }
            }
        }
        return changed;
    }
}
