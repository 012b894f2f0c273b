package io.infgmc.jobs.cli;

import io.infgmc.driver.Footprint;
import io.infgmc.error.BadInputException;
import io.infgmc.error.RunStoppedException;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns a failure into a message and an exit status. Only a bug gets a stack trace. */
final class Failures {
    static final int FAILED = 1;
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

    static int ofMemory(CommandLine command) {
        PrintWriter err = command.getErr();
        err.println("infgmc: This problem does not fit in the memory of a heap of "
                + Footprint.size((double) Runtime.getRuntime().maxMemory())
                + ". Give Java a larger one (INFGMC_HEAP, or --driver-memory), or make the problem smaller.");
        err.flush();
        return BAD_INPUT;
    }

    static int ofCommand(Throwable failure, CommandLine command) {
        PrintWriter err = command.getErr();
        try {
            // Spark wraps what a task throws.
            for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
                if (cause instanceof BadInputException || cause instanceof RunStoppedException) {
                    err.println("infgmc: " + cause.getMessage());
                    return cause instanceof BadInputException ? BAD_INPUT : FAILED;
                }
            }
            err.println("infgmc: unexpected failure");
            failure.printStackTrace(err);
            return FAILED;
        } finally {
            err.flush();
        }
    }
}
