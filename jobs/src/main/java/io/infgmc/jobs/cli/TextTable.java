package io.infgmc.jobs.cli;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Aligns cells for a terminal: the first columns, which hold names, to the left, and the figures to the right. */
final class TextTable {
    private static final int LEAST_DIGITS = 4;
    private static final int MOST_DIGITS = 15;

    private TextTable() {}

    static List<String> lines(List<List<String>> rows, int nameColumns) {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElseThrow())
                .toArray();
        return rows.stream().map(row -> aligned(row, widths, nameColumns)).toList();
    }

    private static String aligned(List<String> row, int[] widths, int nameColumns) {
        StringBuilder line = new StringBuilder();
        for (int k = 0; k < widths.length; k++) {
            String padding = " ".repeat(widths[k] - row.get(k).length());
            line.append(k == 0 ? "" : "  ").append(k < nameColumns ? row.get(k) + padding : padding + row.get(k));
        }
        return harmless(line.toString());
    }

    /** A name may come from a data file, and must not steer the terminal. */
    static String harmless(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }

    /** The format of a mean and its quantiles, with enough digits to tell the ends of a narrow interval apart. */
    static String formatFor(double mean, double sd) {
        double needed = 2 + Math.ceil(Math.log10(Math.abs(mean) / sd));
        int digits =
                Double.isFinite(needed) ? (int) Math.max(LEAST_DIGITS, Math.min(MOST_DIGITS, needed)) : LEAST_DIGITS;
        return "%." + digits + "g";
    }

    static String number(String format, double value) {
        if (!Double.isFinite(value)) {
            return "-";
        }
        String text = String.format(Locale.ROOT, format, value);
        // 3030 reads better than 3.03e+03.
        return text.matches(".*e\\+0[1-6]") ? new BigDecimal(text).toPlainString() : text;
    }
}
