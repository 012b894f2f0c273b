package io.infgmc.jobs.report;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.summary.Summary;
import java.util.List;

/** The report of one run. It needs the run folder alone: no Spark and no model. */
public final class ReportPage {
    public static final String NAME = Page.NAME;

    private static final List<String> SCRIPTS = List.of(
            "posterior",
            "narrowing",
            "unknowns",
            "fit",
            "residuals",
            "series",
            "intervals",
            "arrivals",
            "forecasts",
            "ranks",
            "mixing",
            "tempering",
            "subspace",
            "pairs",
            "run");

    private ReportPage() {}

    /** Writes it into the folder of a finished run. */
    public static void write(RunFolder run) {
        Summary summary = run.requireSummary();
        boolean smc = run.settings().isSmc();
        Gaps gaps = new Gaps();
        RunData data = RunData.of(run, summary, gaps);
        new Page(
                        Overview.subtitle(data),
                        Headline.verdict(summary, FolderWarnings.of(run, summary.warnings()), smc)
                                + Headline.gaps(gaps)
                                + Overview.figures(data),
                        Headline.sampler(summary, smc) + Provenance.of(run.manifest()),
                        data,
                        Page.scripts(data.domain(), SCRIPTS))
                .write(run.folder());
    }
}
