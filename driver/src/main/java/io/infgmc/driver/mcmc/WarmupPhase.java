package io.infgmc.driver.mcmc;

import io.infgmc.adapt.StepTuner;
import io.infgmc.chain.Chain;
import io.infgmc.chain.Deadline;
import io.infgmc.chain.Repairs;
import io.infgmc.chain.Tally;
import io.infgmc.chain.WarmupRound;
import io.infgmc.driver.adapt.Adaptation;
import io.infgmc.driver.adapt.AdaptationState;
import io.infgmc.driver.mcmc.StraySearch.Strays;
import io.infgmc.driver.progress.Phase;
import io.infgmc.driver.session.Hessians;
import io.infgmc.driver.session.Session;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.ResolvedKernel;
import io.infgmc.driver.settings.Settings;
import io.infgmc.driver.spark.Shared;
import io.infgmc.driver.summary.Summary;
import io.infgmc.geometry.Geometry;
import io.infgmc.kernel.AdaptationPart;
import io.infgmc.optimize.Iterate;
import io.infgmc.store.StateFiles;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;

/** Rounds in which the chains advance alone, and then pool their Hessians and their steps. */
final class WarmupPhase {
    /** A rejection loses less where the move goes on, so longer steps pay. */
    private static final double ACCEPTANCE_WITH_TRIES = 0.87;

    private final Session session;
    private final Settings settings;
    private final Journal journal;
    private final McmcState state;
    private final ResolvedKernel kernel;
    private final Adaptation adaptation;
    private final WarmupReview review;
    private final Waves waves;

    WarmupPhase(Session session, Journal journal) {
        this.session = session;
        this.settings = session.settings();
        this.journal = journal;
        this.state = journal.state();
        this.kernel = session.kernel();
        this.adaptation = new Adaptation(session);
        this.review = new WarmupReview(session, state);
        this.waves = new Waves(session, journal, 1);
    }

    void run() throws IOException {
        while (state.phase == Phase.WARMUP) {
            if (state.roundEnd > 0) {
                advance();
            }
            endRound(state.roundEnd);
            journal.advanced();
        }
    }

    private void advance() throws IOException {
        WarmupRound plan = new WarmupRound(
                kernel.spec(),
                state.tuning(),
                kernel.fixedStep().orElse(0),
                targetAcceptance(),
                watched(),
                kernel.helpsItself() ? Mcmc.MOST_WATCHERS : Integer.MAX_VALUE,
                // Runs of revision 1 have stored their moments about the prior mean.
                kernel.helpsItself()
                        ? state.adaptation.origin()
                        : session.problem().prior().mean(),
                settings.seed(),
                state.attempt.earlier());
        StateFiles files = journal.states().files();
        try (Shared<WarmupRound> shared = session.cluster().share(plan)) {
            waves.advance("warm-up round " + state.rounds.size(), state.roundEnd, (target, leg) -> {
                Deadline deadline = Deadline.after(leg.seconds());
                Chain chain = shared.value().advance(target, leg.chain().read(files), leg.until(), deadline);
                return new Waves.Arrival(ParkedChain.of(chain), deadline.elapsedSeconds(), 0, Repairs.NONE);
            });
        }
    }

    private double targetAcceptance() {
        boolean goesOn = kernel.spec().takesFurtherTries() && state.tuning().hasCoarseForces();
        return goesOn && !settings.isSet(Key.TARGET_ACCEPTANCE) ? ACCEPTANCE_WITH_TRIES : kernel.targetAcceptance();
    }

    private Schedule schedule() {
        return new Schedule(
                settings, kernel, state.warmupLength(settings), state.tuning().isLifted());
    }

    /** All Spark jobs come before the first change of the state. */
    private void endRound(long iteration) {
        Schedule schedule = schedule();
        if (kernel.adapts(AdaptationPart.SUBSPACE) && schedule.isDue(AdaptationPart.SUBSPACE, iteration)) {
            journal.requireBudgetForHessians(session.subspaces().samples(state.chains.size()), Hessians::local);
        }
        Strays strays = review.mayRescue() && schedule.seeksStrays(iteration)
                ? new StraySearch(session, journal.states(), state).strays()
                : Strays.NONE;
        if (!strays.chains().isEmpty()) {
            rescue(iteration, strays);
            return;
        }
        AdaptationState learnt = adaptation.update(
                state.adaptation,
                new ChainRound(session, journal.states(), schedule, iteration, List.copyOf(state.chains)));
        boolean last = schedule.endsWarmup(iteration);
        OptionalDouble newStep = learnt.report().newStep();
        if (newStep.isPresent() && iteration > 0) {
            // The new kernel gets a warm-up of its own.
            record(iteration, learnt.reopened(false), strays);
            beginAt(state.attempt.withAnotherKernel(iteration), currentStates(), StepTuner.at(newStep.getAsDouble()));
            return;
        }
        if (last && review.mayBeginAgain() && review.wantsLonger()) {
            List<KeptState> states = solvedAgain(state.chains);
            record(iteration, learnt.reopened(kernel.adapts(AdaptationPart.GAUSSIAN_FIT)), strays);
            beginAgain(state.attempt.next(iteration, 2), states, state.pooledTuner());
            return;
        }
        boolean backToExact =
                state.tuning().hasCoarseForces() && learnt.tuning().carriesGradients();
        List<KeptState> states = backToExact ? solvedAgain(state.chains) : currentStates();
        if (backToExact) {
            chargeFor(states);
        }
        newStep.ifPresent(step ->
                state.chains.replaceAll(chain -> ParkedChain.at(chain.index(), chain.state(), 0, StepTuner.at(step))));
        record(iteration, learnt, strays);
        StepTuner tuner = state.pooledTuner();
        state.chains.replaceAll(
                chain -> ParkedChain.at(chain.index(), states.get(chain.index()), last ? 0 : iteration, tuner));
        // Lifting shortens the warm-up.
        state.roundEnd = schedule().roundEndAfter(iteration);
        if (last) {
            freeze();
        }
    }

    /** Moves each stray to where another chain is, and forgets all that was learnt, since their Hessians are in it. */
    private void rescue(long iteration, Strays strays) {
        List<ParkedChain> sound = state.chains.stream()
                .filter(chain -> !strays.chains().contains(chain.index()))
                .toList();
        List<KeptState> states = solvedAgain(state.chains.stream()
                .map(chain -> strays.chains().contains(chain.index()) ? refuge(chain, sound) : chain)
                .toList());
        record(
                iteration,
                AdaptationState.of(
                        session.firstTuning().withAnchor(state.tuning().anchor())),
                strays);
        state.ledger.notice(
                session.monitor(),
                "Warm-up found " + strays.chains().size() + " of " + state.chains.size()
                        + " chains where the posterior has a negligible share of its mass."
                        + " It moved them to the others, and began again.");
        beginAgain(state.attempt.next(iteration, 1), states, Starter.firstTuner(kernel.spec()));
    }

    /** One of the stray's own group if it can be, so that each group still has a single start. */
    private ParkedChain refuge(ParkedChain stray, List<ParkedChain> sound) {
        int group = stray.index() % settings.groups();
        return sound.stream()
                .filter(chain -> chain.index() % settings.groups() == group)
                .findFirst()
                .orElse(sound.get(group % sound.size()));
    }

    private List<KeptState> currentStates() {
        return state.chains.stream().map(ParkedChain::state).toList();
    }

    /** Exact forces, with which each warm-up begins, need the gradients that coarse ones left out. */
    private List<KeptState> solvedAgain(List<ParkedChain> chains) {
        StateFiles files = journal.states().files();
        return Starter.states(
                session,
                journal.states(),
                chains.stream().map(ParkedChain::state).toList(),
                (target, kept) -> Iterate.at(kept.read(files).field(), 0),
                state.tuning().anchor());
    }

    private void beginAgain(Attempt attempt, List<KeptState> states, StepTuner tuner) {
        chargeFor(states);
        beginAt(attempt, states, tuner);
    }

    private void chargeFor(List<KeptState> solved) {
        long each = Starter.solvesOfState(kernel.spec());
        state.warmup = state.warmup.plus(Tally.ofSolves(each * solved.size(), 0));
        state.ledger.lengthenPath(each);
    }

    private void beginAt(Attempt attempt, List<KeptState> states, StepTuner tuner) {
        state.attempt = attempt;
        state.chains.replaceAll(chain -> ParkedChain.at(chain.index(), states.get(chain.index()), 0, tuner));
        state.roundEnd = 0;
    }

    private void record(long iteration, AdaptationState learnt, Strays strays) {
        state.adaptation = learnt;
        AdaptationState.Report report = learnt.report();
        report.notices().forEach(notice -> state.ledger.notice(session.monitor(), notice));
        Tally tally = state.tally();
        state.step = kernel.fixedStep().orElse(state.pooledTuner().step());
        state.warmup = state.warmup.plus(report.cost()).plus(tally).plus(Tally.ofSolves(strays.solves(), 0));
        state.ledger.lengthenPath(state.mostSolves() + strays.path() + report.path());
        state.rounds.add(new Summary.Round(
                state.attempt.earlier() + iteration,
                state.subspace().rank(),
                report.distance(),
                state.step,
                tally.acceptance()));
    }

    /** The geometry in whose coordinates the chains gather moments during this round, if adaptation will ask for any. */
    private Geometry watched() {
        if (kernel.adapts(AdaptationPart.PATH) && schedule().isDue(AdaptationPart.PATH, state.roundEnd)) {
            return state.tuning().geometry();
        }
        boolean fits = kernel.adapts(AdaptationPart.COVARIANCE) || kernel.adapts(AdaptationPart.GAUSSIAN_FIT);
        return fits ? state.subspace() : Geometry.NONE;
    }

    private void freeze() {
        state.chains.forEach(chain -> state.origins.add(chain.state()));
        state.adaptation = state.adaptation.finished();
        state.layout = session.layout(state.subspace());
        state.goal = settings.draws();
        journal.enter(Phase.SAMPLING);
    }
}
