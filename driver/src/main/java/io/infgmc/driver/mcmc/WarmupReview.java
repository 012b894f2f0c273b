package io.infgmc.driver.mcmc;

import io.infgmc.adapt.Moments;
import io.infgmc.driver.session.Session;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.Settings;
import io.infgmc.kernel.AdaptationPart;
import io.infgmc.kernel.Steps;
import java.util.List;

/** Judges, from the round that has just ended, whether warm-up has gone wrong and should begin again. */
record WarmupReview(Session session, McmcState state) {
    /** A shorter warm-up has rounds too short to judge. */
    private static final int SHORTEST_JUDGED = 100;

    /** Slow mixing doubles the warm-up's length up to this, past which the kernel has learnt what it can. */
    private static final int LONG_ENOUGH = 1200;

    /** The change in the logarithm of the step's angle, over a round, that counts as none. */
    private static final double SETTLED_STEP = 0.4;
    /** Half the largest angle. What more tuning could save from here would not pay for another warm-up. */
    private static final double LONG_STEP = Math.PI / 4;
    /** A chain that accepts under this share of the target is stuck. */
    private static final double LEAST_OF_TARGET = 0.25;

    /** Of many short chains, this share may accept so little by chance. */
    private static final double STALLED_BY_CHANCE = 0.1;
    /** Independent draws for each gradient-free move. A Gaussian that fits well gives twice this. */
    private static final double LEAST_YIELD = 0.18;
    /** Of all chains. A Gaussian that fits badly after so many does so because the posterior is none. */
    private static final int MOVES_FOR_A_FIT = 4 * LONG_ENOUGH;

    boolean mayBeginAgain() {
        Settings settings = session.settings();
        boolean judged = session.kernel().helpsItself()
                && session.kernel().adapts(AdaptationPart.SUBSPACE)
                && session.kernel().fixedStep().isEmpty()
                && settings.warmup() >= SHORTEST_JUDGED;
        return (judged || settings.isOpen(Key.WARMUP)) && state.attempt.number() < settings.count(Key.WARMUP_ATTEMPTS);
    }

    /** Weighing a mode takes Hessians. */
    boolean mayRescue() {
        return mayBeginAgain() && session.kernel().adapts(AdaptationPart.SUBSPACE);
    }

    /** Whether the last round shows chains that are stuck, apart or slow, where a longer warm-up could still help. */
    boolean wantsLonger() {
        if (state.attempt.stretch() > 1 && state.warmupLength(session.settings()) >= LONG_ENOUGH) {
            return false;
        }
        boolean open = session.settings().isOpen(Key.WARMUP);
        Settling settling = new Settling(
                state.chains.stream().map(ParkedChain::trace).toList(),
                session.settings().groups());
        if (open && settling.areInSeparateModes()) {
            return false;
        }
        List<Moments> moments = state.chains.stream()
                .map(ParkedChain::moments)
                .filter(own -> own.count() > 0)
                .toList();
        Moments pooled = moments.stream().reduce(Moments.NONE, Moments::plus);
        boolean fitHasSeenEnough = open
                && state.attempt.stretch() > 1
                && state.warmupLength(session.settings()) * state.chains.size() >= MOVES_FOR_A_FIT;
        boolean fitsBadly = session.kernel().adapts(AdaptationPart.GAUSSIAN_FIT)
                && !fitHasSeenEnough
                && pooled.independentDraws(state.subspace()) < LEAST_YIELD * pooled.count();
        return fitsBadly
                || Moments.disagreement(moments) > Settling.MOST_DISAGREEMENT
                || areStuck()
                || (open && (stepHasMoved() || !settling.haveSettled()));
    }

    private boolean areStuck() {
        double least = LEAST_OF_TARGET * session.kernel().targetAcceptance();
        long stalled = state.chains.stream()
                .filter(chain -> chain.tally().acceptance() < least)
                .count();
        return session.kernel().fixedStep().isEmpty()
                && stalled > (session.settings().isNested() ? STALLED_BY_CHANCE * state.chains.size() : 0);
    }

    /** Whether the round took the step far from where the round before had left it. */
    private boolean stepHasMoved() {
        double step = state.pooledTuner().step();
        return session.kernel().fixedStep().isEmpty()
                && Steps.angleOf(step) < LONG_STEP
                && Math.abs(Math.log(Steps.angleOf(step) / Steps.angleOf(state.step))) > SETTLED_STEP;
    }
}
