package io.infgmc.jobs.report;

import io.infgmc.driver.forecast.Arrival;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a page shows of one forecast.
 *
 * @param gap why there is nothing to show; otherwise empty
 */
record Outlook(String name, String gap, @Nullable Content content) {
    /**
     * @param changes how its scenario differs from the run
     * @param rowCount all its rows, shown or not
     */
    record Content(
            List<String> changes,
            @Nullable Plan plan,
            int draws,
            int failedSolves,
            List<String> warnings,
            int thresholdCount,
            List<Chance> chances,
            @Nullable Maps maps,
            int rowCount,
            List<Intervals> rows,
            List<Arrival> arrivals) {}

    /** @param figure the name under which the chance stands among the figures */
    record Chance(String figure, String words, double level) {}

    /** Figures at the shown nodes. A picture needs no more digits than a float has. */
    record Maps(String quantity, String experiment, double time, Map<String, float[]> figures) {}
}
