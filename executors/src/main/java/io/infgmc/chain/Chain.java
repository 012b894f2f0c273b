package io.infgmc.chain;

import io.infgmc.adapt.Moments;
import io.infgmc.adapt.StepTuner;
import io.infgmc.posterior.State;
import java.io.Serializable;

/**
 * All that one chain needs to go on.
 *
 * @param iteration the iterations done in this phase: warm-up or sampling
 * @param tally of this round of warm-up, or of all sampling
 * @param sinceDraw of the iterations since the last kept draw
 */
public record Chain(
        int index,
        State state,
        long iteration,
        StepTuner tuner,
        Moments moments,
        Trace trace,
        Tally tally,
        Tally sinceDraw)
        implements Serializable {

    /** A chain at the beginning of a phase or round, with nothing tallied. */
    public static Chain at(int index, State state, long iteration, StepTuner tuner) {
        return new Chain(index, state, iteration, tuner, Moments.NONE, Trace.NONE, Tally.ZERO, Tally.ZERO);
    }
}
