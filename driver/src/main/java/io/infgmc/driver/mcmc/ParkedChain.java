package io.infgmc.driver.mcmc;

import io.infgmc.adapt.Moments;
import io.infgmc.adapt.StepTuner;
import io.infgmc.chain.Chain;
import io.infgmc.chain.Tally;
import io.infgmc.chain.Trace;
import io.infgmc.store.StateFiles;
import java.io.IOException;
import java.io.Serializable;

/** A {@link Chain} between two Spark jobs, as the driver knows it. */
record ParkedChain(
        int index,
        KeptState state,
        long iteration,
        StepTuner tuner,
        Moments moments,
        Trace trace,
        Tally tally,
        Tally sinceDraw)
        implements Serializable {
    /** At the beginning of a phase or round, with nothing tallied. */
    static ParkedChain at(int index, KeptState state, long iteration, StepTuner tuner) {
        return new ParkedChain(index, state, iteration, tuner, Moments.NONE, Trace.NONE, Tally.ZERO, Tally.ZERO);
    }

    static ParkedChain of(Chain chain) {
        return new ParkedChain(
                chain.index(),
                KeptState.of(chain.state()),
                chain.iteration(),
                chain.tuner(),
                chain.moments(),
                chain.trace(),
                chain.tally(),
                chain.sinceDraw());
    }

    Chain read(StateFiles files) throws IOException {
        return new Chain(index, state.read(files), iteration, tuner, moments, trace, tally, sinceDraw);
    }

    ParkedChain withState(KeptState kept) {
        return new ParkedChain(index, kept, iteration, tuner, moments, trace, tally, sinceDraw);
    }
}
