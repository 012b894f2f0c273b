package io.infgmc.jobs.cli;

import io.infgmc.driver.progress.Monitor;
import io.infgmc.driver.progress.Phase;
import io.infgmc.driver.progress.Progress;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.OptionalInt;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.BooleanSupplier;

/** Shows a run's progress: on a terminal as one line that is drawn again and again, elsewhere as a line now and then. */
final class ProgressDisplay implements Monitor, AutoCloseable {
    private static final String ERASE_LINE = "\r\033[K";
    private static final long TICK_MILLIS = 250;
    private static final double LEAST_SECONDS_BETWEEN_LINES = 5;
    private static final double MOST_SECONDS_BETWEEN_LINES = 300;

    private final PrintWriter err;
    private final OptionalInt columns;
    private final BooleanSupplier stopRequested;
    private final boolean unicode = Charset.defaultCharset().newEncoder().canEncode('█');
    private final Timer ticker = new Timer("infgmc-progress", true);
    private final long began = System.nanoTime();

    private Progress latest = Progress.of(Phase.STARTING, 0, 1);
    private double rate = Double.NaN;
    private long doneAtPhaseStart;
    private double phaseStart;
    private double lastLine = Double.NEGATIVE_INFINITY;
    private boolean closed;

    /** @param columns the width of the terminal, if it is one */
    ProgressDisplay(PrintWriter err, OptionalInt columns, BooleanSupplier stopRequested) {
        this.err = err;
        this.columns = err instanceof JsonLines ? OptionalInt.empty() : columns;
        this.stopRequested = stopRequested;
        TimerTask tick = new TimerTask() {
            @Override
            public void run() {
                show();
            }
        };
        ticker.schedule(tick, 0, TICK_MILLIS);
    }

    @Override
    public synchronized void progress(Progress progress) {
        if (progress.phase() != latest.phase()) {
            rate = Double.NaN;
            doneAtPhaseStart = progress.done();
            phaseStart = seconds();
            lastLine = Double.NEGATIVE_INFINITY;
        } else if (progress.done() > latest.done()) {
            rate = (double) (progress.done() - doneAtPhaseStart) / (seconds() - phaseStart);
        }
        latest = progress;
        if (err instanceof JsonLines json) {
            json.progress(progress, new ProgressLine(progress, rate, seconds()));
        }
        show();
    }

    @Override
    public void warn(String message) {
        say("Warning: " + message);
    }

    @Override
    public boolean stopRequested() {
        return stopRequested.getAsBoolean();
    }

    /** Prints a line that stays. */
    synchronized void say(String line) {
        erase();
        err.println(line);
        err.flush();
    }

    private synchronized void show() {
        if (closed || latest.phase() == Phase.FINISHED || err instanceof JsonLines) {
            return;
        }
        double now = seconds();
        ProgressLine line = new ProgressLine(latest, rate, now);
        if (columns.isPresent()) {
            // A line that wraps cannot be drawn over.
            int room = columns.getAsInt() - 1;
            String text = line.withBar(room, unicode);
            err.print(ERASE_LINE + text.substring(0, Math.min(room, text.length())));
        } else if (now - lastLine >= Math.min(MOST_SECONDS_BETWEEN_LINES, LEAST_SECONDS_BETWEEN_LINES + now / 20)) {
            err.println(line.plain());
            lastLine = now;
        }
        err.flush();
    }

    private void erase() {
        if (columns.isPresent()) {
            err.print(ERASE_LINE);
        }
    }

    private double seconds() {
        return 1e-9 * (double) (System.nanoTime() - began);
    }

    @Override
    public synchronized void close() {
        closed = true;
        ticker.cancel();
        erase();
        err.flush();
    }
}
