package io.infgmc.driver.mcmc;

import java.io.Serializable;

/** A task's result that holds a chain's state, which {@link ChainStates} may put into a file on its way. */
interface Stateful<T> extends Serializable {
    KeptState state();

    T withState(KeptState kept);
}
