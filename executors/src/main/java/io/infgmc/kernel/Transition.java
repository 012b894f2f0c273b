package io.infgmc.kernel;

import io.infgmc.posterior.State;
import java.util.random.RandomGenerator;

/**
 * The outcome of one proposal.
 *
 * @param state the chain's next state
 * @param acceptance the probability with which the proposal was accepted
 * @param steps the leapfrog steps planned
 * @param failed whether a solve failed, which rejects
 * @param diverged whether a solve failed or a trajectory's energy ran away
 */
public record Transition(State state, double acceptance, int steps, boolean failed, boolean diverged) {
    /** An error in energy that no step-size tuning would leave, as in Stan. */
    private static final double RUNAWAY_ENERGY = 1000;

    /** The Metropolis-Hastings decision, with acceptance probability min(1, exp(-Δ)). */
    static Transition decide(State from, State proposal, double energyError, int steps, RandomGenerator random) {
        double acceptance = Double.isFinite(energyError) ? Math.min(1, Math.exp(-energyError)) : 0;
        boolean diverged = !Double.isFinite(energyError) || (steps > 1 && energyError > RUNAWAY_ENERGY);
        return new Transition(random.nextDouble() < acceptance ? proposal : from, acceptance, steps, false, diverged);
    }

    static Transition failure(State from, int steps) {
        return new Transition(from, 0, steps, true, true);
    }
}
