package io.infgmc.driver.smc;

import io.infgmc.chain.Tally;
import io.infgmc.driver.checkpoint.Checkpoints;
import io.infgmc.driver.folder.Status;
import io.infgmc.driver.progress.Phase;
import io.infgmc.driver.progress.Progress;
import io.infgmc.driver.session.SameModel;
import io.infgmc.driver.session.Session;
import io.infgmc.driver.settings.Budget;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.summary.Landmarks;
import io.infgmc.driver.summary.Marginals;
import io.infgmc.driver.summary.Outcome;
import io.infgmc.driver.summary.Summaries;
import io.infgmc.driver.summary.Summary;
import io.infgmc.store.DrawLayout;
import io.infgmc.store.DrawStore;
import io.infgmc.store.InferenceData;
import io.infgmc.store.ParticleStore;
import io.infgmc.store.RunIdentity;
import io.infgmc.store.fs.Folder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes populations from their last committed stage to a summary. */
public final class Smc {
    /** This package's records that cross the wire. */
    public static final List<Class<?>> WIRE_RECORDS = List.of(Move.Batch.class, Move.Report.class);

    private final Session session;
    private final Population population;
    private final Checkpoints<SmcCheckpoint> checkpoints;
    private final SmcState state;
    private final Optional<FinishedDraws> finishedDraws;
    private int committedGeneration;

    private Smc(Session session) throws IOException {
        this.session = session;
        Population particles = new Population(session);
        this.population = particles;
        this.checkpoints = new Checkpoints<>(session.folder(), session.identity(), SmcCheckpoint.class);
        List<String> warnings = new ArrayList<>(session.notices());
        Optional<FinishedDraws> finished = FinishedDraws.find(session);
        Checkpoints.Check<SmcCheckpoint> hasParticles = restored -> {
            if (finished.isEmpty() || restored.temperature() < 1) {
                particles.verify(restored.particles().restore(session.identity()));
            }
        };
        this.state = checkpoints
                .restore(hasParticles, warnings::add)
                .map(restored -> restored.restore(session.identity()))
                .orElseGet(() -> new SmcState(particles.first()));
        warnings.forEach(warning -> state.ledger.notice(session.monitor(), warning));
        this.finishedDraws = finished.filter(draws -> state.temperature == 1);
        this.committedGeneration = state.particles.generation();
    }

    public static void run(Session session) throws IOException {
        new Smc(session).run();
    }

    /** Refuses a folder whose checkpoints are another run's. */
    public static void requireOwnCheckpoints(Folder folder, RunIdentity run) {
        var unused = new Checkpoints<>(folder, run, SmcCheckpoint.class).latest();
    }

    private void run() throws IOException {
        Stages stages = new Stages(session, population, state);
        if (state.misfits.length == 0) {
            session.monitor().progress(progress(Phase.STARTING));
            requireBudget(session.settings().count(Key.PARTICLES));
            stages.begin();
            commit(Phase.STARTING);
        } else if (finishedDraws.isPresent()) {
            finishedDraws.get().requireSameModel(state.tuning());
        } else {
            ParticleStore store = state.particles;
            Folder folder = session.folder();
            List<Integer> alive = IntStream.range(0, state.misfits.length)
                    .filter(index -> Double.isFinite(state.misfits[index]))
                    .boxed()
                    .toList();
            new SameModel(session).require(alive, (target, index) -> store.read(folder, index), state.tuning());
        }
        while (state.temperature < 1) {
            session.monitor().progress(progress(Phase.TEMPERING));
            requireBudget(solvesOfStage());
            stages.advance();
            commit(Phase.TEMPERING);
        }
        summarize();
    }

    /** A stage cannot be split, so none begins that is likely to pass the budget. */
    private void requireBudget(double solves) {
        Budget budget = new Budget(session.settings());
        if (budget.left(state.tally.solves()) < solves) {
            throw budget.stop(
                    state.tally.solves(),
                    String.format(
                            Locale.ROOT,
                            "at temperature %.3g, with about %.0f needed for the next stage",
                            state.temperature,
                            solves));
        }
    }

    /** A sweep is taken to cost what those so far did, with their share of the Hessians. */
    private double solvesOfStage() {
        double sweep = (double) state.tally.solves() / (state.movesDone + 1);
        return sweep * Math.min(state.plannedMoves, session.settings().count(Key.MAX_MOVES));
    }

    private void commit(Phase phase) throws IOException {
        state.ledger.charge(phase);
        checkpoints.commit(SmcCheckpoint.of(state));
        population.keepOnly(new HashSet<>(List.of(committedGeneration, state.particles.generation())));
        committedGeneration = state.particles.generation();
        writeStatus(Phase.TEMPERING, null, 0);
    }

    private void summarize() {
        session.monitor().progress(progress(Phase.DIAGNOSTICS));
        int draws = session.settings().draws();
        DrawStore store = session.draws(session.layout(state.subspace()));
        if (finishedDraws.isEmpty()) {
            population.publish(state, store);
        }
        InferenceData.describe(store, session.problem(), state.subspace(), draws);
        Marginals marginals = Marginals.of(session.cluster(), store, draws, session.settings());
        state.ledger.charge(Phase.DIAGNOSTICS);
        double normalizer = session.problem().logNormalizer();
        Outcome outcome = new Outcome(
                session.kernel().spec(),
                draws,
                lastStage().step(),
                state.tuning().hasCoarseForces(),
                state.tuning().liftedRank(),
                state.subspace(),
                Tally.ZERO,
                state.tally,
                state.ledger.path(),
                List.of(),
                state.stages,
                Arrays.stream(state.logEvidences).map(log -> log + normalizer).toArray(),
                Landmarks.NONE,
                state.ledger.seconds(),
                state.ledger.notices());
        Summaries summaries = new Summaries(session.problem(), session.settings(), outcome, marginals);
        summaries.write(summaries.verdict(), session.cluster(), session.folder());
        writeStatus(Phase.FINISHED, store.layout(), draws);
        session.monitor().progress(progress(Phase.FINISHED));
    }

    private void writeStatus(Phase phase, @Nullable DrawLayout layout, int draws) {
        new Status(progress(phase), layout, draws, state.ledger.seconds().total()).write(session.folder());
    }

    /** The stages to come are reckoned from the last one, since temperatures rise about geometrically. */
    private Progress progress(Phase phase) {
        int done = state.stages.size();
        if (done < 2) {
            return new Progress(phase, done, state.temperature == 1 ? done : done + 10L, Double.NaN, state.temperature);
        }
        double growth = Math.log(state.temperature / state.stages.get(done - 2).temperature());
        long toCome = (long) Math.min(1e6, Math.ceil(-Math.log(state.temperature) / growth));
        return new Progress(phase, done, done + toCome, lastStage().acceptance(), state.temperature);
    }

    private Summary.Stage lastStage() {
        return state.stages.get(state.stages.size() - 1);
    }
}
