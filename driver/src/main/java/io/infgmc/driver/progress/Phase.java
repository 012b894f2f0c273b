package io.infgmc.driver.progress;

/** The parts of a run, in order. MCMC has no tempering; SMC has neither warm-up nor sampling. */
public enum Phase {
    STARTING,
    WARMUP,
    SAMPLING,
    TEMPERING,
    DIAGNOSTICS,
    FINISHED
}
