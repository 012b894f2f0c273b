package io.infgmc.kernel;

import java.util.random.RandomGenerator;

/** The two forms of a step: the paper's h, and the angle ε = 2 atan(√h / 2), whose cosine is the paper's ρ. */
public final class Steps {
    /** Paths vary by at least this share either way, so that no direction keeps coming back to where it was. */
    private static final double PATH_JITTER = 0.3;

    /** Coarse forces have a path beyond a quarter turn, and the usual jitter would often mirror the uninformed directions. */
    private static final double STEADY_JITTER = 0.15;

    private Steps() {}

    public static double angleOf(double step) {
        return 2 * Math.atan(Math.sqrt(step) / 2);
    }

    public static double ofAngle(double angle) {
        double root = 2 * Math.tan(angle / 2);
        return root * root;
    }

    /** How many steps of an angle one trajectory takes. */
    static int count(KernelSpec spec, Tuning tuning, double angle, int most, RandomGenerator random) {
        if (spec.leapfrog() > 0) {
            return 1 + (int) (random.nextDouble() * spec.leapfrog());
        }
        double path = tuning.path();
        double least = spec.steadyCoarsePath() && tuning.hasCoarseForces() ? STEADY_JITTER : PATH_JITTER;
        // Motion is periodic, so a fixed angle could return some direction to its start, or mirror it, every time. The
        // angle of a long path is therefore random over a range of up to half a turn.
        double jitter = Math.max(least, Math.min(path - Tuning.QUARTER_TURN, Tuning.QUARTER_TURN) / path);
        double mean = Math.min(path / angle, most / (1 + jitter));
        return Math.max(1, (int) (mean * (1 + jitter * (2 * random.nextDouble() - 1)) + random.nextDouble()));
    }
}
