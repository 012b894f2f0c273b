package io.infgmc.prior.neighbours;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The conditionals of a range of ranks, packed for products. Its points get the same range of slots in a work vector,
 * but in the order of a k-d tree, as far as that keeps each after its neighbours: they then share cache lines.
 *
 * <p>Single precision halves the weights' memory. They define the covariance, so draws and products still agree.
 */
final class Band {
    /** Rows are padded with zeros to a multiple of this, so that the loops over them need no remainders. */
    static final int GROUP = 4;

    private static final int UNPLACED = -1;
    private static final int PLACES_PER_TASK = 2048;

    private final int first;
    private final int links;
    private final int[] starts;
    private final int[] neighbours;
    private final float[] weights;
    private final double[] sds;

    /**
     * Conditions the sites from rank {@code first} to the tree's last.
     *
     * @param slots by rank: given for the earlier sites, and filled in for these
     */
    Band(BoxTree tree, Supplier<Conditioner> conditioners, int first, int[] slots) {
        this.first = first;
        Conditional[] conditionals = condition(tree, conditioners, first);
        int entries = Arrays.stream(conditionals).mapToInt(Band::padded).sum();
        links = Arrays.stream(conditionals)
                .mapToInt(row -> row.neighbours().length)
                .sum();
        starts = new int[conditionals.length + 1];
        neighbours = new int[entries];
        weights = new float[entries];
        sds = new double[conditionals.length];
        pack(tree, conditionals, slots);
    }

    /** No conditional depends on another, so they are shared among the cores. */
    private static Conditional[] condition(BoxTree tree, Supplier<Conditioner> conditioners, int first) {
        Conditional[] conditionals = new Conditional[tree.count() - first];
        IntStream.rangeClosed(0, (tree.count() - 1) / PLACES_PER_TASK)
                .parallel()
                .forEach(task -> {
                    Conditioner conditioner = conditioners.get();
                    int end = Math.min(tree.count(), (task + 1) * PLACES_PER_TASK);
                    for (int place = task * PLACES_PER_TASK; place < end; place++) {
                        if (tree.siteAt(place) >= first) {
                            conditionals[tree.siteAt(place) - first] = conditioner.condition(place);
                        }
                    }
                });
        return conditionals;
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
        starts[row + 1] = starts[row] + padded(conditional);
        Arrays.fill(neighbours, at, starts[row + 1], first + row);
        sds[row] = conditional.sd();
    }

    private static int padded(Conditional conditional) {
        return (conditional.neighbours().length + GROUP - 1) / GROUP * GROUP;
    }

    /** How many neighbours its points have in all. */
    int links() {
        return links;
    }

    long bytes() {
        return (long) (Integer.BYTES + Float.BYTES) * neighbours.length
                + (long) (Integer.BYTES + Double.BYTES) * sds.length;
    }

    /** Turns this band's normals into values, given the values of the earlier bands. */
    void colour(double[] work) {
        for (int row = 0; row < sds.length; row++) {
            double sum = sds[row] * work[first + row];
            for (int at = starts[row], end = starts[row + 1]; at != end; at += GROUP) {
                sum += (weights[at] * work[neighbours[at]] + weights[at + 1] * work[neighbours[at + 1]])
                        + (weights[at + 2] * work[neighbours[at + 2]] + weights[at + 3] * work[neighbours[at + 3]]);
            }
            work[first + row] = sum;
        }
    }

    /** The transpose of {@link #colour}. */
    void colourTransposed(double[] work) {
        for (int row = sds.length - 1; row >= 0; row--) {
            double value = work[first + row];
            if (value != 0) {
                work[first + row] = sds[row] * value;
                for (int at = starts[row], end = starts[row + 1]; at != end; at += GROUP) {
                    work[neighbours[at]] += weights[at] * value;
                    work[neighbours[at + 1]] += weights[at + 1] * value;
                    work[neighbours[at + 2]] += weights[at + 2] * value;
                    work[neighbours[at + 3]] += weights[at + 3] * value;
                }
            }
        }
    }
}
