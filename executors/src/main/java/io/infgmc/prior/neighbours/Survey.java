package io.infgmc.prior.neighbours;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Compares whole columns of a root's correlations with the kernel, and keeps the largest errors. The columns are spread
 * over the ranks, and so over all scales. Errors cluster, so each column leads on to that of its worst row.
 */
final class Survey {
    private static final int LEAST_COLUMNS = 48;

    /** A small root gets more columns, up to this many entries in all. */
    private static final int ENTRIES = 1 << 19;

    private static final double GOLDEN = 0.6180339887498949;

    private final KernelTable kernel;
    private double correlationError;
    private double sdError;

    Survey(KernelTable kernel) {
        this.kernel = kernel;
    }

    double correlationError() {
        return correlationError;
    }

    double sdError() {
        return sdError;
    }

    /** Looks at the sites of a root's last band, which begins at rank {@code first}. */
    void inspect(Root root, int first, Sites ranked, int[] slots) {
        int size = root.size();
        int[] ranks = new int[size];
        for (int rank = 0; rank < size; rank++) {
            ranks[slots[rank]] = rank;
        }
        Sites sites = ranked.select(ranks, size);
        double[] column = new double[size];
        BitSet seen = new BitSet(size);
        int columns = Math.max(LEAST_COLUMNS, ENTRIES / size);
        for (int k = 0; k < columns && seen.cardinality() < columns; k++) {
            int offset = columns >= size - first ? k % (size - first) : (int) (k * GOLDEN % 1 * (size - first));
            for (int slot = slots[first + offset]; !seen.get(slot); slot = compare(root, sites, slot, column)) {
                seen.set(slot);
            }
        }
    }

    /** Gives the row with the largest error. */
    private int compare(Root root, Sites sites, int slot, double[] column) {
        Arrays.fill(column, 0);
        column[slot] = 1;
        root.correlate(column);
        int worst = slot;
        double largest = 0;
        for (int row = 0; row < column.length; row++) {
            double error = Math.abs(column[row] - kernel.at(sites.squaredDistance(slot, row)));
            if (!(error <= largest)) {
                worst = row;
                largest = error;
            }
        }
        correlationError = Math.max(correlationError, largest);
        sdError = Math.max(sdError, Math.abs(Math.sqrt(column[slot]) - 1));
        return worst;
    }
}
