package io.infgmc.prior.pattern;

import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErf;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The Laplace variable of unit variance that is at the same quantile as a standard normal. */
final class Laplace {
    private static final double ROOT_TWO = Math.sqrt(2);
    private static final double ROOT_PI = Math.sqrt(Math.PI);

    /** The chance of both tails is exp(-depth), which underflows not far beyond this. */
    private static final double DEEP = 600;

    /** Each gains three digits. */
    private static final int DEEP_ITERATIONS = 6;

    private Laplace() {}

    static double value(double normal) {
        double u = Math.abs(normal) / ROOT_TWO;
        double depth = u < 0.5 ? -Math.log1p(-Erf.value(u)) : u * u - Math.log(Erfcx.value(u));
        return Math.copySign(depth / ROOT_TWO, normal);
    }

    /** The derivative of {@link #value}. */
    static double slope(double normal) {
        return 1 / (ROOT_PI * Erfcx.value(Math.abs(normal) / ROOT_TWO));
    }

    /** The inverse of {@link #value}. */
    static double normalOf(double value) {
        double depth = ROOT_TWO * Math.abs(value);
        double u;
        if (depth < 1) {
            u = InverseErf.value(-Math.expm1(-depth));
        } else if (depth < DEEP) {
            u = InverseErfc.value(Math.exp(-depth));
        } else {
            u = Math.sqrt(depth);
            for (int k = 0; k < DEEP_ITERATIONS; k++) {
                u = Math.sqrt(depth + Math.log(Erfcx.value(u)));
            }
        }
        return Math.copySign(ROOT_TWO * u, value);
    }
}
