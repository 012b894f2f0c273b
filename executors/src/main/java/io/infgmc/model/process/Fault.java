package io.infgmc.model.process;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Set;

/** Why a process gave no answer. The message goes on from the model's name, as in "exited with status 3". */
public final class Fault extends Exception {
    private static final long serialVersionUID = 1;

    /** A shell's status for a process that a signal ended is this plus the signal's number. */
    private static final int SIGNALLED = 128;

    /** HUP, INT, QUIT, KILL and TERM, which come from outside; a crash raises others. */
    private static final Set<Integer> OUTSIDE_SIGNALS = Set.of(1, 2, 3, 9, 15);

    private static final Set<Integer> NOT_STARTED = Set.of(126, 127);

    enum Kind {
        /** The model failed, and the field may be to blame. Only this can become a rejection. */
        ERROR,
        /** The machine is to blame, and another attempt may work. */
        OUTAGE,
        /** The model and its configuration disagree, and will again. */
        BREACH
    }

    private final Kind kind;
    private final String cure;
    private final String details;

    /** @param details lines to show after the message, such as a traceback */
    Fault(Kind kind, String predicate, String cure, String details) {
        super(predicate);
        this.kind = kind;
        this.cure = cure;
        this.details = details;
    }

    /** A failure that may depend on the field, such as an output file that is missing. */
    public static Fault error(String predicate) {
        return error(predicate, "");
    }

    static Fault error(String predicate, String details) {
        return new Fault(
                Kind.ERROR,
                predicate,
                "If it has no answer at some fields, make it give NaN there, or set model.on-error = reject.",
                details);
    }

    /** A failure that stops the run at once. */
    public static Fault breach(String predicate, String cure) {
        return new Fault(Kind.BREACH, predicate, cure, "");
    }

    static Fault outage(String predicate, String cure) {
        return new Fault(Kind.OUTAGE, predicate, cure, "");
    }

    static Fault timeOut(Duration limit) {
        String seconds =
                BigDecimal.valueOf(limit.toMillis(), 3).stripTrailingZeros().toPlainString();
        return outage("timed out after " + seconds + " s, and was killed", "If it needs longer, raise model.timeout.");
    }

    /** @param cureIfAbsent what to do if the program was not found, or cannot be executed */
    static Fault exit(int status, String cureIfAbsent) {
        if (NOT_STARTED.contains(status)) {
            return outage("could not be started (status " + status + ")", cureIfAbsent);
        }
        if (OUTSIDE_SIGNALS.contains(status - SIGNALLED)) {
            return outage(
                    "was killed by signal " + (status - SIGNALLED),
                    "If nobody sent that, the machine may be short of memory: use fewer cores on it.");
        }
        return error("exited with status " + status);
    }

    Kind kind() {
        return kind;
    }

    String cure() {
        return cure;
    }

    String details() {
        return details;
    }
}
