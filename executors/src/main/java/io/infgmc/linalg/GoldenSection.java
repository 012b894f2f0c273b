package io.infgmc.linalg;

import java.util.function.DoubleUnaryOperator;

/** Finds a minimum in a fixed number of steps, and never fails: a function may be infinite or NaN in places. */
public final class GoldenSection {
    private static final double RATIO = (Math.sqrt(5) - 1) / 2;

    private GoldenSection() {}

    /** Each section takes one value of the function, and leaves 62% of the interval. */
    public static double minimum(DoubleUnaryOperator function, double from, double to, int sections) {
        double near = from;
        double far = to;
        double best = far - RATIO * (far - near);
        double least = function.applyAsDouble(best);
        for (int k = 0; k < sections; k++) {
            double trial = near + RATIO * (far - near);
            double value = function.applyAsDouble(trial);
            if (value < least || Double.isNaN(least)) {
                near = best;
                best = trial;
                least = value;
            } else {
                far = near;
                near = trial;
            }
        }
        return best;
    }
}
