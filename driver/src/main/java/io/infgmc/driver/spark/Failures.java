package io.infgmc.driver.spark;

import io.infgmc.error.BadInputException;
import io.infgmc.error.RunStoppedException;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds, under Spark's exception, the one that a user can act on. */
final class Failures {
    /** Spark keeps only the text of an exception that the driver cannot load. */
    private static final Pattern QUOTED =
            Pattern.compile("io\\.infgmc\\.error\\.(RunStopped|BadInput)Exception: ([^\\n]*)");

    private Failures() {}

    static RuntimeException explain(String job, Exception failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof RunStoppedException || cause instanceof BadInputException) {
                return (RuntimeException) cause;
            }
            if (cause instanceof IOException) {
                return new RunStoppedException("The job \"" + job + "\" failed: " + cause + ".", failure);
            }
            if (cause instanceof OutOfMemoryError) {
                return new RunStoppedException(
                        "The job \"" + job + "\" ran out of memory. Give Java, or Spark's executors, a larger heap.",
                        failure);
            }
        }
        Matcher quoted = QUOTED.matcher(String.valueOf(failure.getMessage()));
        if (quoted.find()) {
            return quoted.group(1).equals("BadInput")
                    ? new BadInputException(quoted.group(2), failure)
                    : new RunStoppedException(quoted.group(2), failure);
        }
        return new IllegalStateException("The job \"" + job + "\" failed.", failure);
    }
}
