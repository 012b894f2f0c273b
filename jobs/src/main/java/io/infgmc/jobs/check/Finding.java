package io.infgmc.jobs.check;

import java.util.Locale;

/**
 * The outcome of one test of a model.
 *
 * @param detail what was measured and, unless it passed, what to do
 */
public record Finding(String test, Verdict verdict, String detail) {
    /** After a warning a run is still worth starting; after a failure it is not. */
    public enum Verdict {
        PASSED,
        WARNING,
        FAILED
    }

    static String figure(double value) {
        return String.format(Locale.ROOT, "%.1e", value);
    }
}
