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

    private void assign(double[] rising, int[] indices, double[] result) {
        int first = 0;
        while (first < size) {
            int last = first;
            while (last + 1 < size && rising[last + 1] == rising[first]) {
                last++;
            }
            double score = scores[first + last];
            result[indices[first++]] = score;
            while (first <= last) {
                result[indices[first++]] = score;
            }
        }
    }
}
