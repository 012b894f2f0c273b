package io.infgmc.jobs.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Thinning for display. */
final class Spacing {
    private Spacing() {}

    /** At most {@code most} evenly spaced indices below {@code count}, ascending, with the first and the last. */
    static int[] evenly(int count, int most) {
        int kept = Math.min(count, most);
        return IntStream.range(0, kept)
                .map(k -> (int) Math.round((double) k * (count - 1) / Math.max(1, kept - 1)))
                .toArray();
    }

    static <T> List<T> evenly(List<T> all, int most) {
        return pick(all, evenly(all.size(), most));
    }

    static double[] evenly(double[] all, int most) {
        return pick(all, evenly(all.length, most));
    }

    static <T> List<T> pick(List<T> all, int[] indices) {
        return Arrays.stream(indices).mapToObj(all::get).toList();
    }

    static double[] pick(double[] all, int[] indices) {
        return Arrays.stream(indices).mapToDouble(index -> all[index]).toArray();
    }
}
