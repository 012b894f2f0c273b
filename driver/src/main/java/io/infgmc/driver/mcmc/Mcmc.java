package io.infgmc.driver.mcmc;

import io.infgmc.driver.checkpoint.Checkpoints;
import io.infgmc.driver.progress.Phase;
import io.infgmc.driver.session.SameModel;
import io.infgmc.driver.session.Session;
import io.infgmc.driver.settings.Budget;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.Settings;
import io.infgmc.driver.summary.Landmarks;
import io.infgmc.driver.summary.Marginals;
import io.infgmc.driver.summary.Outcome;
import io.infgmc.driver.summary.Summaries;
import io.infgmc.driver.summary.Summary;
import io.infgmc.driver.summary.Verdict;
import io.infgmc.error.RunStoppedException;
import io.infgmc.optimize.Iterate;
import io.infgmc.store.RunIdentity;
import io.infgmc.store.StateFiles;
import io.infgmc.store.fs.Folder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Takes chains from wherever their last checkpoint left them to a summary. */
public final class Mcmc {
    /** This package's records that cross the wire. */
    public static final List<Class<?>> WIRE_RECORDS =
            List.of(Waves.Leg.class, Waves.Arrival.class, ParkedChain.class, KeptState.class);

    /** The chains that gather moments in warm-up. Those hold the square of the rank, and come to the driver. */
    public static final int MOST_WATCHERS = 128;

    /** Each extension towards a target ESS multiplies the draws by a factor in this range. */
    private static final double LEAST_GROWTH = 1.2;

    private static final double MOST_GROWTH = 4;

    private static final double UNCONVERGED_GROWTH = 1.5;
    private static final int WEIGHED_CHAINS = 4;

    private final Session session;
    private final Journal journal;
    private final McmcState state;

    private Mcmc(Session session, Journal journal) {
        this.session = session;
        this.journal = journal;
        this.state = journal.state();
    }

    /**
     * Runs to the end; or commits what it has, and throws.
     *
     * @param start sampled vectors, end to end, which the groups of chains take in turn
     */
    public static void run(Session session, Optional<double[]> start) throws IOException {
        Journal journal = Journal.open(session);
        try {
            new Mcmc(session, journal).run(start);
        } catch (RunStoppedException | IllegalStateException e) {
            journal.salvage(e);
            throw e;
        }
    }

    /** The draws that the furthest chain of a stored run has written or is working on. */
    public static int begunDraws(Folder folder, RunIdentity run, Settings settings) {
        return new Checkpoints<>(folder, run, McmcCheckpoint.class)
                .latest()
                .map(McmcCheckpoint::restore)
                .filter(state -> state.layout != null)
                .map(state -> state.begunDraws(settings))
                .orElse(0);
    }

    private void run(Optional<double[]> start) throws IOException {
        journal.requireBudget(0);
        if (!state.chains.isEmpty()) {
            StateFiles files = journal.states().files();
            List<KeptState> states =
                    state.chains.stream().map(ParkedChain::state).toList();
            new SameModel(session).require(states, (target, kept) -> kept.read(files), state.tuning());
        }
        if (state.phase == Phase.STARTING) {
            start.filter(vectors -> state.starts.isEmpty()).ifPresent(this::addStarts);
            new Starter(session, journal).run(start);
        }
        if (state.phase == Phase.WARMUP) {
            new WarmupPhase(session, journal).run();
        }
        SamplingPhase sampling = new SamplingPhase(session, journal);
        // A resume may have raised or lowered sampler.draws.
        int begun = state.begunDraws(session.settings());
        state.goal = Math.max(
                Math.min(state.goal, session.settings().mostDraws()),
                Math.max(begun, session.settings().draws()));
        while (true) {
            journal.enter(Phase.SAMPLING);
            journal.commit();
            sampling.run();
            int draws = Math.min(state.goal, state.draws(session.settings()));
            if (draws == 0) {
                throw new Budget(session.settings()).stop(state.solves(), "at the end of warm-up");
            }
            journal.enter(Phase.DIAGNOSTICS);
            journal.commit();
            sampling.repair();
            Marginals marginals = Marginals.of(session.cluster(), sampling.store(), draws, session.settings());
            Summaries summaries = new Summaries(session.problem(), session.settings(), outcome(draws), marginals);
            Verdict verdict = summaries.verdict();
            // The goal stays if the budget fell short of it, so that a resume makes the choices of a run without one.
            int goal = draws < state.goal ? state.goal : nextGoal(verdict, marginals.leastEss());
            if (goal == state.goal) {
                summaries.write(verdict, session.cluster(), session.folder());
                journal.finish();
                return;
            }
            state.goal = goal;
        }
    }

    private void addStarts(double[] vectors) {
        int dimension = session.problem().dimension();
        for (int from = 0; from < vectors.length; from += dimension) {
            state.starts.add(Iterate.at(Arrays.copyOfRange(vectors, from, from + dimension), 0));
        }
    }

    private Outcome outcome(int draws) {
        List<String> notices = new ArrayList<>(state.ledger.notices());
        if (draws < state.goal) {
            notices.add(0, new Budget(session.settings()).shortfall(state.solves(), draws, state.goal));
        }
        state.ledger.charge(state.phase);
        return new Outcome(
                session.kernel().spec(),
                draws,
                state.step,
                state.tuning().hasCoarseForces(),
                state.tuning().liftedRank(),
                state.subspace(),
                state.warmup,
                state.tally(),
                state.ledger.path().map(path -> path + state.mostSolves()),
                state.rounds,
                List.of(),
                new double[0],
                new Landmarks(state.landmarks, this::logMassOfDraws),
                state.ledger.seconds(),
                notices);
    }

    private double logMassOfDraws() {
        List<double[]> fields = journal.states()
                .fields(state.chains.stream().limit(WEIGHED_CHAINS).toList());
        return new ModeWeights(session, fields, state.tuning().anchor()).meanLogMass();
    }

    private int nextGoal(Verdict verdict, double bulkEss) {
        Settings settings = session.settings();
        Summary.Nested nested = verdict.nested();
        double ess = nested == null ? bulkEss : nested.essMin();
        double target = nested == null ? settings.targetEss() : nested.essNeeded();
        // A target that was set beside a length is reached even where that mends nothing.
        boolean isOpen = nested != null || settings.isOpen(Key.DRAWS);
        boolean enough = ess >= target || (isOpen && !verdict.faults().isEmpty());
        int cap = settings.mostDraws();
        if ((!verdict.wantsMore() && enough) || state.goal >= cap) {
            return state.goal;
        }
        double growth = ess < target ? 1.1 * target / ess : UNCONVERGED_GROWTH;
        return (int) Math.min(cap, Math.ceil(state.goal * Math.max(LEAST_GROWTH, Math.min(MOST_GROWTH, growth))));
    }
}
