package io.infgmc.driver.settings;

import io.infgmc.error.RunStoppedException;

/** {@code sampler.max-solves}. It decides where a run stops, and never what it draws. */
public record Budget(Settings settings) {
    public boolean isSet() {
        return settings.isSet(Key.MAX_SOLVES);
    }

    /** The solves that remain after so many; negative past the budget. */
    public long left(long spent) {
        return isSet() ? settings.count(Key.MAX_SOLVES) - spent : Long.MAX_VALUE;
    }

    /**
     * Ends a run that has no draws to show.
     *
     * @param where such as "in warm-up"
     */
    public RunStoppedException stop(long spent, String where) {
        return new RunStoppedException(
                stopped(spent, where) + " It has no draws of the posterior yet. Resume with a"
                        + " larger sampler.max-solves"
                        + (settings.isEnsemble()
                                ? "."
                                : ", or start a run with sampler.method = ensemble for an approximate answer within this one."));
    }

    /** The warning of a run that shows fewer draws than it wanted. */
    public String shortfall(long spent, int draws, int wanted) {
        return stopped(spent, "with " + draws + " of " + wanted + " draws for each chain")
                + " Resume with a larger sampler.max-solves for the rest.";
    }

    private String stopped(long spent, String where) {
        return "sampler.max-solves = " + settings.text(Key.MAX_SOLVES) + " stopped the run after " + spent + " solves, "
                + where + ".";
    }
}
