package io.infgmc.geometry;

import java.io.Serializable;

/** Keeps the eigenvalues above a threshold, up to a number of them. */
public record Truncation(double threshold, int maxRank) implements Serializable {
    /** Every positive eigenvalue. */
    public static final Truncation NONE = new Truncation(0, Integer.MAX_VALUE);

    /** How many of these descending eigenvalues are kept. */
    public int rankOf(double[] eigenvalues) {
        int rank = 0;
        while (rank < Math.min(maxRank, eigenvalues.length) && eigenvalues[rank] > threshold) {
            rank++;
        }
        return rank;
    }

    /** The rule for untempered eigenvalues that applies this one to the tempered ones. */
    public Truncation beforeTempering(double temperature) {
        return new Truncation(threshold / temperature, maxRank);
    }

    Truncation atLeast(double floor) {
        return new Truncation(Math.max(threshold, floor), maxRank);
    }
}
