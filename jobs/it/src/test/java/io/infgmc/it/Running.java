package io.infgmc.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** A process under test. Closing it ends it. */
record Running(Process process, Path out, Path err) implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    Outcome await() throws IOException, InterruptedException {
        assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .as("Still running, after printing: %s", Files.readString(err))
                .isTrue();
        return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    /** Waits for something that must happen while the process lives. */
    void awaitThat(Callable<Boolean> condition) throws Exception {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (!condition.call()) {
            assertThat(process.isAlive() && Instant.now().isBefore(deadline))
                    .as("Waited in vain. It printed: %s", Files.readString(err))
                    .isTrue();
            Thread.sleep(20);
        }
    }

    /** Sends a signal, such as KILL. The scripts exec, so the process is the JVM itself. */
    void signal(String name) throws IOException, InterruptedException {
        Command.of("bash", "-c", "kill -" + name + " " + process.pid()).run().succeeded();
    }

    @Override
    public void close() throws IOException {
        process.destroyForcibly().onExit().join();
        Files.delete(out);
        Files.delete(err);
    }
}
