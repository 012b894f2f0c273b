package io.infgmc.jobs.report;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.summary.Summary;
import java.util.List;

/** The report of one run. It needs the run folder alone: no Spark and no model. */
public final class ReportPage {
    public static final String NAME = Page.NAME;

    private static final List<String> SCRIPTS = List.of(
            "posterior", "unknowns", "fit", "series", "ranks", "mixing", "tempering", "subspace", "pairs", "run");

    private ReportPage() {}

    /** Writes it into the folder of a finished run. */
    public static void write(RunFolder run) {
        Summary summary = run.requireSummary();
        boolean smc = run.settings().isSmc();
        RunData data = RunData.of(run, summary);
        new Page(
                        Headline.description(summary, smc),
                        Headline.of(summary, FolderWarnings.of(run, summary.warnings()), smc),
                        Provenance.of(run.manifest()),
                        data,
                        Page.scripts(data.domain(), SCRIPTS))
                .write(run.folder());
    }
}
