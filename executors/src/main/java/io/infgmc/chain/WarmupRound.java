package io.infgmc.chain;

import io.infgmc.adapt.Moments;
import io.infgmc.adapt.StepTuner;
import io.infgmc.geometry.Geometry;
import io.infgmc.kernel.Kernel;
import io.infgmc.kernel.KernelSpec;
import io.infgmc.kernel.Transition;
import io.infgmc.kernel.Tuning;
import io.infgmc.posterior.State;
import io.infgmc.posterior.Target;
import io.infgmc.random.RandomStream;
import java.io.Serializable;
import java.util.function.UnaryOperator;

/**
 * Advances a chain within a round of warm-up: the step adapts, and nothing is kept.
 *
 * @param fixedStep the step, or 0 to tune it
 * @param subspace where the coordinates' moments are gathered; {@link Geometry#NONE} for nowhere
 * @param watchers the chains that gather them are those with a lower number than this
 * @param origin the field from which they are measured
 * @param earlier the iterations of earlier warm-ups, whose random numbers are not used again
 */
public record WarmupRound(
        KernelSpec spec,
        Tuning tuning,
        double fixedStep,
        double targetAcceptance,
        Geometry subspace,
        int watchers,
        double[] origin,
        long seed,
        long earlier)
        implements Serializable {

    /** Takes at least one iteration, and stops at {@code until} or the deadline. */
    public Chain advance(Target target, Chain chain, long until, Deadline deadline) {
        Kernel kernel = spec.open(target, tuning);
        State state = chain.state();
        kernel.prepare(state);
        StepTuner tuner = chain.tuner();
        Moments moments = chain.moments();
        Tally tally = chain.tally();
        UnaryOperator<double[]> standardizer = spec.standardizer(target, tuning);
        double[] coordinates = subspace.coordinates(standardizer.apply(state.field()), origin);
        Trace trace = chain.trace();
        double[] markers = Trace.markers(state, tuning.geometry());
        long iteration = chain.iteration();
        do {
            long solves = target.solves();
            Transition transition = kernel.transition(
                    state,
                    fixedStep > 0 ? fixedStep : tuner.step(),
                    RandomStream.WARMUP.of(seed, chain.index(), earlier + iteration));
            state = transition.state();
            tuner = tuner.updated(transition.stepAcceptance(), targetAcceptance);
            tally = tally.plus(Tally.of(transition, target.solves() - solves));
            double[] earlierMarkers = markers;
            markers = Trace.markers(state, tuning.geometry());
            trace = trace.plus(earlierMarkers, markers);
            if (subspace.rank() > 0 && chain.index() < watchers) {
                double[] before = coordinates;
                coordinates = subspace.coordinates(standardizer.apply(state.field()), origin);
                moments = moments.plus(Moments.of(coordinates, before, subspace));
            }
        } while (++iteration < until && !deadline.hasPassed());
        return new Chain(chain.index(), state, iteration, tuner, moments, trace, tally, Tally.ZERO);
    }
}
