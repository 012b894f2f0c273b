package io.infgmc.jobs.report;

import io.infgmc.driver.summary.Summary;
import io.infgmc.problem.Observations;
import java.util.stream.IntStream;

/** Gives the data the noise that the run found. The store has an unknown level at its prior's median. */
final class PosteriorNoise {
    private PosteriorNoise() {}

    static Observations of(Observations data, Summary summary) {
        double[] sds = summary.noiseSd();
        if (sds == null) {
            return data;
        }
        Observations named = Observations.of(
                        IntStream.range(0, data.count())
                                .mapToDouble(data::value)
                                .toArray(),
                        sds)
                .named(IntStream.range(0, data.count()).mapToObj(data::name).toList());
        Observations placed = data.positions().map(named::at).orElse(named);
        return data.circumstances().map(placed::under).orElse(placed);
    }
}
