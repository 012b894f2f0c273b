package io.infgmc.jobs.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "summary",
        description = "Prints a run's verdict and main figures, or how far it has come.",
        footer = "  infgmc summary runs/long")
final class SummaryCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private RunArgument folder;

    @Override
    public void run() {
        SummaryText.print(folder.open(), spec.commandLine().getOut());
    }
}
