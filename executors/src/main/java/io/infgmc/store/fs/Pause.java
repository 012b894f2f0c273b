package io.infgmc.store.fs;

import java.io.InterruptedIOException;
import java.time.Duration;

/** Waits for another process to change a file. */
final class Pause {
    private Pause() {}

    static void of(Duration time) throws InterruptedIOException {
        try {
            Thread.sleep(time.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while waiting for a file");
        }
    }
}
