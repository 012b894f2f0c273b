package io.infgmc.unknown;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The functions of the standard normal distribution. */
public final class StandardNormal {
    private static final double ROOT_TWO = Math.sqrt(2);
    private static final double PEAK = 1 / Math.sqrt(2 * Math.PI);

    private StandardNormal() {}

    public static double density(double x) {
        return PEAK * Math.exp(-0.5 * x * x);
    }

    /** Φ, which keeps its digits far into the lower tail. */
    public static double cumulative(double x) {
        return 0.5 * Erfc.value(-x / ROOT_TWO);
    }

    /** The inverse of Φ; NaN outside 0 to 1. */
    public static double quantile(double probability) {
        return -ROOT_TWO * InverseErfc.value(2 * probability);
    }

    /** low + (high - low) Φ(x), counted from the nearer end so that rounding never passes either. */
    public static double between(double low, double high, double x) {
        return x <= 0 ? low + (high - low) * cumulative(x) : high - (high - low) * cumulative(-x);
    }
}
