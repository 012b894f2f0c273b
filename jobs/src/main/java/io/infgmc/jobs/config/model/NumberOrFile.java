package io.infgmc.jobs.config.model;

import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.csv.Numeral;
import java.util.regex.Pattern;

/** Tells which of the two a key holds. */
public final class NumberOrFile {
    private static final Pattern FILE_NAME = Pattern.compile(".*\\.[A-Za-z]\\w*|.*[A-Za-z].*[/\\\\].*");

    private NumberOrFile() {}

    /** A mistyped number should not be reported as a missing file, so a name must look like one, or be that of a file. */
    public static boolean namesFile(Values values, String key) {
        return values.has(key)
                && !values.isBlock(key)
                && Numeral.parse(values.text(key)).isEmpty()
                && (FILE_NAME.matcher(values.text(key)).matches() || values.fileExists(key));
    }
}
