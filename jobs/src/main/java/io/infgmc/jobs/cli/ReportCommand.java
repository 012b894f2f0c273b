package io.infgmc.jobs.cli;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.error.MemoryShortage;
import io.infgmc.jobs.export.FieldsFile;
import io.infgmc.jobs.pest.ParameterTable;
import io.infgmc.jobs.report.ReportPage;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "report",
        description = "Writes a finished run's report.html and fields.vtu again.",
        footer = "  infgmc report runs/long")
final class ReportCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private RunArgument folder;

    @Override
    public void run() {
        RunFolder run = folder.open();
        write(run);
        PrintWriter out = spec.commandLine().getOut();
        out.println("Wrote " + ReportPage.NAME + " and " + FieldsFile.NAME + " in " + Folders.shown(run.folder()));
        out.flush();
    }

    /** Only warns of a failure, because at the end of a run the draws are stored and the report can be made later. */
    static void writeOrWarn(RunFolder run, PrintWriter err) {
        try {
            write(run);
        } catch (RuntimeException | OutOfMemoryError e) {
            String cause = MemoryShortage.behind(e).map(Throwable::getMessage).orElse(e + ".");
            err.println("Warning: the run is complete, but its report is not. " + cause + " Try `infgmc report` on "
                    + Folders.shown(run.folder()) + ".");
            err.flush();
        }
    }

    private static void write(RunFolder run) {
        ParameterTable.write(run);
        FieldsFile.write(run);
        ReportPage.write(run);
    }
}
