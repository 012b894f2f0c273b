package io.infgmc.driver.mcmc;

import io.infgmc.chain.Chain;
import io.infgmc.chain.ChainRecorder;
import io.infgmc.chain.Deadline;
import io.infgmc.chain.Repairs;
import io.infgmc.chain.SamplingPlan;
import io.infgmc.driver.session.Session;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.spark.Shared;
import io.infgmc.store.DrawStore;
import io.infgmc.store.StateFiles;
import java.io.IOException;
import java.util.List;
import java.util.Objects;

/** Advances the chains under the frozen kernel. Their draws go from the executors to the store. */
final class SamplingPhase {
    private final Session session;
    private final McmcState state;
    private final DrawStore store;
    private final SamplingPlan plan;
    private final Waves waves;
    private final StateFiles files;

    SamplingPhase(Session session, Journal journal) {
        this.session = session;
        this.state = journal.state();
        this.files = journal.states().files();
        this.store = session.draws(Objects.requireNonNull(state.layout));
        this.plan = new SamplingPlan(
                session.kernel().spec(),
                state.tuning(),
                state.step,
                session.settings().count(Key.THIN),
                state.subspace().leading(store.layout().directions()),
                session.settings().seed());
        this.waves = new Waves(session, journal, (long) store.layout().blockDraws() * plan.thin());
    }

    DrawStore store() {
        return store;
    }

    void run() throws IOException {
        DrawStore draws = store;
        StateFiles states = files;
        try (Shared<SamplingPlan> shared = session.cluster().share(plan)) {
            waves.advance("sampling", (long) state.goal * plan.thin(), (target, leg) -> {
                Deadline deadline = Deadline.after(leg.seconds());
                ChainRecorder recorder = new ChainRecorder(target, shared.value(), draws, origin(leg, states));
                Chain chain = recorder.advance(leg.chain().read(states), leg.until(), deadline);
                double solving = recorder.kernelSeconds();
                return new Waves.Arrival(
                        ParkedChain.of(chain), solving, deadline.elapsedSeconds() - solving, recorder.repairs());
            });
        }
    }

    private static ChainRecorder.Origin origin(Waves.Leg leg, StateFiles states) {
        return () -> Objects.requireNonNull(leg.origin()).read(states);
    }

    /** Checks every stored draw, and computes again those that are damaged. */
    void repair() {
        DrawStore draws = store;
        StateFiles states = files;
        List<Waves.Leg> legs = state.chains.stream()
                .map(chain -> new Waves.Leg(chain, state.origins.get(chain.index()), 0, 0))
                .toList();
        try (Shared<SamplingPlan> shared = session.cluster().share(plan)) {
            List<Repairs> recomputed = session.cluster().solve("check draws", legs, (target, leg) -> {
                ChainRecorder recorder = new ChainRecorder(target, shared.value(), draws, origin(leg, states));
                recorder.repair(leg.chain().read(states));
                return recorder.repairs();
            });
            for (int chain = 0; chain < recomputed.size(); chain++) {
                waves.noteRecomputed(chain, recomputed.get(chain));
            }
        }
    }
}
