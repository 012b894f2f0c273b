package io.infgmc.kernel;

/** The two forms of a step: the paper's h, and the angle ε = 2 atan(√h / 2), whose cosine is the paper's ρ. */
public final class Steps {
    private Steps() {}

    public static double angleOf(double step) {
        return 2 * Math.atan(Math.sqrt(step) / 2);
    }

    public static double ofAngle(double angle) {
        double root = 2 * Math.tan(angle / 2);
        return root * root;
    }
}
