package io.infgmc.jobs.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** The option {@code --set}, as a mixin of every command that reads a configuration or a run. */
final class Overrides {
    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Overrides a setting. May be repeated.")
    private List<String> assignments = new ArrayList<>();

    /** Each {@code key=value} as it was typed, in order. */
    List<String> assignments() {
        return List.copyOf(assignments);
    }

    /** The last value that was typed for each key. */
    Map<String, String> byKey() {
        Map<String, String> values = new LinkedHashMap<>();
        for (String assignment : assignments) {
            String[] parts = assignment.split("=", 2);
            values.put(parts[0].strip().replace("\"", ""), parts.length < 2 ? "" : parts[1].strip());
        }
        return values;
    }

    /** Whether a key is set, by itself or with the block that holds it. */
    boolean sets(String key) {
        return byKey().keySet().stream().anyMatch(set -> key.equals(set) || key.startsWith(set + "."));
    }
}
