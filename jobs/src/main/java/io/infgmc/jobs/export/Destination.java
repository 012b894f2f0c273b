package io.infgmc.jobs.export;

import io.infgmc.error.BadInputException;
import io.infgmc.error.RunStoppedException;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Where a long text goes. A text that was cut short never passes for a whole one. */
public final class Destination {
    /** Writes a text, and flushes now and then. */
    @FunctionalInterface
    public interface Text {
        void writeTo(Writer out) throws IOException;
    }

    /** Writes bytes, and leaves the stream open. */
    @FunctionalInterface
    interface Bytes {
        void writeTo(OutputStream out) throws IOException;
    }

    private Destination() {}

    /** Stops at the first flush that fails, where a {@link PrintWriter} would go on in silence. */
    public static void print(PrintWriter standardOutput, Text text) {
        Writer checked = new BufferedWriter(standardOutput) {
            @Override
            public void flush() throws IOException {
                super.flush();
                // System.out, under the writer, keeps its failures to itself too.
                if (standardOutput.checkError() || System.out.checkError()) {
                    throw new IOException("closed or full");
                }
            }
        };
        try {
            text.writeTo(checked);
            checked.flush();
        } catch (IOException e) {
            throw new RunStoppedException("The export stopped early: standard output is closed or full.", e);
        }
    }

    /** Writes a file in UTF-8. It takes its name only when it is whole. */
    public static void save(Path file, boolean replace, Text text) {
        saveBytes(file, replace, bytes -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8.newEncoder()));
            text.writeTo(out);
            out.flush();
        });
    }

    static void requireWritable(Path file, boolean replace) {
        boolean exists = Files.exists(file, LinkOption.NOFOLLOW_LINKS);
        if (exists && !Files.isRegularFile(file)) {
            throw new BadInputException(
                    file + " is no plain file. Name one; draws go to standard output without --out.");
        }
        if (exists && !replace) {
            throw new BadInputException(file + " exists. Choose another name, or add --force to replace it.");
        }
    }

    static void saveBytes(Path file, boolean replace, Bytes bytes) {
        requireWritable(file, replace);
        try {
            saveWhole(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), bytes);
        } catch (IOException e) {
            throw new RunStoppedException("Cannot write " + file + " (" + e + "). Check the folder and the disk.", e);
        }
    }

    private static void saveWhole(Path file, Bytes bytes) throws IOException {
        Path folder = file.getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Path part = Path.of(file + "." + ProcessHandle.current().pid() + ".part");
        // Ctrl-C skips the finally block.
        part.toFile().deleteOnExit();
        try {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(part))) {
                bytes.writeTo(out);
            }
            Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(part);
        }
    }
}
