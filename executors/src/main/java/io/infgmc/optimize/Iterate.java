package io.infgmc.optimize;

import java.io.Serializable;

/**
 * A point on the way to the minimum of Φ(field) + ½ ‖field - origin‖², in the norm of C⁻¹. With the prior mean as origin
 * that is the MAP point; with a prior draw it is near a posterior draw.
 *
 * @param dual C⁻¹(field - origin), carried along so that C is never inverted
 * @param objective infinite until the first step
 * @param decrement the fall in the objective that the last Newton step promised
 * @param finished whether no further step is worth taking, or possible
 */
public record Iterate(
        double[] origin,
        double[] field,
        double[] dual,
        double objective,
        double decrement,
        boolean finished,
        int steps,
        long solves)
        implements Serializable {

    /** The origin itself, after the solves that it took to find it. */
    public static Iterate at(double[] origin, long solves) {
        double unknown = Double.POSITIVE_INFINITY;
        return new Iterate(origin, origin, new double[origin.length], unknown, unknown, false, 0, solves);
    }

    /** The same point with another origin, and the dual that goes with it. */
    public Iterate drawnTo(double[] newOrigin, double[] newDual) {
        return new Iterate(newOrigin, field, newDual, objective, decrement, finished, steps, solves);
    }

    /** The same point, from which a finer search may go on. */
    Iterate reopened() {
        return new Iterate(origin, field, dual, objective, decrement, false, steps, solves);
    }

    /** The same point, finished if it has taken this many steps. */
    public Iterate within(int mostSteps) {
        return new Iterate(origin, field, dual, objective, decrement, finished || steps >= mostSteps, steps, solves);
    }

    public Iterate withSolves(long total) {
        return new Iterate(origin, field, dual, objective, decrement, finished, steps, total);
    }
}
