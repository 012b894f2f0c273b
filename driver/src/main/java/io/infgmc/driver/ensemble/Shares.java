package io.infgmc.driver.ensemble;

import java.util.Arrays;
import java.util.stream.IntStream;

/** How much of the data's precision each update takes in. The shares grow geometrically, and add up to 1. */
final class Shares {
    private static final int BISECTIONS = 200;

    private Shares() {}

    /**
     * The first share inflates the noise until it would explain the prior's residuals.
     *
     * @param misfit a usual one of the prior's members
     */
    static double[] of(int updates, double misfit, int data) {
        double first = Math.min(1.0 / updates, data / (2 * misfit));
        double low = 0;
        double high = -Math.log(first);
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (low + high) / 2;
            if (Arrays.stream(growing(first, middle, updates)).sum() > 1) {
                high = middle;
            } else {
                low = middle;
            }
        }
        double[] shares = growing(first, low, updates);
        double sum = Arrays.stream(shares).sum();
        return Arrays.stream(shares).map(share -> share / sum).toArray();
    }

    private static double[] growing(double first, double logGrowth, int count) {
        return IntStream.range(0, count)
                .mapToDouble(k -> first * StrictMath.exp(k * logGrowth))
                .toArray();
    }
}
