package io.infgmc.kernel;

import io.infgmc.posterior.State;
import java.util.random.RandomGenerator;

/**
 * The outcome of one proposal.
 *
 * @param state the chain's next state
 * @param acceptance the probability with which the proposal was accepted
 * @param stepAcceptance the same but for a coarse model's error, which no shorter step would mend; NaN if the move
 *     says nothing of the step
 * @param steps the leapfrog steps planned; where steps are refined, those taken
 * @param failed whether a solve failed, which rejects
 * @param diverged whether a solve failed or a trajectory's energy ran away
 */
public record Transition(
        State state, double acceptance, double stepAcceptance, int steps, boolean failed, boolean diverged) {
    /** An error in energy that no step-size tuning would leave, as in Stan. */
    static final double RUNAWAY_ENERGY = 1000;

    /**
     * What the step's tuning is told of a move that met a wall. A shorter step meets it as well, so this is just under
     * the target: the step falls, and in the end shortens the path, only if most moves meet one.
     */
    static final double WALL_ACCEPTANCE = 0.8;

    /** The Metropolis-Hastings decision, with acceptance probability min(1, exp(-Δ)). */
    static Transition decide(State from, State proposal, double energyError, int steps, RandomGenerator random) {
        return decide(from, proposal, energyError, 0, steps, random);
    }

    /**
     * The decision for a trajectory of a coarse model. Δ gains the change, from start to end, in the true misfit minus
     * the coarse one, which keeps the posterior exact.
     */
    static Transition decide(
            State from, State proposal, double energyError, double modelError, int steps, RandomGenerator random) {
        double acceptance = probability(energyError + modelError);
        boolean diverged = !Double.isFinite(energyError) || (steps > 1 && energyError > RUNAWAY_ENERGY);
        return new Transition(
                random.nextDouble() < acceptance ? proposal : from,
                acceptance,
                probability(energyError),
                steps,
                false,
                diverged);
    }

    static double probability(double delta) {
        return Double.isFinite(delta) ? Math.min(1, Math.exp(-delta)) : 0;
    }

    @SuppressWarnings("ReferenceEquality") // A rejection returns the very same state.
    boolean stayedAt(State from) {
        return state == from;
    }

    Transition stayingAt(State from) {
        return new Transition(from, acceptance, stepAcceptance, steps, failed, diverged);
    }

    /** This move, and then another that tuning and the verdict take no note of. */
    Transition followedBy(State next, int moreSteps) {
        return new Transition(next, acceptance, stepAcceptance, steps + moreSteps, failed, diverged);
    }

    Transition withStepAcceptance(double probability) {
        return new Transition(state, acceptance, probability, steps, failed, diverged);
    }

    static Transition refusal(State from, int steps) {
        return new Transition(from, 0, 0, steps, false, false);
    }

    static Transition divergence(State from, int steps) {
        return new Transition(from, 0, 0, steps, false, true);
    }

    static Transition failure(State from, int steps) {
        return new Transition(from, 0, 0, steps, true, true);
    }
}
