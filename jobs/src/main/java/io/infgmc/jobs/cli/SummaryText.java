package io.infgmc.jobs.cli;

import io.infgmc.diagnostics.Diagnostics;
import io.infgmc.diagnostics.Marginal;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.folder.Status;
import io.infgmc.driver.progress.Progress;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.Settings;
import io.infgmc.driver.summary.Summary;
import io.infgmc.fit.Outlier;
import io.infgmc.jobs.report.FolderWarnings;
import io.infgmc.store.Variable;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A run's verdict and main figures, for a terminal. */
final class SummaryText {

    private static final int LEAST_DRAWS_TO_JUDGE = 10;
    private static final int MOST_OUTLIERS = 5;

    private final PrintWriter out;

    private SummaryText(PrintWriter out) {
        this.out = out;
    }

    static void print(RunFolder run, PrintWriter out) {
        var text = new SummaryText(out);
        run.summary().ifPresentOrElse(summary -> text.finished(run, summary), () -> text.unfinished(run));
        out.flush();
    }

    private void finished(RunFolder run, Summary summary) {
        boolean smc = run.settings().isSmc();
        row("Verdict", summary.approximate() ? "approximate" : summary.converged() ? "converged" : "not converged");
        sampler(run.settings(), Integer.toString(summary.draws()));
        row(
                "Unknowns",
                summary.dimension()
                        + (summary.unknowns().isEmpty()
                                ? ""
                                : " in the field and " + summary.unknowns().size() + " beside it")
                        + (summary.lisRank() == null ? "" : ", with a subspace of rank " + summary.lisRank()));
        if (!summary.approximate()) {
            row(
                    "Acceptance",
                    number("%.2f", summary.acceptance())
                            + (summary.coarseForces() ? ", with forces from a coarse model" : "")
                            + (summary.liftedRank() == null
                                    ? ""
                                    : ", with the noise of the data lifted in " + summary.liftedRank()
                                            + " directions"));
        }
        if (summary.approximate()) {
            Marginal misfit = summary.misfit();
            row(
                    "Misfit",
                    "median " + number("%.4g", misfit.q50()) + ", 90% of members from " + number("%.4g", misfit.q5())
                            + " to " + number("%.4g", misfit.q95()));
        } else if (smc) {
            row("Temperatures", Integer.toString(summary.stages().size()));
            row(
                    "Log evidence",
                    number("%.3f", summary.logEvidence()) + ", standard error "
                            + number("%.3f", summary.logEvidenceSe()));
        } else if (summary.nested() != null) {
            Summary.Nested nested = summary.nested();
            row(
                    "Total ESS",
                    "min " + number("%.0f", nested.essMin()) + ", needed " + number("%.0f", nested.essNeeded()));
            row(
                    "Nested R-hat",
                    "max " + number("%.3f", nested.rHatMax()) + ", limit " + number("%.3f", nested.rHatLimit())
                            + ", in " + nested.groups() + " groups");
        } else {
            Summary.Spread ess = summary.essBulk();
            row(
                    "Bulk ESS",
                    "min " + number("%.0f", ess.min()) + ", median " + number("%.0f", ess.median()) + ", max "
                            + number("%.0f", ess.max()));
            row("R-hat", "max " + number("%.3f", summary.rHatMax()) + ", limit " + number("%.3f", summary.rHatLimit()));
        }
        if (summary.loo() != null) {
            Outlier suspect = summary.loo().suspect();
            row(
                    "Outliers",
                    outliers(summary.outliers()) + (suspect == null ? "" : ", but " + suspect.name() + " is suspect"));
        }
        row(
                "Solves",
                (summary.solves().warmup() + summary.solves().sampling())
                        + (summary.failedEvaluations() == 0
                                ? ""
                                : ", and " + summary.failedEvaluations() + " that failed")
                        + (summary.solves().longestPath() == null
                                ? ""
                                : "; " + summary.solves().longestPath() + " on the longest path"));
        Summary.Seconds seconds = summary.seconds();
        row(
                "Time",
                duration(seconds.total())
                        + (!run.settings().isMcmc()
                                ? ""
                                : " (warm-up " + duration(seconds.warmup()) + ", sampling "
                                        + duration(seconds.sampling()) + ")"));
        row("Folder", Folders.shown(run.folder()));
        if (!summary.unknowns().isEmpty()) {
            out.println();
            UnknownsText.lines(summary.unknowns(), run.settings()).forEach(out::println);
        }
        warn(run, summary.warnings());
    }

    private static String outliers(List<Outlier> outliers) {
        String names = outliers.stream().limit(MOST_OUTLIERS).map(Outlier::name).collect(Collectors.joining(", "));
        int more = outliers.size() - MOST_OUTLIERS;
        return outliers.isEmpty() ? "none" : names + (more > 0 ? " and " + more + " more" : "");
    }

    private void warn(RunFolder run, List<String> ownWarnings) {
        FolderWarnings.of(run, ownWarnings).forEach(warning -> out.printf("%nWarning: %s%n", warning));
    }

    private void unfinished(RunFolder run) {
        Status status = run.status();
        Progress progress = status.progress();
        row("Verdict", "unfinished");
        sampler(
                run.settings(),
                run.settings().draws()
                        + (run.settings().isMcmc() && run.settings().isOpen(Key.DRAWS) ? " or more" : ""));
        row("Phase", ProgressLine.name(progress.phase()) + committed(progress));
        if (!Double.isNaN(progress.acceptance())) {
            row("Acceptance", number("%.2f", progress.acceptance()));
        }
        row("Stored draws", status.draws() + " for each chain");
        if (status.draws() >= LEAST_DRAWS_TO_JUDGE && !run.settings().isNested()) {
            // Diagnostics of all nodes would take a Spark job. The misfit stands in, since it is often the slowest to
            // mix.
            Marginal misfit =
                    new Diagnostics(run.settings().chains(), status.draws()).of(run.columns(Variable.MISFIT, 0, 1)[0]);
            row(
                    "Misfit",
                    "mean " + number("%.4g", misfit.mean()) + ", bulk ESS " + number("%.0f", misfit.essBulk())
                            + ", R-hat " + number("%.3f", misfit.rHat()));
        }
        row("Time", duration(status.seconds()));
        row("Folder", Folders.shown(run.folder()));
        warn(run, List.of());
        out.printf("%nUnless it is still running, go on with: %s%n", Folders.resumeCommand(run.folder()));
    }

    private static String committed(Progress progress) {
        return switch (progress.phase()) {
            case WARMUP, SAMPLING -> ", " + progress.done() + " of " + progress.total() + " iterations";
            case TEMPERING -> ", " + progress.done() + " stages, at beta " + number("%.3g", progress.temperature());
            default -> "";
        };
    }

    private void sampler(Settings settings, String draws) {
        if (settings.isEnsemble()) {
            int iterations = settings.count(Key.ITERATIONS);
            row(
                    "Sampler",
                    "ensemble smoother, " + draws + " members in " + iterations
                            + (iterations == 1 ? " iteration" : " iterations"));
            return;
        }
        String groups = (settings.isSmc() ? " population" : " chain") + (settings.chains() == 1 ? "" : "s");
        row(
                "Sampler",
                (settings.isSmc() ? "SMC" : "MCMC") + " with "
                        + settings.text(Key.KERNEL) + ", " + settings.chains() + groups + " of " + draws
                        + (settings.isSmc() ? " particles" : " draws"));
    }

    private void row(String topic, String text) {
        out.printf("%-14s%s%n", topic, text);
    }

    private static String duration(double seconds) {
        return seconds < 100 ? number("%.1f s", seconds) : ProgressLine.clock(seconds);
    }

    private static String number(String format, double value) {
        return Double.isNaN(value) ? "undefined" : String.format(Locale.ROOT, format, value);
    }
}
