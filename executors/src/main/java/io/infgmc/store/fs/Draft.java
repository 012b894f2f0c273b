package io.infgmc.store.fs;

import java.io.Closeable;
import java.io.IOException;

/** A file that is written, but that no reader sees yet. Closing discards it, unless it was published. */
final class Draft implements Closeable {
    /** Something done to a file. */
    @FunctionalInterface
    interface Step {
        void run() throws IOException;
    }

    private final Step publishing;
    private final Step discarding;
    private boolean published;

    private Draft(Step publishing, Step discarding) {
        this.publishing = publishing;
        this.discarding = discarding;
    }

    /** Writes a draft, and discards it if that fails. */
    static Draft written(Step writing, Step publishing, Step discarding) throws IOException {
        Draft draft = new Draft(publishing, discarding);
        try {
            writing.run();
            return draft;
        } catch (IOException | RuntimeException e) {
            try {
                draft.close();
            } catch (IOException also) {
                e.addSuppressed(also);
            }
            throw e;
        }
    }

    void publish() throws IOException {
        publishing.run();
        published = true;
    }

    @Override
    public void close() throws IOException {
        if (!published) {
            discarding.run();
        }
    }
}
