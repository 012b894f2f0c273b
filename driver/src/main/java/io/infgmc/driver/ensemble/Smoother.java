package io.infgmc.driver.ensemble;

import io.infgmc.chain.Deadline;
import io.infgmc.chain.Tally;
import io.infgmc.driver.checkpoint.Checkpoints;
import io.infgmc.driver.folder.Status;
import io.infgmc.driver.progress.Phase;
import io.infgmc.driver.progress.Progress;
import io.infgmc.driver.session.Session;
import io.infgmc.driver.settings.Budget;
import io.infgmc.driver.settings.EnsembleSize;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.Settings;
import io.infgmc.driver.spark.Cluster;
import io.infgmc.driver.summary.Landmarks;
import io.infgmc.driver.summary.Marginals;
import io.infgmc.driver.summary.Outcome;
import io.infgmc.driver.summary.Summaries;
import io.infgmc.error.RunStoppedException;
import io.infgmc.geometry.Geometry;
import io.infgmc.random.RandomStream;
import io.infgmc.store.DrawLayout;
import io.infgmc.store.DrawStore;
import io.infgmc.store.InferenceData;
import io.infgmc.store.RunIdentity;
import io.infgmc.store.fs.Folder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes an ensemble from its last checkpoint to a summary, by multiple data assimilation (ES-MDA). Each round solves at
 * every member, and all rounds but the last end in an {@link Update} with a share of the data's precision.
 */
public final class Smoother {
    /** This package's records that cross the wire. */
    public static final List<Class<?>> WIRE_RECORDS = List.of(Update.class, LocalUpdate.class, Members.Answer.class);

    /** Even a model that fails four times in five hardly ever fails so often in a row. */
    private static final int MOST_FAILURES = 50;

    /** With fewer members than this for each informed direction, sampling error widens the spread by over a quarter. */
    private static final int MEMBERS_PER_DIRECTION = 6;

    /** Commits take no more than about this share of the time. */
    private static final double COMMIT_SHARE = 0.1;

    private final Session session;
    private final Settings settings;
    private final Budget budget;
    private final Checkpoints<EnsembleState.Checkpoint> checkpoints;
    private final EnsembleState state;
    private final int updates;
    private final double jobSeconds;
    private double secondsPerSolve = Double.POSITIVE_INFINITY;
    private double commitSeconds;
    private Deadline sinceCommit = Deadline.never();

    private Smoother(Session session) throws IOException {
        this.session = session;
        this.settings = session.settings();
        this.budget = new Budget(settings);
        this.updates = settings.count(Key.ITERATIONS);
        this.jobSeconds = settings.number(Key.CHECKPOINT_SECONDS) / 2;
        this.checkpoints = new Checkpoints<>(session.folder(), session.identity(), EnsembleState.Checkpoint.class);
        List<String> warnings = new ArrayList<>(session.notices());
        this.state = checkpoints
                .restore(restored -> {}, warnings::add)
                .map(EnsembleState.Checkpoint::restore)
                .orElseGet(() -> new EnsembleState(session.settings().draws()));
        warnings.forEach(warning -> state.ledger.notice(session.monitor(), warning));
    }

    /** Runs to the end; or commits what it has, and throws. */
    public static void run(Session session) throws IOException {
        Smoother smoother = new Smoother(session);
        try {
            smoother.run();
        } catch (RunStoppedException | IllegalStateException e) {
            try {
                smoother.commit();
            } catch (IOException | RunStoppedException also) {
                e.addSuppressed(also);
            }
            throw e;
        }
    }

    /** Refuses a folder whose checkpoints are another run's. */
    public static void requireOwnCheckpoints(Folder folder, RunIdentity run) {
        var unused = new Checkpoints<>(folder, run, EnsembleState.Checkpoint.class).latest();
    }

    private void run() throws IOException {
        session.monitor().progress(progress(Phase.STARTING));
        if (budget.left(state.failedSolves()) < answersNeeded()) {
            session.monitor()
                    .warn("The smoother needs " + (answersNeeded() + state.failedSolves())
                            + " solves, so sampler.max-solves will stop it before it has draws.");
        }
        if (state.answers() < answersNeeded()) {
            requireBudget();
        }
        Members members = Members.after(session, state.rounds);
        members.requireSameModel(state);
        state.ledger.charge(Phase.STARTING);
        solveRound(members);
        while (state.rounds.size() < updates) {
            EnsembleState.Round round = endRound(members);
            members.move(round);
            state.beginRoundAfter(round);
            solveRound(members);
        }
        commit();
        summarize(members);
    }

    private void solveRound(Members members) throws IOException {
        for (List<Integer> unsolved = state.unsolved(); !unsolved.isEmpty(); unsolved = state.unsolved()) {
            requireBudget();
            List<Integer> wave = unsolved.subList(0, waveSize(unsolved.size()));
            List<Members.Answer> answers = members.solve(wave, state.failures);
            IntStream.range(0, wave.size()).forEach(k -> state.record(wave.get(k), answers.get(k)));
            IntStream.range(0, wave.size()).forEach(k -> requireHope(wave.get(k), answers.get(k)));
            secondsPerSolve = answers.stream()
                    .mapToDouble(Members.Answer::seconds)
                    .average()
                    .orElseThrow();
            session.monitor().progress(progress(Phase.SAMPLING));
            if (sinceCommit.elapsedSeconds() >= Math.max(jobSeconds / 2, commitSeconds / COMMIT_SHARE)) {
                commit();
            }
        }
    }

    /** Jobs stay short until the model has given an answer, so that one which always fails wastes little. */
    private int waveSize(int unsolved) {
        Cluster cluster = session.cluster();
        double each = state.answers() == 0 ? 1 : Math.max(1, Math.floor(jobSeconds / secondsPerSolve));
        double filling = Math.max(each, cluster.isElastic() ? 2 : 1) * cluster.slots();
        return (int) Math.min(Math.min(unsolved, filling), (double) budget.left(state.solves()));
    }

    private void requireBudget() {
        if (budget.left(state.solves()) <= 0) {
            throw budget.stop(
                    state.solves(),
                    "in round " + (state.rounds.size() + 1) + " of " + (updates + 1) + ", with "
                            + (answersNeeded() - state.answers()) + " more to go");
        }
    }

    private void requireHope(int member, Members.Answer answer) {
        if (!state.isSolved(member) && state.failures[member] % MOST_FAILURES == 0) {
            throw new RunStoppedException("The model failed at member " + member + " and at its "
                    + (state.failures[member] - 1) + " replacements, in round " + (state.rounds.size() + 1) + ". "
                    + (state.rounds.isEmpty()
                            ? "Narrow or move the prior, and try the model with `infgmc check`."
                            : "The data pull the members to where it has no answer: check them and their noise, or"
                                    + " start again with more sampler.iterations.")
                    + " The last failure: " + answer.failure());
        }
    }

    private EnsembleState.Round endRound(Members members) {
        int round = state.rounds.size();
        double misfit = state.medianMisfit();
        int data = session.problem().observations().orElseThrow().fittedCount();
        double share =
                Shares.of(updates, round == 0 ? misfit : state.rounds.get(0).misfit(), data)[round];
        double[][] residuals = Residuals.whitened(session.problem(), state.outputs);
        DistanceTrial.Choice reach = round == 0
                ? DistanceTrial.choose(session, members, state.failures, residuals)
                : state.rounds.get(0).choice();
        long seed = settings.seed();
        boolean everywhere = Double.isInfinite(reach.distance());
        return new EnsembleState.Round(
                state.failures,
                everywhere
                        ? Update.of(
                                new Residuals(residuals), share, member -> RandomStream.MOVE.of(seed, member, round))
                        : Update.NONE,
                everywhere ? LocalUpdate.NONE : new LocalUpdate(reach.distance(), residuals, share, seed, round),
                misfit,
                reach.informedDirections());
    }

    private void commit() throws IOException {
        Deadline clock = Deadline.never();
        state.ledger.charge(Phase.SAMPLING);
        checkpoints.commit(state.stored());
        writeStatus(Phase.SAMPLING, null, 0);
        commitSeconds = clock.elapsedSeconds();
        sinceCommit = Deadline.never();
    }

    private void summarize(Members members) throws IOException {
        session.monitor().progress(progress(Phase.DIAGNOSTICS));
        int draws = settings.draws();
        DrawStore store = session.draws(session.layout(Geometry.NONE));
        members.publish(state, store);
        InferenceData.describeApproximate(store, session.problem(), draws);
        Marginals marginals = Marginals.of(session.cluster(), store, draws, settings);
        state.ledger.charge(Phase.DIAGNOSTICS);
        Outcome outcome = new Outcome(
                session.kernel().spec(),
                draws,
                Double.NaN,
                false,
                OptionalInt.empty(),
                Geometry.NONE,
                Tally.ZERO,
                Tally.ofSolves(state.solves(), state.failedSolves()),
                Optional.of(state.longestPath()),
                List.of(),
                List.of(),
                new double[0],
                Landmarks.NONE,
                state.ledger.seconds(),
                cautions());
        Summaries summaries = new Summaries(session.problem(), settings, outcome, marginals);
        summaries.write(summaries.verdict(), session.cluster(), session.folder());
        members.delete();
        writeStatus(Phase.FINISHED, store.layout(), draws);
        session.monitor().progress(progress(Phase.FINISHED));
    }

    private List<String> cautions() {
        List<String> cautions = new ArrayList<>();
        EnsembleState.Round first = state.rounds.get(0);
        if (!first.local().isNone()) {
            cautions.add(String.format(
                    Locale.ROOT,
                    "The updates were localised: a datum moved no node more than about %.4g from it. If data that depend"
                            + " on far nodes are fitted badly, raise sampler.localisation or set it to none.",
                    first.local().distance()));
        }
        double directions = first.informedDirections();
        if (MEMBERS_PER_DIRECTION * directions > settings.draws()) {
            cautions.add(String.format(
                    Locale.ROOT,
                    "The data inform at least %.0f directions, which is many for %d members. The means are rough, and"
                            + " the spread is wider than the posterior's to allow for that. Raise sampler.members to"
                            + " %.0f or more.",
                    directions,
                    settings.draws(),
                    Math.ceil(MEMBERS_PER_DIRECTION * directions)));
        }
        if (session.problem().parameterization().hasScales()) {
            cautions.add("The smoother's linear updates learn little of a prior's unknown sd or length, which may stay"
                    + " near its own prior whatever the data say.");
        }
        if (state.failedSolves() > 0) {
            cautions.add("The model failed in " + state.failedSolves() + " of " + state.solves()
                    + " solves, and those members were replaced. If such fields are plausible, make the solver more"
                    + " robust there.");
        }
        cautions.addAll(state.ledger.notices());
        return cautions;
    }

    private void writeStatus(Phase phase, @Nullable DrawLayout layout, int draws) {
        new Status(progress(phase), layout, draws, state.ledger.seconds().total()).write(session.folder());
    }

    private long answersNeeded() {
        return new EnsembleSize(settings).solves();
    }

    private Progress progress(Phase phase) {
        return Progress.of(phase, state.answers(), answersNeeded());
    }
}
