package io.infgmc.kernel;

import io.infgmc.posterior.State;
import java.util.random.RandomGenerator;

/** A Markov kernel that leaves the tempered posterior invariant. It is used by one thread at a time. */
public interface Kernel {
    /**
     * One transition. To the last bit, it is a function of its arguments.
     *
     * @param step the paper's h
     */
    Transition transition(State from, double step, RandomGenerator random);

    /** Does ahead of time the work at a state that a running chain would have kept from its last transition. */
    default void prepare(State state) {}
}
