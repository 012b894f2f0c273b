package io.infgmc.jobs.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option {@code --set}, as a mixin of every command that reads a configuration or a run. */
final class Overrides {
    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Overrides a setting. May be repeated.")
    private List<String> assignments = new ArrayList<>();

    /** Each {@code key=value} as it was typed, in order. */
    List<String> assignments() {
        return List.copyOf(assignments);
    }
}
