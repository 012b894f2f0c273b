package io.infgmc.diagnostics;

import java.util.Arrays;

/**
 * Sorts values and remembers where each came from. A radix sort orders them by their place between the least and the
 * greatest, to 22 bits; the few that share a place are then sorted among themselves.
 */
final class Sorter {
    private static final int DIGIT_BITS = 11;
    private static final int DIGITS = 1 << DIGIT_BITS;
    private static final int LAST_PLACE = DIGITS * DIGITS - 1;
    private static final int SHORT_RUN = 48;

    /** The values in rising order. */
    final double[] sorted;

    /** For each sorted value, its index in the input. */
    final int[] origins;

    /** A place in the upper half of each, an origin in the lower. */
    private final long[] keys;

    private final long[] spareKeys;
    private final int[] lowStarts = new int[DIGITS];
    private final int[] highStarts = new int[DIGITS];

    Sorter(int size) {
        sorted = new double[size];
        origins = new int[size];
        keys = new long[size];
        spareKeys = new long[size];
    }

    /** Sorts values whose differences are all finite. */
    void sort(double[] values) {
        System.arraycopy(values, 0, sorted, 0, sorted.length);
        for (int i = 0; i < origins.length; i++) {
            origins[i] = i;
        }
        sortRange(values, 0, sorted.length);
    }

    private void sortRange(double[] values, int from, int to) {
        if (to - from <= SHORT_RUN) {
            sortByInsertion(from, to);
            return;
        }
        double least = sorted[from];
        double greatest = least;
        for (int i = from; i < to; i++) {
            if (sorted[i] < least) {
                least = sorted[i];
            } else if (sorted[i] > greatest) {
                greatest = sorted[i];
            }
        }
        if (least == greatest) {
            return;
        }
        orderKeys(from, to, least, greatest - least);
        int firstDescent = to;
        for (int i = to - 1; i >= from; i--) {
            origins[i] = (int) keys[i];
            sorted[i] = values[origins[i]];
            if (i + 1 < to && sorted[i] > sorted[i + 1]) {
                firstDescent = i + 1;
            }
        }
        for (int i = firstDescent; i < to; i++) {
            if (sorted[i] < sorted[i - 1]) {
                i = sortSharedPlace(values, from, i, to) - 1;
            }
        }
    }

    /** Sorts the run of values that share their place with the one at {@code member}, and returns its end. */
    private int sortSharedPlace(double[] values, int from, int member, int to) {
        long place = keys[member] >>> Integer.SIZE;
        int start = member;
        while (start > from && keys[start - 1] >>> Integer.SIZE == place) {
            start--;
        }
        int end = member;
        while (end < to && keys[end] >>> Integer.SIZE == place) {
            end++;
        }
        sortRange(values, start, end);
        // The inner sort wrote finer places, which the next run must not mistake for its own.
        Arrays.fill(keys, start, end, place << Integer.SIZE);
        return end;
    }

    private void orderKeys(int from, int to, double least, double range) {
        Arrays.fill(lowStarts, 0);
        Arrays.fill(highStarts, 0);
        for (int i = from; i < to; i++) {
            int place = (int) ((sorted[i] - least) / range * LAST_PLACE);
            keys[i] = (long) place << Integer.SIZE | origins[i];
            lowStarts[place & (DIGITS - 1)]++;
            highStarts[place >>> DIGIT_BITS]++;
        }
        distribute(keys, spareKeys, from, to, lowStarts, Integer.SIZE);
        distribute(spareKeys, keys, from, to, highStarts, Integer.SIZE + DIGIT_BITS);
    }

    /** One stable pass. On entry {@code starts} holds the count of each digit. */
    private static void distribute(long[] source, long[] target, int from, int to, int[] starts, int shift) {
        int next = from;
        for (int digit = 0; digit < DIGITS; digit++) {
            int count = starts[digit];
            starts[digit] = next;
            next += count;
        }
        for (int i = from; i < to; i++) {
            target[starts[(int) (source[i] >>> shift) & (DIGITS - 1)]++] = source[i];
        }
    }

    private void sortByInsertion(int from, int to) {
        for (int i = from + 1; i < to; i++) {
            double value = sorted[i];
            int origin = origins[i];
            int j = i;
            for (; j > from && sorted[j - 1] > value; j--) {
                sorted[j] = sorted[j - 1];
                origins[j] = origins[j - 1];
            }
            sorted[j] = value;
            origins[j] = origin;
        }
    }

    /** The quantile by linear interpolation: type 7 of Hyndman and Fan (1996), rounded as R rounds it. */
    double quantile(double probability) {
        double rank = 1 + (sorted.length - 1) * probability;
        int below = (int) rank;
        double share = rank - below;
        if (share == 0 || sorted[below] == sorted[below - 1]) {
            return sorted[below - 1];
        }
        return (1 - share) * sorted[below - 1] + share * sorted[below];
    }
}
