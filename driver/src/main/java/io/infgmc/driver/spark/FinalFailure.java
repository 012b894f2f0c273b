package io.infgmc.driver.spark;

import io.infgmc.error.BadInputException;
import io.infgmc.error.RunStoppedException;
import java.io.IOException;

/**
 * A task's failure that another attempt would only repeat, such as that of a model which has used up its own retries.
 * Spark has no way to say so, and {@link Canceller} ends the job when it hears of one.
 */
final class FinalFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The message begins with the run's token, since several runs may share a context. */
    FinalFailure(String token, RuntimeException cause) {
        super(token + " " + cause, cause);
    }

    /** A write may work at the next attempt, and a task that was cancelled says nothing about the others. */
    static boolean suits(Throwable failure) {
        boolean stopsRun = failure instanceof RunStoppedException && !(failure.getCause() instanceof IOException);
        return (stopsRun || failure instanceof BadInputException)
                && !Thread.currentThread().isInterrupted();
    }
}
