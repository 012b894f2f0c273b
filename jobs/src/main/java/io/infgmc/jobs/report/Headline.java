package io.infgmc.jobs.report;

import io.infgmc.driver.summary.Summary;
import java.util.List;
import java.util.stream.Collectors;

/** A run's verdict in words, and the sampler's main figures. They need no script. */
final class Headline {
    private Headline() {}

    /** A script moves it to the head of the diagnostics. */
    static String sampler(Summary summary, boolean smc) {
        String figures =
                summary.approximate() ? ensembleFigures(summary) : smc ? smcFigures(summary) : chainFigures(summary);
        return Html.element(
                "div id=\"sampler-figures\"",
                Html.text("p", description(summary, smc) + ".") + Html.element("dl class=\"figures\"", figures));
    }

    static String gaps(Gaps gaps) {
        return gaps.notes().isEmpty()
                ? ""
                : box("caution", "Parts are missing", "Some of the run's files could not be read.", gaps.notes());
    }

    /** Such as "MCMC with the pcn kernel: 4 chains of 1,000 draws, 6,561 unknowns". */
    private static String description(Summary summary, boolean smc) {
        if (summary.approximate()) {
            return "An ensemble smoother: " + Html.counted(summary.draws(), "member") + ", " + size(summary);
        }
        return (smc ? "SMC" : "MCMC") + " with the " + summary.kernel() + " kernel: "
                + Html.counted(summary.chains(), smc ? "population" : "chain") + " of "
                + Html.counted(summary.draws(), smc ? "particle" : "draw") + ", "
                + size(summary);
    }

    static String size(Summary summary) {
        return summary.unknowns().isEmpty()
                ? Html.counted(summary.dimension(), "unknown")
                : Html.counted(summary.dimension(), "node") + " and "
                        + Html.counted(summary.unknowns().size(), "unknown number");
    }

    /** A box of the style {@code good}, {@code caution} or {@code bad}. */
    static String box(String style, String heading, String sentence, List<String> warnings) {
        String items = warnings.stream()
                .map(warning -> Html.element("li", Html.sentence(warning)))
                .collect(Collectors.joining());
        return Html.element(
                "div class=\"verdict " + style + "\"",
                Html.text("h2", heading)
                        + Html.text("p", sentence)
                        + (items.isEmpty() ? "" : Html.element("ul", items)));
    }

    static String verdict(Summary summary, List<String> warnings, boolean smc) {
        if (summary.approximate()) {
            return box(
                    "caution",
                    "Approximate",
                    "The maps and intervals are those of an ensemble, and not of the exact posterior.",
                    warnings);
        }
        if (!summary.converged()) {
            return box(
                    "bad",
                    "Not converged",
                    "Do not rely on these results yet. What is wrong, and what to do:",
                    warnings);
        }
        String reason = smc
                ? "The populations stayed diverse and agree with each other."
                : (summary.chains() == 1 ? "The halves of the chain agree" : "The chains agree")
                        + ", and there are enough effective draws to trust the means and quantiles.";
        return warnings.isEmpty()
                ? box("good", "Converged", reason, warnings)
                : box("caution", "Converged, with " + Html.counted(warnings.size(), "warning"), reason, warnings);
    }

    private static String chainFigures(Summary summary) {
        Summary.Nested nested = summary.nested();
        return (nested == null ? longChainFigures(summary) : nestedFigures(nested))
                + sharedFigures(summary, "warm-up " + duration(summary.seconds().warmup()));
    }

    private static String nestedFigures(Summary.Nested nested) {
        return figure("Least total ESS", Html.fixed(nested.essMin(), 0), Html.fixed(nested.essNeeded(), 0) + " needed")
                + figure(
                        "Largest nested R-hat",
                        Html.fixed(nested.rHatMax(), 3),
                        "limit " + Html.fixed(nested.rHatLimit(), 3));
    }

    private static String longChainFigures(Summary summary) {
        return figure(
                        "Least node ESS",
                        Html.fixed(summary.essBulk().min(), 0),
                        "bulk; median " + Html.fixed(summary.essBulk().median(), 0))
                + figure(
                        "Largest R-hat",
                        Html.fixed(summary.rHatMax(), 3),
                        "limit " + Html.fixed(summary.rHatLimit(), 3));
    }

    private static String ensembleFigures(Summary summary) {
        return figure("Median misfit", Html.rounded(summary.misfit().q50()), "of the members")
                + figure(
                        "Solves",
                        Html.fixed((double) summary.solves().sampling(), 0),
                        Html.counted(summary.failedEvaluations(), "failure"))
                + figure("Time", duration(summary.seconds().total()), "");
    }

    private static String smcFigures(Summary summary) {
        return figure(
                        "Log evidence",
                        Html.fixed(summary.logEvidence(), 2),
                        "standard error " + Html.fixed(summary.logEvidenceSe(), 2))
                + figure(
                        "Temperatures",
                        Html.fixed(summary.stages().size(), 0),
                        Html.fixed(summary.effectiveParticles(), 0) + " effective particles")
                + sharedFigures(summary, "");
    }

    private static String sharedFigures(Summary summary, String timeRemark) {
        Integer rank = summary.lisRank();
        double solves = (double) (summary.solves().warmup() + summary.solves().sampling());
        return figure("Acceptance", Html.fixed(summary.acceptance(), 2), "step " + Html.rounded(summary.step()))
                + (rank == null
                        ? ""
                        : figure(
                                "Subspace rank",
                                Html.fixed(rank, 0),
                                "of "
                                        + Html.counted(
                                                (long) summary.dimension()
                                                        + summary.unknowns().size(),
                                                "unknown")))
                + figure("Solves", Html.fixed(solves, 0), Html.counted(summary.failedEvaluations(), "failure"))
                + figure("Time", duration(summary.seconds().total()), timeRemark);
    }

    static String figure(String name, String value, String remark) {
        return Html.element(
                "div", Html.text("dt", name) + Html.text("dd", value) + Html.text("dd class=\"remark\"", remark));
    }

    private static String duration(double seconds) {
        if (seconds < 120) {
            return Html.fixed(seconds, 1) + " s";
        }
        return seconds < 7200 ? Html.fixed(seconds / 60, 1) + " min" : Html.fixed(seconds / 3600, 1) + " h";
    }
}
