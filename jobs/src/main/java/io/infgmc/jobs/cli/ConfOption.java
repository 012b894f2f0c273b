package io.infgmc.jobs.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** The option {@code --conf}, as a mixin of every command that opens a run folder. */
final class ConfOption {
    @Option(
            names = "--conf",
            paramLabel = "KEY=VALUE",
            description = "Sets a Spark property; spark.hadoop.* reach the file system. May be repeated.")
    private Map<String, String> properties = new LinkedHashMap<>();

    Map<String, String> given() {
        return properties;
    }

    /** With those that spark-submit has set, for a command that starts no Spark. */
    Map<String, String> all() {
        return SparkSettings.given(properties, System.getProperties());
    }
}
