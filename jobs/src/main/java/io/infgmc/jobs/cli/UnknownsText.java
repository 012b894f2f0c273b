package io.infgmc.jobs.cli;

import io.infgmc.driver.summary.UnknownSummary;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The table of a run's unknown numbers, for a terminal. */
final class UnknownsText {
    private static final List<String> TITLES = List.of("Unknown", "Mean", "Sd", "90% interval", "ESS");
    private static final int LEAST_DIGITS = 4;
    private static final int MOST_DIGITS = 15;

    private UnknownsText() {}

    static List<String> lines(Map<String, UnknownSummary> unknowns, boolean smc) {
        List<List<String>> rows = new ArrayList<>(List.of(TITLES));
        unknowns.forEach((key, unknown) -> rows.add(cells(key, unknown, smc)));
        return rows.stream().map(row -> aligned(row, rows)).toList();
    }

    private static List<String> cells(String key, UnknownSummary unknown, boolean smc) {
        String located = "%." + digits(unknown) + "g";
        return List.of(
                // A key may come from a data file, and must not steer the terminal.
                key.replaceAll("\\p{Cc}", "?"),
                number(located, unknown.mean()),
                number("%.3g", unknown.sd()),
                number(located, unknown.q5()) + " to " + number(located, unknown.q95()),
                number("%.0f", smc ? unknown.effectiveParticles() : unknown.essBulk()));
    }

    /** Enough to tell the ends of a narrow interval apart. */
    private static int digits(UnknownSummary unknown) {
        double needed = 2 + Math.ceil(Math.log10(Math.abs(unknown.mean()) / unknown.sd()));
        return Double.isFinite(needed) ? (int) Math.max(LEAST_DIGITS, Math.min(MOST_DIGITS, needed)) : LEAST_DIGITS;
    }

    private static String aligned(List<String> row, List<List<String>> rows) {
        StringBuilder line = new StringBuilder();
        for (int k = 0; k < row.size(); k++) {
            int column = k;
            int width = rows.stream()
                    .mapToInt(other -> other.get(column).length())
                    .max()
                    .orElseThrow();
            String padding = " ".repeat(width - row.get(k).length());
            line.append(k == 0 ? row.get(k) + padding : "  " + padding + row.get(k));
        }
        return line.toString();
    }

    private static String number(String format, double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, format, value) : "-";
    }
}
