package io.infgmc.it;

import static java.nio.file.StandardOpenOption.APPEND;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalLong;

/**
 * Counts solves over all processes, and holds them at a chosen count. A test thus strikes at a known point of a run,
 * however fast the machine is. The length of one file is the count.
 */
record Gate(Path folder) {
    /** Starts the count again, and holds nothing. */
    void reset() throws IOException {
        Files.createDirectories(folder.resolve("held"));
        Files.write(folder.resolve("count"), new byte[0]);
        open();
    }

    long count() throws IOException {
        return Files.size(folder.resolve("count"));
    }

    void open() throws IOException {
        holdAt(Long.MAX_VALUE);
    }

    void holdAt(long count) throws IOException {
        Path next = Files.writeString(folder.resolve("next"), Long.toString(count));
        Files.move(next, folder.resolve("limit"), StandardCopyOption.ATOMIC_MOVE);
    }

    /** A process that is waiting at the present limit, in the middle of a task. */
    OptionalLong heldProcess() throws IOException {
        String prefix = limit() + "-";
        return Arrays.stream(
                        Objects.requireNonNull(folder.resolve("held").toFile().list()))
                .filter(name -> name.startsWith(prefix))
                .mapToLong(name -> Long.parseLong(name.substring(prefix.length())))
                .filter(pid -> ProcessHandle.of(pid).isPresent())
                .findFirst();
    }

    /** Called before each solve. */
    void pass() {
        try {
            for (long limit = limit(); count() >= limit; limit = limit()) {
                Files.write(
                        folder.resolve(
                                "held/" + limit + "-" + ProcessHandle.current().pid()),
                        new byte[0]);
                Thread.sleep(20);
            }
            Files.write(folder.resolve("count"), new byte[1], APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted at the gate", e);
        }
    }

    private long limit() throws IOException {
        return Long.parseLong(Files.readString(folder.resolve("limit")));
    }
}
