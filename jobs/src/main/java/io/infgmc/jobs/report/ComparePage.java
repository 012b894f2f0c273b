package io.infgmc.jobs.report;

import io.infgmc.diagnostics.Marginal;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.summary.Summary;
import io.infgmc.space.Points;
import io.infgmc.store.Variable;
import io.infgmc.store.fs.Folder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The report of a comparison: its table, and the runs side by side. */
public final class ComparePage {
    private static final int MOST_VALUES = 300_000;

    private static final Map<String, String> HEADINGS = Map.of(
            "seconds_per_iteration", "s / iteration",
            "ess_min", "least ESS",
            "ess_median", "median ESS",
            "ess_max", "most ESS",
            "min_ess_per_second", "least ESS / s",
            "speedup", "speed-up");

    private record Entry(
            String label,
            boolean converged,
            int draws,
            double[] mean,
            double[] sd,
            @Nullable Mixing misfit) {}

    private record Data(
            FieldLabel label,
            Domain domain,
            @Nullable Plan plan,
            double @Nullable [] truth,
            @Nullable Fit fit,
            List<Entry> runs) {}

    private ComparePage() {}

    /**
     * Writes {@code report.html} into a folder.
     *
     * @param runs one or more finished runs of one problem, by label and in order
     * @param rows the table's cells: numbers, NaN where undefined, or text
     */
    public static void write(
            Folder folder, Map<String, RunFolder> runs, List<String> header, List<? extends List<?>> rows) {
        RunFolder first = runs.values().iterator().next();
        Summary summary = first.requireSummary();
        Optional<Points> nodes = first.nodes();
        Domain domain = Domain.of(nodes, first.observations(), summary.dimension(), MOST_VALUES / (2 * runs.size()));
        List<Entry> entries = new ArrayList<>();
        runs.forEach((label, run) -> entries.add(entry(label, run, domain)));
        Gaps gaps = new Gaps();
        Data data = new Data(
                FieldLabel.of(first, gaps),
                domain,
                gaps.attempt("the wells and boundaries", () -> Plan.of(ModelSettings.of(first), domain))
                        .orElse(null),
                KnownFields.truth(first, nodes).map(domain::shown).orElse(null),
                Predictions.of(first, summary, gaps).map(Fit::of).orElse(null),
                entries);
        String subtitle = "A comparison of " + Html.counted(runs.size(), "sampler") + " on " + Headline.size(summary);
        new Page(
                        subtitle,
                        verdict(entries) + Headline.gaps(gaps) + table(header, rows),
                        "",
                        data,
                        Page.scripts(domain, List.of("compare")))
                .write(folder);
    }

    private static Entry entry(String label, RunFolder run, Domain domain) {
        List<Marginal> shown = Spacing.pick(run.marginals(), domain.nodes());
        return new Entry(
                label,
                run.requireSummary().converged(),
                run.status().draws(),
                shown.stream().mapToDouble(Marginal::mean).toArray(),
                shown.stream().mapToDouble(Marginal::sd).toArray(),
                run.settings().isSmc() ? null : Mixing.of(label, run, Variable.MISFIT, 0, 1));
    }

    private static String verdict(List<Entry> entries) {
        List<String> failed = entries.stream()
                .filter(entry -> !entry.converged)
                .map(Entry::label)
                .toList();
        return failed.isEmpty()
                ? Headline.box(
                        "good",
                        "Every run converged",
                        "Their means should agree; the table shows what each one cost.",
                        List.of())
                : Headline.box(
                        "caution",
                        failed.size() + " of " + Html.counted(entries.size(), "run") + " did not converge",
                        String.join(", ", failed) + ": the means are unreliable, and the ESS and speed are rough."
                                + " Raise sampler.draws for firmer figures.",
                        List.of());
    }

    private static String table(List<String> header, List<? extends List<?>> rows) {
        String head = header.stream()
                .map(name -> Html.text("th", HEADINGS.getOrDefault(name, name.replace('_', ' '))))
                .collect(Collectors.joining());
        String body = rows.stream()
                .map(row ->
                        Html.element("tr", row.stream().map(ComparePage::cell).collect(Collectors.joining())))
                .collect(Collectors.joining("\n"));
        return Html.element(
                "div class=\"comparison\"",
                Html.element("table", Html.element("thead", Html.element("tr", head)) + body));
    }

    private static String cell(Object cell) {
        return Html.text("td", cell instanceof Number number ? Html.rounded(number.doubleValue()) : cell.toString());
    }
}
