package io.infgmc.driver;

import io.infgmc.driver.settings.Settings;
import io.infgmc.problem.Problem;
import java.util.Map;
import java.util.Optional;

/**
 * What to run.
 *
 * @param start a sampled vector at which all chains begin
 * @param inputs the files that the problem was made from, by relative name, to be kept in the run folder
 * @param configuration the resolved settings of model, prior and data, for the record
 */
public record Job(
        Problem problem,
        Settings settings,
        Optional<double[]> start,
        Map<String, byte[]> inputs,
        Map<String, String> configuration) {

    /** A problem that was made in Java. */
    public static Job of(Problem problem, Settings settings) {
        return new Job(problem, settings, Optional.empty(), Map.of(), Map.of());
    }
}
