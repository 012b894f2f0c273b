package io.infgmc.jobs.config.model;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigValueFactory;
import io.infgmc.jobs.config.document.SolverFiles;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.model.process.Supervision;
import java.time.Duration;
import java.util.List;

/** The keys that say what to do when a server or a process is slow, or fails. */
final class Patience {
    static final String TIMEOUT = "model.timeout";
    static final String RETRIES = "model.retries";
    static final String ON_ERROR = "model.on-error";
    static final String SCRATCH = "model.scratch";
    static final List<String> PROCESS_KEYS = List.of(TIMEOUT, RETRIES, ON_ERROR, SCRATCH);

    /** Fewer than a server's, which may be on its way up again. A process that fails twice more will go on failing. */
    private static final int PROCESS_RETRIES = 2;

    private Patience() {}

    static Supervision ofProcess(Values values) {
        Duration timeout = timeout(values);
        if (timeout.compareTo(Duration.ofMillis(1)) < 0 || timeout.compareTo(Duration.ofDays(365)) > 0) {
            throw values.invalid(TIMEOUT, "Give between 1 ms and 365 days.");
        }
        return new Supervision(
                timeout,
                values.whole(RETRIES, 0, PROCESS_RETRIES),
                rejectsErrors(values),
                values.has(SCRATCH) ? new SolverFiles(values).place(SCRATCH) : null);
    }

    static boolean rejectsErrors(Values values) {
        return values.choice(ON_ERROR, List.of("stop", "reject"), "stop").equals("reject");
    }

    /** A bare number is seconds here, where HOCON would take it for milliseconds. */
    static Duration timeout(Values values) {
        String text = values.text(TIMEOUT, "10 minutes");
        String withUnit = text.matches(".*\\d") ? text + " s" : text.replaceFirst("min$", "minutes");
        try {
            return ConfigValueFactory.fromAnyRef(withUnit).atKey("timeout").getDuration("timeout");
        } catch (ConfigException e) {
            throw values.invalid(TIMEOUT, "Give a time, such as 30 s, 10 minutes or 2 hours.");
        }
    }
}
