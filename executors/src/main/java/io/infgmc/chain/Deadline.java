package io.infgmc.chain;

import io.infgmc.error.RunStoppedException;

/** When a task should hand back what it has. It decides how far a chain gets, and never where it goes. */
public final class Deadline {
    private final long start = System.nanoTime();
    private final double seconds;

    private Deadline(double seconds) {
        this.seconds = seconds;
    }

    public static Deadline after(double seconds) {
        return new Deadline(seconds);
    }

    public static Deadline never() {
        return new Deadline(Double.POSITIVE_INFINITY);
    }

    /** Ends a task whose thread was interrupted, which is how Spark cancels one. */
    public static void stopIfInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new RunStoppedException("The task was cancelled.");
        }
    }

    public double elapsedSeconds() {
        return 1e-9 * (System.nanoTime() - start);
    }

    boolean hasPassed() {
        stopIfInterrupted();
        return elapsedSeconds() >= seconds;
    }
}
