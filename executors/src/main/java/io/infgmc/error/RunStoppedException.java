package io.infgmc.error;

/**
 * The run cannot go on for a reason outside the program: a model server is down, a disk is full, no chain can start.
 * All that was committed is kept. Commands print the message without a stack trace and exit with status 1.
 */
public final class RunStoppedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public RunStoppedException(String message) {
        super(message);
    }

    public RunStoppedException(String message, Throwable cause) {
        super(message, cause);
    }
}
