package io.infgmc.jobs.compare;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.summary.Summary;
import io.infgmc.driver.summary.UnknownSummary;
import io.infgmc.jobs.csv.CsvWriter;
import io.infgmc.store.fs.Folder;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The paper's table. Times are those of the transitions of the sampling phase, added up over chains, so that neither
 * Spark nor the number of cores enters. The speed-up is against pCN, or without it the first row.
 *
 * @param rows cells in the order of {@link #HEADER}
 * @param unconverged the labels of the runs whose ESS cannot be trusted
 */
public record EfficiencyTable(List<List<Object>> rows, List<String> unconverged) {
    public static final List<String> HEADER = List.of(
            "kernel",
            "step",
            "acceptance",
            "seconds_per_iteration",
            "ess_min",
            "ess_median",
            "ess_max",
            "min_ess_per_second",
            "speedup",
            "solves");

    static final String NAME = "compare.csv";

    private static final List<String> TITLES =
            List.of("Kernel", "h", "Accepted", "s/iter", "ESS min", "median", "max", "min ESS/s", "Speed-up", "Solves");
    private static final List<String> FORMATS =
            List.of("%s", "%.3g", "%.2f", "%.3g", "%.0f", "%.0f", "%.0f", "%.3g", "%.2f", "%d");

    public static EfficiencyTable of(Map<String, RunFolder> runs) {
        List<Summary> summaries =
                runs.values().stream().map(RunFolder::requireSummary).toList();
        double baseline = rate(summaries.stream()
                .filter(summary -> summary.kernel().equals("pcn"))
                .findFirst()
                .orElse(summaries.get(0)));
        List<List<Object>> rows = new ArrayList<>();
        List<String> unconverged = new ArrayList<>();
        runs.forEach((label, run) -> {
            Summary summary = summaries.get(rows.size());
            double iterations =
                    (double) summary.chains() * summary.draws() * run.settings().count(Key.THIN);
            rows.add(List.of(
                    label,
                    summary.step(),
                    summary.acceptance(),
                    summary.seconds().kernel() / iterations,
                    leastEss(summary),
                    summary.essBulk().median(),
                    summary.essBulk().max(),
                    rate(summary),
                    rate(summary) / baseline,
                    summary.solves().warmup() + summary.solves().sampling()));
            if (!summary.converged()) {
                unconverged.add(label);
            }
        });
        return new EfficiencyTable(rows, unconverged);
    }

    private static double rate(Summary summary) {
        return leastEss(summary) / summary.seconds().kernel();
    }

    /** An unknown number often mixes more slowly than any node. */
    private static double leastEss(Summary summary) {
        return summary.unknowns().values().stream()
                .mapToDouble(UnknownSummary::essBulk)
                .reduce(summary.essBulk().min(), Math::min);
    }

    public void write(Folder folder) throws IOException {
        StringBuilder text = new StringBuilder();
        CsvWriter csv = CsvWriter.begin(text, HEADER);
        for (List<Object> row : rows) {
            csv.row(row);
        }
        folder.writeText(NAME, text.toString());
    }

    public void print(PrintWriter out) {
        List<List<String>> lines = new ArrayList<>(List.of(TITLES));
        rows.forEach(row -> lines.add(
                IntStream.range(0, row.size()).mapToObj(k -> cell(row, k)).toList()));
        for (List<String> line : lines) {
            for (int k = 0; k < line.size(); k++) {
                int column = k;
                int width = lines.stream()
                        .mapToInt(other -> other.get(column).length())
                        .max()
                        .orElseThrow();
                String padding = " ".repeat(width - line.get(k).length());
                out.print(k == 0 ? line.get(k) + padding : "  " + padding + line.get(k));
            }
            out.println();
        }
        if (!unconverged.isEmpty()) {
            out.printf("%nWarning: not converged, so their ESS is rough: %s.%n", String.join(", ", unconverged));
        }
        out.flush();
    }

    private static String cell(List<Object> row, int column) {
        return row.get(column) instanceof Double figure && figure.isNaN()
                ? "-"
                : String.format(Locale.ROOT, FORMATS.get(column), row.get(column));
    }
}
