package io.infgmc.model.process;

import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How a solver's process is treated.
 *
 * @param timeout for one call, after which the process is killed
 * @param retries further attempts, each with a new process in a new folder, before the run stops
 * @param rejectsErrors whether a field at which the model keeps failing gets zero likelihood, or stops the run
 * @param scratch where the private folders go; null for each machine's temporary folder
 */
public record Supervision(
        Duration timeout,
        int retries,
        boolean rejectsErrors,
        @Nullable String scratch) implements Serializable {
    Path scratchFolder() {
        return Path.of(scratch == null ? System.getProperty("java.io.tmpdir") : scratch)
                .toAbsolutePath();
    }

    /** The {@link System#nanoTime} at which a call that begins now is given up. */
    long deadline() {
        return System.nanoTime() + timeout.toNanos();
    }
}
