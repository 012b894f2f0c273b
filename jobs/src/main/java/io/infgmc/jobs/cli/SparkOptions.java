package io.infgmc.jobs.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that starts Spark, as a mixin. */
final class SparkOptions {
    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "local[N] or spark://HOST:PORT. Default: spark-submit's, or else all cores of this machine.")
    private @Nullable String master;

    @Mixin
    private ConfOption properties;

    /**
     * Checks the options against what spark-submit has set, and starts nothing.
     *
     * @throws io.infgmc.error.BadInputException if they cannot work
     */
    SparkSettings settings() {
        SparkSettings settings = SparkSettings.of(master, properties.given(), System.getProperties());
        settings.master().requireReachable();
        return settings;
    }
}
