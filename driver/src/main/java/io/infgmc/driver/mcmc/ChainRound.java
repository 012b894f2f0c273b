package io.infgmc.driver.mcmc;

import io.infgmc.adapt.Moments;
import io.infgmc.adapt.StepTuner;
import io.infgmc.chain.Tally;
import io.infgmc.driver.adapt.Round;
import io.infgmc.driver.session.Session;
import io.infgmc.driver.subspace.Fields;
import io.infgmc.geometry.Geometry;
import io.infgmc.kernel.AdaptationPart;
import io.infgmc.store.StateFiles;
import java.util.List;
import java.util.stream.IntStream;

/** The chains at the end of a round of warm-up, as adaptation sees them. */
record ChainRound(Session session, ChainStates states, Schedule schedule, long iteration, List<ParkedChain> chains)
        implements Round {
    /** No part of adaptation gains from more, and they come to the driver. */
    private static final int MOST_FIELDS = 32;
    /** Many short chains meet a quarter as often as long ones, and their subspace should rest on as many Hessians. */
    private static final int NESTED_HESSIANS = 8;

    @Override
    public boolean isDue(AdaptationPart part) {
        return schedule.isDue(part, iteration);
    }

    @Override
    public boolean isFinal() {
        return schedule.fixesGeometry(iteration);
    }

    @Override
    public double step() {
        return iteration == 0
                ? Double.NaN
                : StepTuner.pooled(chains.stream().map(ParkedChain::tuner).toList())
                        .step();
    }

    @Override
    public Past past() {
        return schedule.forgets(iteration) ? Past.DROPPED : Past.KEPT;
    }

    @Override
    public Fields<?> hessianFields(int update) {
        StateFiles files = states.files();
        return new Fields<>(
                inTurn(update).stream().map(ParkedChain::state).toList(),
                (target, state) -> state.read(files).field());
    }

    @Override
    public List<double[]> spreadFields(int update) {
        return states.fields(inTurn(update));
    }

    /** An update takes a limited number of Hessians. Where there are more chains, they take turns. */
    private List<ParkedChain> inTurn(int update) {
        // The chains of a group are still at one field.
        int offered = iteration == 0 ? session.settings().groups() : chains.size();
        int usual = session.subspaces().samples(offered);
        int count = session.settings().isNested() && iteration > 0 ? Math.max(usual, NESTED_HESSIANS) : usual;
        return IntStream.range(0, count)
                .mapToObj(k -> chains.get((update * count + k) % chains.size()))
                .toList();
    }

    @Override
    public List<double[]> currentFields() {
        // Runs of revision 1 have taken all.
        int first = session.kernel().helpsItself() ? Math.max(0, chains.size() - MOST_FIELDS) : 0;
        return states.fields(chains.subList(first, chains.size()));
    }

    /** Each chain has summed its moments during the round, in the coordinates that {@link WarmupPhase} gave it. */
    @Override
    public Moments moments(Moments earlier, Geometry geometry) {
        return chains.stream().map(ParkedChain::moments).reduce(earlier, Moments::plus);
    }

    @Override
    public Tally tally() {
        return chains.stream().map(ParkedChain::tally).reduce(Tally.ZERO, Tally::plus);
    }
}
