package io.infgmc.chain;

import io.infgmc.kernel.Transition;
import java.io.Serializable;

/** Sums over transitions. */
public record Tally(
        long iterations, double acceptanceSum, long leapfrogSteps, long failures, long divergences, long solves)
        implements Serializable {

    public static final Tally ZERO = new Tally(0, 0, 0, 0, 0, 0);

    public static Tally of(Transition transition, long solves) {
        return new Tally(
                1,
                transition.acceptance(),
                transition.steps(),
                transition.failed() ? 1 : 0,
                transition.diverged() ? 1 : 0,
                solves);
    }

    /** Work outside any transition. */
    public static Tally ofSolves(long solves, long failures) {
        return new Tally(0, 0, 0, failures, 0, solves);
    }

    public Tally plus(Tally other) {
        return new Tally(
                iterations + other.iterations,
                acceptanceSum + other.acceptanceSum,
                leapfrogSteps + other.leapfrogSteps,
                failures + other.failures,
                divergences + other.divergences,
                solves + other.solves);
    }

    /** The mean acceptance probability; NaN without iterations. */
    public double acceptance() {
        return acceptanceSum / iterations;
    }
}
