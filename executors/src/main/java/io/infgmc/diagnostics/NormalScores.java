package io.infgmc.diagnostics;

import org.apache.commons.statistics.distribution.NormalDistribution;

/** Replaces S values by Φ⁻¹((rank - 3/8) / (S + 1/4)), tied values sharing their mean rank (Blom 1958). */
final class NormalScores {
    private final int size;

    /** Indexed by the sum of a tie's first and last positions, from 0. */
    private final double[] scores;

    private final double[] sorted;
    private final int[] origins;
    private final double[] distances;
    private final int[] distanceOrigins;
    private final int[] tieStarts;

    NormalScores(int size) {
        this.size = size;
        scores = new double[2 * size - 1];
        NormalDistribution normal = NormalDistribution.of(0, 1);
        for (int k = 0; k < size - 1; k++) {
            scores[k] = normal.inverseCumulativeProbability((0.5 * k + 0.625) / (size + 0.25));
            scores[scores.length - 1 - k] = -scores[k];
        }
        sorted = new double[size];
        origins = new int[size];
        distances = new double[size];
        distanceOrigins = new int[size];
        tieStarts = new int[size];
    }

    /** Takes the order of the first S values that the sorter was given. */
    void load(Sorter sorter) {
        int count = 0;
        for (int i = 0; i < sorter.origins.length; i++) {
            if (sorter.origins[i] < size) {
                sorted[count] = sorter.sorted[i];
                origins[count++] = sorter.origins[i];
            }
        }
    }

    /** Writes each value's score at its original index. */
    void ofValues(double[] result) {
        assign(sorted, origins, result);
    }

    /** Likewise for the distances from a centre. They fall and then rise, so a merge from both ends sorts them. */
    void ofDistances(double centre, double[] result) {
        int low = 0;
        int high = size - 1;
        for (int i = size - 1; i >= 0; i--) {
            // The sign bit picks the end, since a branch here would be mispredicted half of the time.
            double excess = Math.abs(sorted[low] - centre) - Math.abs(sorted[high] - centre);
            int takeHigh = (int) (Double.doubleToRawLongBits(excess) >>> 63);
            int taken = low + (-takeHigh & (high - low));
            distances[i] = Math.abs(sorted[taken] - centre);
            distanceOrigins[i] = origins[taken];
            low += 1 - takeHigh;
            high -= takeHigh;
        }
        assign(distances, distanceOrigins, result);
    }

    /** Without branches, since every rejected move makes a tie, and none can be foreseen. */
    private void assign(double[] rising, int[] indices, double[] result) {
        for (int i = 1, first = 0; i < size; i++) {
            int rises = (int) (-Double.doubleToRawLongBits(Math.abs(rising[i] - rising[i - 1])) >> 63);
            first = Math.max(first, i & rises);
            tieStarts[i] = first;
        }
        for (int i = size - 1, last = i; i >= 0; i--) {
            int first = tieStarts[i];
            result[indices[i]] = scores[first + last];
            int tied = (first - i) >> 31;
            last = (last & tied) | ((i - 1) & ~tied);
        }
    }
}
