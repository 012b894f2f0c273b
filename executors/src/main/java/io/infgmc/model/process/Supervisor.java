package io.infgmc.model.process;

import io.infgmc.error.NumericalFailure;
import io.infgmc.error.RunStoppedException;
import io.infgmc.secret.KnownSecrets;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Gets one thread's calls answered by a process, which it starts and replaces as needed, or says why they cannot be. */
final class Supervisor<R extends Runner> implements AutoCloseable {
    private static final long FIRST_PAUSE_MILLIS = 500;
    private static final int MAX_DOUBLINGS = 6;

    /** Something to ask of a process. */
    @FunctionalInterface
    interface Call<R> {
        double[] on(R runner) throws Fault, IOException, InterruptedException;
    }

    private final String subject;
    private final Bundle files;
    private final Supervision supervision;
    private final History history;
    private final Function<Workspace, R> maker;
    private @Nullable Workspace workspace;
    private @Nullable R runner;

    /** @param subject what messages call the model, at the start of a sentence */
    Supervisor(String subject, Bundle files, Supervision supervision, History history, Function<Workspace, R> maker) {
        this.subject = subject;
        this.files = files;
        this.supervision = supervision;
        this.history = history;
        this.maker = maker;
    }

    double[] forward(double[] field) {
        requireFinite(field, "The model's input");
        double[] predicted = call(process -> process.forward(field));
        history.noteSolved(field);
        return predicted;
    }

    static void requireFinite(double[] values, String what) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                throw new NumericalFailure(what + " is not finite.");
            }
        }
    }

    /**
     * Makes a call, and again after growing pauses if it fails.
     *
     * @throws NumericalFailure if the model fails at this input, and such failures are to be rejected
     * @throws RunStoppedException if no attempt succeeds
     */
    double[] call(Call<R> call) {
        try {
            for (int retry = 0; ; retry++) {
                try {
                    return rejecting(call);
                } catch (Fault fault) {
                    if (fault.kind() == Fault.Kind.BREACH || retry == supervision.retries()) {
                        throw stop(fault, retry);
                    }
                    log(subject + " " + fault.getMessage() + ", and is tried again.");
                    discard();
                }
                Thread.sleep(FIRST_PAUSE_MILLIS << Math.min(retry, MAX_DOUBLINGS));
            }
        } catch (InterruptedException e) {
            discard();
            Thread.currentThread().interrupt();
            throw new RunStoppedException("Interrupted while waiting for the model.", e);
        }
    }

    private double[] rejecting(Call<R> call) throws Fault, InterruptedException {
        try {
            return once(call);
        } catch (Fault fault) {
            requireRejectable(fault);
        }
        requireHealthy();
        try {
            return once(call);
        } catch (Fault fault) {
            requireRejectable(fault);
            throw rejection(fault);
        }
    }

    private void requireRejectable(Fault fault) throws Fault {
        if (fault.kind() != Fault.Kind.ERROR || !supervision.rejectsErrors()) {
            throw fault;
        }
    }

    private void requireHealthy() throws Fault, InterruptedException {
        Optional<double[]> known = history.lastSolved();
        try {
            if (known.isPresent()) {
                once(process -> process.forward(known.get()));
            }
        } catch (Fault fault) {
            throw new Fault(
                    Fault.Kind.OUTAGE,
                    fault.getMessage() + ", at a field that it had solved before",
                    "Repair what it needs, such as a licence or room on the disk.",
                    fault.details());
        }
    }

    private double[] once(Call<R> call) throws Fault, InterruptedException {
        try {
            return call.on(running());
        } catch (IOException e) {
            if (Thread.interrupted()) {
                throw new InterruptedException(e.toString());
            }
            throw Fault.outage(
                    "could not be run in " + supervision.scratchFolder() + " (" + e + ")",
                    "It needs bash, and room in that folder; model.scratch names another.");
        }
    }

    private R running() throws Fault, IOException, InterruptedException {
        if (runner != null && runner.isAlive()) {
            return runner;
        }
        discard();
        Workspace fresh = new Workspace(files, supervision);
        workspace = fresh;
        R started = maker.apply(fresh);
        runner = started;
        try {
            started.start();
        } catch (Fault fault) {
            // No field was given yet, so none is to blame.
            throw fault.kind() != Fault.Kind.ERROR
                    ? fault
                    : new Fault(
                            Fault.Kind.OUTAGE,
                            fault.getMessage() + " as it started",
                            "It sees only the files that model.file and model.files name.",
                            fault.details());
        }
        return started;
    }

    private NumericalFailure rejection(Fault fault) {
        String evidence = evidence(fault);
        History.Kept kept = keep(true);
        String message = subject + " " + fault.getMessage() + ". " + kept.sentence();
        if (kept.moved()) {
            log("A field was rejected. " + message + evidence);
            discard();
        }
        return new NumericalFailure(KnownSecrets.hide(message + evidence));
    }

    private RunStoppedException stop(Fault fault, int retries) {
        String evidence = evidence(fault);
        History.Kept kept = keep(false);
        discard();
        return new RunStoppedException(KnownSecrets.hide(subject + " " + fault.getMessage()
                + (retries > 0 ? ", in the last of " + (retries + 1) + " attempts. " : ". ")
                + (fault.cure() + " " + kept.sentence()).strip() + evidence));
    }

    private History.Kept keep(boolean rejected) {
        return workspace == null ? new History.Kept("", false) : history.keep(workspace, supervision, rejected);
    }

    private String evidence(Fault fault) {
        String printed = workspace == null ? "" : workspace.lastOutput();
        return (printed.isEmpty()
                        ? ""
                        : "\nIt last printed:\n" + printed.indent(4).stripTrailing())
                + (fault.details().isEmpty() ? "" : "\n" + fault.details().strip());
    }

    private static void log(String message) {
        LoggerFactory.getLogger(Supervisor.class).info(KnownSecrets.hide(message));
    }

    private void discard() {
        if (workspace != null) {
            workspace.close();
        }
        close();
    }

    @Override
    public void close() {
        if (runner != null) {
            runner.dismiss();
        }
        if (workspace != null) {
            workspace.close();
        }
        runner = null;
        workspace = null;
    }
}
