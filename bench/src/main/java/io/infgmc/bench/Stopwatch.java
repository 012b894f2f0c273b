package io.infgmc.bench;

import java.util.Arrays;

/** Times work whose input is too slow to set up afresh in each of JMH's JVMs. */
public final class Stopwatch {
    private Stopwatch() {}

    /** The median of five mean times after a warm-up, or one time if the work takes seconds. */
    public static double milliseconds(double warmUpSeconds, Runnable work) {
        double[] means = new double[mean(warmUpSeconds, work) > 3000 ? 1 : 5];
        Arrays.setAll(means, i -> mean(warmUpSeconds / 10, work));
        Arrays.sort(means);
        return means[means.length / 2];
    }

    private static double mean(double seconds, Runnable work) {
        long start = System.nanoTime(), elapsed;
        int count = 0;
        do {
            work.run();
            count++;
            elapsed = System.nanoTime() - start;
        } while (elapsed < 1e9 * seconds);
        return 1e-6 * elapsed / count;
    }
}
