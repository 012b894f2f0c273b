package io.infgmc.linalg.frontal;

import java.util.Arrays;

/** Groups the factor's columns into dense blocks. It stores some zeros where that spares more work than it makes. */
final class Amalgamation {
    /** The most columns of a block: enough to amortise an update, few enough for its operands to stay in the cache. */
    private static final int WIDEST = 48;

    /** What a block costs beyond its entries, counted in entries. */
    private static final int BLOCK_COST = 32;

    /** The vertex of each column, in an order with the same fill as the tree's. */
    final int[] order;
    /** The first column of each block, and then the number of columns. */
    final int[] firstColumns;

    private final EliminationTree tree;
    /** A group is named by its last column, and only that has a width. */
    private final int[] widths;

    private final int[] mergedInto;

    Amalgamation(EliminationTree tree) {
        this.tree = tree;
        int size = tree.order.length;
        widths = new int[size];
        mergedInto = new int[size];
        Arrays.fill(widths, 1);
        Arrays.setAll(mergedInto, j -> j);
        for (int j = 0; j + 1 < size; j++) {
            if (tree.parents[j] == j + 1 && tree.counts[j] == tree.counts[j + 1] + 1) {
                merge(j, j + 1);
            }
        }
        resolve();
        mergeWhereCheaper();
        resolve();

        order = new int[size];
        int[] next = new int[size], firsts = new int[size + 1];
        int blocks = 0;
        for (int j = 0, column = 0; j < size; column += widths[j++]) {
            next[j] = column;
            for (int offset = 0; offset < widths[j]; offset += WIDEST) {
                firsts[blocks++] = column + offset;
            }
        }
        firsts[blocks] = size;
        firstColumns = Arrays.copyOf(firsts, blocks + 1);
        for (int j = 0; j < size; j++) {
            order[next[mergedInto[j]]++] = tree.order[j];
        }
    }

    private void merge(int child, int parent) {
        mergedInto[child] = parent;
        widths[parent] += widths[child];
        widths[child] = 0;
    }

    private void resolve() {
        for (int j = mergedInto.length - 1; j >= 0; j--) {
            mergedInto[j] = mergedInto[mergedInto[j]];
        }
    }

    /** From the leaves up, each group takes in the child that saves most, for as long as one saves anything. */
    private void mergeWhereCheaper() {
        int[] firstChild = new int[widths.length], sibling = new int[widths.length];
        Arrays.fill(firstChild, -1);
        for (int group = 0; group < widths.length; group++) {
            if (widths[group] == 0) {
                continue;
            }
            for (int child; (child = bestChild(group, firstChild[group], sibling)) >= 0; ) {
                merge(child, group);
            }
            if (tree.parents[group] >= 0) {
                int parent = mergedInto[tree.parents[group]];
                sibling[group] = firstChild[parent];
                firstChild[parent] = group;
            }
        }
    }

    private int bestChild(int group, int first, int[] sibling) {
        int best = -1;
        long most = 0;
        for (int child = first; child >= 0; child = sibling[child]) {
            if (widths[child] > 0) {
                long saving = cost(child, widths[child])
                        + cost(group, widths[group])
                        - cost(group, widths[group] + widths[child]);
                if (saving > most) {
                    most = saving;
                    best = child;
                }
            }
        }
        return best;
    }

    private long cost(int group, int width) {
        long padded = Blocks.padded(width), border = tree.counts[group] - 1L;
        return padded * (padded / 2 + border) + BLOCK_COST;
    }
}
