package io.infgmc.jobs.report;

import io.infgmc.driver.summary.Summary;
import io.infgmc.problem.Observations;

/** Gives the data the noise that the run found. The store has an unknown level at its prior's median. */
final class PosteriorNoise {
    private PosteriorNoise() {}

    static Observations of(Observations data, Summary summary) {
        double[] sds = summary.noiseSd();
        return sds == null ? data : data.withSds(sds);
    }
}
