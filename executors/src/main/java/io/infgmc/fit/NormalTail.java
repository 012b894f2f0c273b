package io.infgmc.fit;

import io.infgmc.unknown.StandardNormal;

/** The upper tail of the standard normal distribution, by its logarithm: a filler value lies thousands of sds out. */
final class NormalTail {
    static final double LOG_PEAK = -0.5 * Math.log(2 * Math.PI);

    /** Past this the asymptotic series is good to 1e-7, and the tail is soon too small for a double. */
    private static final double FAR = 25;

    private NormalTail() {}

    static double log(double z) {
        return z < FAR ? Math.log(StandardNormal.cumulative(-z)) : -0.5 * z * z + logFactor(z);
    }

    private static double logFactor(double z) {
        return LOG_PEAK - Math.log(z) + Math.log1p((3 / (z * z) - 1) / (z * z));
    }

    /** The inverse of {@link #log}. */
    static double score(double logTail) {
        if (!(logTail < -0.5 * FAR * FAR)) {
            return Double.isNaN(logTail)
                    ? Double.NaN
                    : -StandardNormal.quantile(Math.min(Math.exp(logTail), 1 - 1e-16));
        }
        double z = Math.sqrt(-2 * logTail);
        for (int step = 0; step < 4 && Double.isFinite(z); step++) {
            z = Math.sqrt(2 * (logFactor(z) - logTail));
        }
        return z;
    }
}
