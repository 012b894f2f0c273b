package io.infgmc.jobs.cli;

import io.infgmc.secret.KnownSecrets;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;

/** Passes text on without its secrets. It holds the text until a flush, so that no secret is split between two writes. */
final class DiscreetWriter extends Writer {
    private final Writer target;
    private final StringBuilder pending = new StringBuilder();

    private DiscreetWriter(Writer target) {
        this.target = target;
    }

    static PrintWriter around(Writer target) {
        return new PrintWriter(holding(target), true);
    }

    static Writer holding(Writer target) {
        return new DiscreetWriter(target);
    }

    @Override
    public synchronized void write(char[] text, int offset, int length) {
        pending.append(text, offset, length);
    }

    @Override
    public synchronized void flush() throws IOException {
        String text = KnownSecrets.hide(pending.toString());
        pending.setLength(0);
        target.write(text);
        target.flush();
    }

    @Override
    public void close() throws IOException {
        flush();
        target.close();
    }
}
