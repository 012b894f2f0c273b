package io.infgmc.jobs.cli;

import io.infgmc.error.BadInputException;
import io.infgmc.error.MemoryShortage;
import io.infgmc.error.RunStoppedException;
import java.io.PrintWriter;
import java.lang.reflect.InaccessibleObjectException;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns a failure into a message and an exit status. Only a bug gets a stack trace. */
final class Failures {
    static final int FAILED = 1;

    /** Also the status of a problem that does not fit in memory. */
    static final int BAD_INPUT = 2;

    private Failures() {}

    static int ofArguments(ParameterException failure, String[] arguments) {
        CommandLine command = failure.getCommandLine();
        PrintWriter err = command.getErr();
        err.println("infgmc: " + failure.getMessage());
        if (command.getParent() == null && !(failure instanceof UnmatchedArgumentException)) {
            command.usage(err);
        } else {
            UnmatchedArgumentException.printSuggestions(failure, err);
            err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        }
        err.flush();
        return BAD_INPUT;
    }

    static int ofCommand(Throwable failure, CommandLine command) {
        PrintWriter err = command.getErr();
        try {
            Optional<MemoryShortage> shortage = MemoryShortage.behind(failure);
            // Spark wraps what a task throws.
            for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
                if (cause instanceof BadInputException || cause instanceof RunStoppedException) {
                    err.println("infgmc: " + cause.getMessage());
                    return cause instanceof BadInputException || shortage.isPresent() ? BAD_INPUT : FAILED;
                }
                if (cause instanceof InaccessibleObjectException) {
                    err.println(
                            "infgmc: Spark needs Java's packages opened, and this JVM has not: " + cause.getMessage()
                                    + ". Give spark-submit --properties-file conf/spark.properties,"
                                    + " or copy the --add-opens from that file.");
                    return BAD_INPUT;
                }
            }
            if (shortage.isPresent()) {
                err.println("infgmc: " + shortage.get().getMessage() + LastWords.ending());
                return BAD_INPUT;
            }
            err.println("infgmc: unexpected failure");
            failure.printStackTrace(err);
            return FAILED;
        } finally {
            err.flush();
        }
    }
}
