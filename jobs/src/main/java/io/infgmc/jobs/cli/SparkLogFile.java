package io.infgmc.jobs.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.nio.charset.StandardCharsets;
import java.io.ByteArrayOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Where Spark's log goes. Spark starts before the run folder is ours, so the log waits in memory until it has a file. A
 * log that cannot be written never stops a run.
 */
final class SparkLogFile extends OutputStream {
    private static final int MAX_WAITING_BYTES = 1 << 22;

    private final ByteArrayOutputStream waiting = new ByteArrayOutputStream();
    private @Nullable OutputStream file;

    /** Appends the log so far, and all that follows, to a file. */
    synchronized void appendTo(Path path) throws IOException {
        file = Files.newOutputStream(path, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        waiting.writeTo(file);
        waiting.reset();
    }

    /** The warnings and errors that no file has received. */
    synchronized List<String> unsavedWarnings() {
        return waiting.toString(StandardCharsets.UTF_8)
                .lines()
                .filter(line -> line.matches("\\S+ (WARN|ERROR) .*") && !line.contains("NativeCodeLoader"))
                .toList();
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        if (file != null) {
            try {
                file.write(bytes, offset, length);
            } catch (IOException e) {
                // Most likely the disk is full, which the run itself will report.
            }
        } else if (waiting.size() < MAX_WAITING_BYTES) {
            waiting.write(bytes, offset, length);
        }
    }

    @Override
    public synchronized void close() throws IOException {
        if (file != null) {
            file.close();
            file = null;
        }
    }
}
