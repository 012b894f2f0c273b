package io.infgmc.prior.neighbours;

import java.util.Arrays;

/**
 * The conditionals of a range of ranks, packed for products. Its points get the same range of slots in a work vector,
 * but in the order of a k-d tree, as far as that keeps each after its neighbours: they then share cache lines.
 *
 * <p>Single precision halves the weights' memory. They define the covariance, so draws and products still agree.
 */
final class Band {
    private static final int UNPLACED = -1;

    private final int first;
    private final int[] starts;
    private final int[] neighbours;
    private final float[] weights;
    private final double[] sds;

    /**
     * Conditions the sites from rank {@code first} to the tree's last.
     *
     * @param slots by rank: given for the earlier sites, and filled in for these
     */
    Band(BoxTree tree, Conditioner conditioner, int first, int[] slots) {
        this.first = first;
        Conditional[] conditionals = new Conditional[tree.count() - first];
        int entries = 0;
        for (int place = 0; place < tree.count(); place++) {
            int row = tree.siteAt(place) - first;
            if (row >= 0) {
                conditionals[row] = conditioner.condition(place);
                entries += conditionals[row].neighbours().length;
            }
        }
        starts = new int[conditionals.length + 1];
        neighbours = new int[entries];
        weights = new float[entries];
        sds = new double[conditionals.length];
        pack(tree, conditionals, slots);
    }

    /** A depth-first walk, with its own stack because a chain of neighbours can be long. */
    private void pack(BoxTree tree, Conditional[] conditionals, int[] slots) {
        Arrays.fill(slots, first, tree.count(), UNPLACED);
        int[] waiting = new int[conditionals.length];
        int rows = 0;
        for (int place = 0; place < tree.count(); place++) {
            waiting[0] = tree.siteAt(place);
            int top = slots[waiting[0]] == UNPLACED ? 0 : -1;
            while (top >= 0) {
                Conditional conditional = conditionals[waiting[top] - first];
                int needed = firstUnplaced(conditional.neighbours(), slots);
                if (needed >= 0) {
                    waiting[++top] = needed;
                } else {
                    slots[waiting[top--]] = first + rows;
                    store(rows++, conditional, slots);
                }
            }
        }
    }

    private static int firstUnplaced(int[] ranks, int[] slots) {
        for (int rank : ranks) {
            if (slots[rank] == UNPLACED) {
                return rank;
            }
        }
        return -1;
    }

    private void store(int row, Conditional conditional, int[] slots) {
        int at = starts[row];
        for (int k = 0; k < conditional.neighbours().length; k++, at++) {
            neighbours[at] = slots[conditional.neighbours()[k]];
            weights[at] = conditional.weights()[k];
        }
        starts[row + 1] = at;
        sds[row] = conditional.sd();
    }

    int entries() {
        return neighbours.length;
    }

    long bytes() {
        return (long) (Integer.BYTES + Float.BYTES) * entries() + (long) (Integer.BYTES + Double.BYTES) * sds.length;
    }

    /** Turns this band's normals into values, given the values of the earlier bands. */
    void colour(double[] work) {
        for (int row = 0; row < sds.length; row++) {
            double even = sds[row] * work[first + row];
            double odd = 0;
            int at = starts[row];
            int end = starts[row + 1];
            for (; at + 1 < end; at += 2) {
                even += weights[at] * work[neighbours[at]];
                odd += weights[at + 1] * work[neighbours[at + 1]];
            }
            if (at < end) {
                even += weights[at] * work[neighbours[at]];
            }
            work[first + row] = even + odd;
        }
    }

    /** The transpose of {@link #colour}. */
    void colourTransposed(double[] work) {
        for (int row = sds.length - 1; row >= 0; row--) {
            double value = work[first + row];
            if (value != 0) {
                work[first + row] = sds[row] * value;
                for (int at = starts[row]; at < starts[row + 1]; at++) {
                    work[neighbours[at]] += weights[at] * value;
                }
            }
        }
    }
}
