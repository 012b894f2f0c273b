package io.infgmc.driver.mcmc;

import io.infgmc.driver.checkpoint.Checkpoints;
import io.infgmc.driver.folder.Status;
import io.infgmc.driver.progress.Phase;
import io.infgmc.driver.session.Hessians;
import io.infgmc.driver.session.Session;
import io.infgmc.driver.settings.Budget;
import io.infgmc.driver.settings.Key;
import io.infgmc.error.RunStoppedException;
import io.infgmc.geometry.LocalGeometry;
import io.infgmc.store.InferenceData;
import io.infgmc.store.StateFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Holds an MCMC run's state, reports its progress, and commits it often enough that little work is at risk. */
final class Journal {
    /** Commits take no more than about this share of the time. */
    private static final double COMMIT_SHARE = 0.1;

    private final Session session;
    private final Checkpoints<McmcCheckpoint> checkpoints;
    private final McmcState state;
    private final ChainStates states;
    private final IdleCores idleCores;
    /** The jobs whose files the latest checkpoint refers to. */
    private Set<String> committedJobs;

    private long lastCommit = System.nanoTime();
    private double commitSeconds;
    private int describedDraws;
    private final Map<String, byte[]> describedFiles = new HashMap<>();

    private Journal(Session session, Checkpoints<McmcCheckpoint> checkpoints, ChainStates states, McmcState state) {
        this.session = session;
        this.checkpoints = checkpoints;
        this.state = state;
        this.states = states;
        this.idleCores = new IdleCores(session);
        this.committedJobs = jobsOf(McmcCheckpoint.of(state));
    }

    static Journal open(Session session) throws IOException {
        Checkpoints<McmcCheckpoint> checkpoints =
                new Checkpoints<>(session.folder(), session.identity(), McmcCheckpoint.class);
        List<String> warnings = new ArrayList<>(session.notices());
        ChainStates states = new ChainStates(session);
        McmcState state = checkpoints
                .restore(restored -> states.verify(restored.places()), warnings::add)
                .map(McmcCheckpoint::restore)
                .orElseGet(McmcState::new);
        warnings.forEach(warning -> state.ledger.notice(session.monitor(), warning));
        session.monitor().progress(state.progress(session.settings()));
        return new Journal(session, checkpoints, states, state);
    }

    private static Set<String> jobsOf(McmcCheckpoint checkpoint) {
        return checkpoint.places().stream().map(StateFiles.Place::job).collect(Collectors.toSet());
    }

    ChainStates states() {
        return states;
    }

    McmcState state() {
        return state;
    }

    void enter(Phase phase) {
        state.ledger.charge(state.phase);
        state.phase = phase;
        session.monitor().progress(state.progress(session.settings()));
    }

    /** To be called after each change of the state. */
    void advanced() throws IOException {
        session.monitor().progress(state.progress(session.settings()));
        idleCores.adviseOnce();
        requireBudget(0);
        double interval = Math.max(session.settings().number(Key.CHECKPOINT_SECONDS) / 2, commitSeconds / COMMIT_SHARE);
        if (1e-9 * (System.nanoTime() - lastCommit) >= interval) {
            commit();
        }
    }

    /** Stops a run that is not yet sampling, unless its budget has more than so many solves left. */
    void requireBudget(long solves) {
        Budget budget = new Budget(session.settings());
        if (state.layout == null && budget.left(state.solves()) <= solves) {
            throw budget.stop(
                    state.solves(), state.phase == Phase.STARTING ? "while it placed its chains" : "in warm-up");
        }
    }

    /** The same before some Hessians, which cannot be split. */
    void requireBudgetForHessians(int count, Function<Hessians, LocalGeometry> kind) {
        if (session.settings().isSet(Key.MAX_SOLVES)) {
            long each =
                    1 + kind.apply(session.hessians()).source(session.problem()).solves(session.problem());
            // Fitting the differences to the model is booked only once the chains are placed.
            long unbooked = state.phase == Phase.STARTING ? session.hessians().solves() : 0;
            requireBudget(count * each + unbooked);
        }
    }

    void commit() throws IOException {
        long began = System.nanoTime();
        state.ledger.charge(state.phase);
        McmcCheckpoint checkpoint = McmcCheckpoint.of(state);
        checkpoints.commit(checkpoint);
        // The checkpoint before is kept too, and so are its states.
        Set<String> needed = new HashSet<>(committedJobs);
        committedJobs = jobsOf(checkpoint);
        needed.addAll(committedJobs);
        states.files().keepOnly(needed);
        int draws = state.draws(session.settings());
        if (state.layout != null && draws != describedDraws) {
            InferenceData.describe(
                    session.draws(state.layout), session.problem(), state.subspace(), draws, describedFiles);
            describedDraws = draws;
        }
        new Status(
                        state.progress(session.settings()),
                        state.layout,
                        draws,
                        state.ledger.seconds().total())
                .write(session.folder());
        lastCommit = System.nanoTime();
        commitSeconds = 1e-9 * (lastCommit - began);
    }

    void finish() throws IOException {
        enter(Phase.FINISHED);
        commit();
    }

    /** Commits after a failure, if the disk allows. */
    void salvage(RuntimeException failure) {
        try {
            commit();
        } catch (IOException | RunStoppedException e) {
            failure.addSuppressed(e);
        }
    }
}
