package io.infgmc.jobs.cli;

import com.google.gson.JsonObject;
import io.infgmc.driver.progress.Progress;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Standard error for a program that drives infgmc: each message, and each report of progress, is one line of JSON. */
final class JsonLines extends PrintWriter {
    static final String OPTION = "--progress";
    private static final String WARNING = "Warning: ";
    private static final String ERROR = "infgmc: ";

    private final PrintWriter target;

    /** The values of the option. */
    enum Style {
        text,
        json
    }

    JsonLines(PrintWriter target) {
        // Secrets are hidden first, since escaping could change them.
        super(DiscreetWriter.holding(new Messages(target)), true);
        this.target = target;
    }

    /** It must be known before the arguments are parsed, so that a complaint about them is JSON too. */
    static boolean isAskedBy(List<String> arguments) {
        return arguments.contains(OPTION + "=json")
                || Collections.indexOfSubList(arguments, List.of(OPTION, "json")) >= 0;
    }

    void progress(Progress progress, ProgressLine line) {
        JsonObject event = event("progress", line.plain());
        event.addProperty("phase", progress.phase().name().toLowerCase(Locale.ROOT));
        event.addProperty("done", progress.done());
        event.addProperty("total", progress.total());
        event.addProperty("seconds", line.elapsedSeconds());
        send(target, event);
    }

    private static JsonObject event(String kind, String message) {
        JsonObject event = new JsonObject();
        event.addProperty("event", kind);
        event.addProperty("message", message);
        return event;
    }

    /** In ASCII, which every locale carries. */
    private static void send(PrintWriter target, JsonObject event) {
        StringBuilder line = new StringBuilder();
        event.toString()
                .chars()
                .forEach(unit -> line.append(
                        unit < 0x7f ? Character.toString(unit) : String.format(Locale.ROOT, "\\u%04x", unit)));
        target.println(line);
        target.flush();
    }

    /** Takes each write for one message, as a {@link DiscreetWriter} makes it. */
    private static final class Messages extends Writer {
        private final PrintWriter target;

        Messages(PrintWriter target) {
            this.target = target;
        }

        @Override
        public void write(String text) {
            String message = text.stripTrailing();
            if (message.startsWith(WARNING)) {
                send(target, event("warning", message.substring(WARNING.length())));
            } else if (message.startsWith(ERROR)) {
                send(target, event("error", message.substring(ERROR.length())));
            } else if (!message.isEmpty()) {
                send(target, event("note", message));
            }
        }

        @Override
        public void write(char[] text, int offset, int length) {
            write(new String(text, offset, length));
        }

        @Override
        public void flush() {
            target.flush();
        }

        @Override
        public void close() {
            target.close();
        }
    }
}
