package io.infgmc.jobs.report;

import org.jspecify.annotations.Nullable;

/** The top of a run's report, for a reader who cares for the answers and not for the sampler. It needs no script. */
final class Overview {
    private Overview() {}

    /** Such as "An estimate of ln T, in ln m²/s, from 24 measurements". */
    static String subtitle(RunData data) {
        FieldLabel label = data.label();
        int fitted = data.findings().tally().fitted();
        return "An estimate of " + (label.name().isEmpty() ? "the field u" : label.name())
                + (label.units().isEmpty() ? "" : " (" + label.units() + ")")
                + (fitted == 0 ? "" : " from " + Html.counted(fitted, "measurement"))
                + ", with its uncertainty."
                + (label.crs().isEmpty() ? "" : " Coordinates are in " + label.crs() + ".");
    }

    static String figures(RunData data) {
        Findings findings = data.findings();
        String figures = measurements(findings.tally()) + narrowing(findings.narrowing()) + forecasts(findings);
        return figures.isEmpty() ? "" : Html.element("dl class=\"figures\"", figures);
    }

    private static String measurements(Findings.Tally tally) {
        if (tally.fitted() + tally.checked() == 0) {
            return "";
        }
        String checked = tally.checked() == 0 ? "" : Html.fixed(tally.checked(), 0) + " more held back as a check";
        return Headline.figure("Measurements fitted", Html.fixed(tally.fitted(), 0), checked)
                + (tally.screened()
                        ? Headline.figure("Outliers", Html.fixed(tally.outliers(), 0), "contradicted by the other data")
                        : "");
    }

    private static String narrowing(@Nullable Narrowing narrowing) {
        return narrowing == null || Double.isNaN(narrowing.mean())
                ? ""
                : Headline.figure(
                        "Uncertainty left",
                        Html.fixed(100 * narrowing.mean(), 0) + "%",
                        "of the prior's sd on average; " + Html.fixed(100 * narrowing.least(), 0) + "% at best");
    }

    private static String forecasts(Findings findings) {
        int count = findings.forecastCount();
        int rows = findings.tally().forecast();
        return count == 0
                ? ""
                : Headline.figure(
                        "Forecasts",
                        Html.fixed(count, 0),
                        rows == 0 ? "" : "and " + Html.counted(rows, "row") + " of the data");
    }
}
