package io.infgmc.driver.checkpoint;

import io.infgmc.chain.Trace;
import io.infgmc.store.StateFiles;
import java.util.Optional;

/** A chain in a checkpoint. It has its state, or else that state's place in a file. Format 1 lacks place and trace. */
public record StoredChain(
        int index,
        Optional<StoredState> state,
        Optional<StateFiles.Place> place,
        long iteration,
        StoredTuner tuner,
        StoredMoments moments,
        Optional<Trace> trace,
        StoredTally tally,
        StoredTally sinceDraw) {}
