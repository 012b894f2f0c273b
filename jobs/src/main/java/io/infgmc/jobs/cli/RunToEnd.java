package io.infgmc.jobs.cli;

import io.infgmc.driver.Run;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.store.fs.Folder;
import picocli.CommandLine;

/** What {@code run} and {@code resume} do once they hold a run folder. */
record RunToEnd(Run run) {
    /** Samples, writes the results, prints the verdict, and lets go of the folder. */
    void execute(SparkSettings spark, CommandLine command) {
        try (run) {
            sample(spark, command);
            RunFolder finished = RunFolder.open(run.heldFolder());
            ReportCommand.writeOrWarn(finished, command.getErr());
            SummaryText.print(finished, command.getOut());
        }
    }

    private void sample(SparkSettings spark, CommandLine command) {
        Folder folder = run.heldFolder();
        command.getErr().println("Writing to " + Folders.shown(folder));
        command.getErr().flush();
        Engine.resumably(spark, folder, command.getErr(), "To go on: " + Folders.resumeCommand(folder), run::execute);
    }
}
