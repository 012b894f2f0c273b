package io.infgmc.driver.mcmc;

import io.infgmc.posterior.State;
import io.infgmc.store.StateFiles;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A chain's state, or else its place in a file. */
record KeptState(@Nullable State held, StateFiles.@Nullable Place place) implements Stateful<KeptState> {
    static KeptState of(State state) {
        return new KeptState(state, null);
    }

    static KeptState at(StateFiles.Place place) {
        return new KeptState(null, place);
    }

    State read(StateFiles files) throws IOException {
        return held != null ? held : files.read(Objects.requireNonNull(place));
    }

    @Override
    public KeptState state() {
        return this;
    }

    @Override
    public KeptState withState(KeptState kept) {
        return kept;
    }
}
