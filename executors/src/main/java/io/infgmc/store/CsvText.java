package io.infgmc.store;

import java.util.regex.Pattern;

/** Keeps users' text from running as a formula when a spreadsheet opens a table. */
public final class CsvText {
    /** Text that a spreadsheet would run, or that looks like such text with its guard on. */
    private static final Pattern NEEDS_GUARD = Pattern.compile("'*\\s*[=+\\-@]|'*[\\t\\r]");

    /** Text that no reader takes for anything else, and so needs no quotes. */
    private static final Pattern PLAIN = Pattern.compile("([\\p{L}\\p{N}_]++[ .\\-]?+)*+(?<! )");

    private CsvText() {}

    /** The text as a cell between commas: guarded, and in quotes if it needs them. */
    public static String cell(String text) {
        String guarded = guarded(text);
        return PLAIN.matcher(guarded).matches() ? guarded : '"' + guarded.replace("\"", "\"\"") + '"';
    }

    public static String guarded(String text) {
        return NEEDS_GUARD.matcher(text).lookingAt() ? "'" + text : text;
    }

    public static String unguarded(String cell) {
        return cell.startsWith("'") && NEEDS_GUARD.matcher(cell).lookingAt() ? cell.substring(1) : cell;
    }
}
