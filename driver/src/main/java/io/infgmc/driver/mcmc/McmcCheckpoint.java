package io.infgmc.driver.mcmc;

import io.infgmc.chain.Trace;
import io.infgmc.driver.adapt.AdaptationState;
import io.infgmc.driver.checkpoint.StoredChain;
import io.infgmc.driver.checkpoint.StoredCurvature;
import io.infgmc.driver.checkpoint.StoredGeometry;
import io.infgmc.driver.checkpoint.StoredIterate;
import io.infgmc.driver.checkpoint.StoredLayout;
import io.infgmc.driver.checkpoint.StoredLedger;
import io.infgmc.driver.checkpoint.StoredMoments;
import io.infgmc.driver.checkpoint.StoredRound;
import io.infgmc.driver.checkpoint.StoredState;
import io.infgmc.driver.checkpoint.StoredTally;
import io.infgmc.driver.checkpoint.StoredTuner;
import io.infgmc.driver.checkpoint.StoredTuning;
import io.infgmc.driver.progress.Phase;
import io.infgmc.driver.session.Ledger;
import io.infgmc.driver.summary.Landmark;
import io.infgmc.store.StateFiles;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * {@link McmcState} as it is stored. The names of the components are part of the format. Format 1 lacks the last three.
 *
 * @param origins empty where they are in files, at {@code originPlaces}
 */
record McmcCheckpoint(
        StoredLedger ledger,
        String phase,
        List<StoredIterate> starts,
        List<StoredChain> chains,
        StoredTuning tuning,
        StoredGeometry subspace,
        long roundEnd,
        StoredCurvature pool,
        List<double[]> samples,
        int updates,
        boolean settled,
        StoredMoments moments,
        StoredTally warmup,
        List<StoredRound> rounds,
        double step,
        List<StoredState> origins,
        Optional<StoredLayout> layout,
        int goal,
        Optional<Attempt> attempt,
        Optional<List<Landmark>> landmarks,
        Optional<List<StateFiles.Place>> originPlaces) {
    static McmcCheckpoint of(McmcState state) {
        AdaptationState adaptation = state.adaptation;
        return new McmcCheckpoint(
                state.ledger.stored(),
                state.phase.name(),
                state.starts.stream().map(StoredIterate::of).toList(),
                state.chains.stream().map(McmcCheckpoint::stored).toList(),
                StoredTuning.of(adaptation.tuning()),
                StoredGeometry.of(adaptation.subspace()),
                state.roundEnd,
                StoredCurvature.of(adaptation.pool()),
                adaptation.samples(),
                adaptation.updates(),
                adaptation.settled(),
                StoredMoments.of(adaptation.moments()),
                StoredTally.of(state.warmup),
                state.rounds.stream().map(StoredRound::of).toList(),
                state.step,
                state.origins.stream()
                        .flatMap(origin -> Stream.ofNullable(origin.held()))
                        .map(StoredState::of)
                        .toList(),
                Optional.ofNullable(state.layout).map(StoredLayout::of),
                state.goal,
                Optional.of(state.attempt),
                Optional.of(state.landmarks),
                Optional.of(state.origins.stream()
                        .flatMap(origin -> Stream.ofNullable(origin.place()))
                        .toList()));
    }

    private static StoredChain stored(ParkedChain chain) {
        return new StoredChain(
                chain.index(),
                Optional.ofNullable(chain.state().held()).map(StoredState::of),
                Optional.ofNullable(chain.state().place()),
                chain.iteration(),
                StoredTuner.of(chain.tuner()),
                StoredMoments.of(chain.moments()),
                Optional.of(chain.trace()),
                StoredTally.of(chain.tally()),
                StoredTally.of(chain.sinceDraw()));
    }

    private static ParkedChain restored(StoredChain chain) {
        return new ParkedChain(
                chain.index(),
                new KeptState(
                        chain.state().map(StoredState::restore).orElse(null),
                        chain.place().orElse(null)),
                chain.iteration(),
                chain.tuner().restore(),
                chain.moments().restore(),
                chain.trace().orElse(Trace.NONE),
                chain.tally().restore(),
                chain.sinceDraw().restore());
    }

    /** Those of the states that it refers to. */
    List<StateFiles.Place> places() {
        return Stream.concat(
                        chains.stream().flatMap(chain -> chain.place().stream()),
                        originPlaces.stream().flatMap(List::stream))
                .toList();
    }

    McmcState restore() {
        McmcState state = new McmcState();
        state.ledger = Ledger.restore(ledger);
        state.phase = Phase.valueOf(phase);
        starts.forEach(start -> state.starts.add(start.restore()));
        chains.forEach(chain -> state.chains.add(restored(chain)));
        state.adaptation = new AdaptationState(
                tuning.restore(),
                subspace.restore(),
                pool.restore(),
                samples,
                updates,
                settled,
                moments.restore(),
                AdaptationState.Report.NOTHING);
        state.roundEnd = roundEnd;
        state.warmup = warmup.restore();
        rounds.forEach(round -> state.rounds.add(round.restore()));
        state.step = step;
        origins.forEach(origin -> state.origins.add(KeptState.of(origin.restore())));
        originPlaces.ifPresent(places -> places.forEach(place -> state.origins.add(KeptState.at(place))));
        state.layout = layout.map(StoredLayout::restore).orElse(null);
        state.goal = goal;
        state.attempt = attempt.orElse(Attempt.FIRST);
        landmarks.ifPresent(state.landmarks::addAll);
        return state;
    }
}
