package io.infgmc.driver.session;

import io.infgmc.driver.checkpoint.StoredLedger;
import io.infgmc.driver.progress.Monitor;
import io.infgmc.driver.progress.Phase;
import io.infgmc.driver.summary.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The time that a run has taken and the mishaps that it has met, over all resumes. It is part of each checkpoint. */
public final class Ledger {
    private final List<String> notices = new ArrayList<>();
    private double warmupSeconds;
    private double samplingSeconds;
    private double diagnosticsSeconds;
    private double kernelSeconds;
    /** Empty for a run that began before it was counted. */
    private Optional<Long> path = Optional.of(0L);

    private long lastCharge = System.nanoTime();

    public static Ledger restore(StoredLedger stored) {
        Ledger ledger = new Ledger();
        ledger.notices.addAll(stored.notices());
        ledger.warmupSeconds = stored.warmupSeconds();
        ledger.samplingSeconds = stored.samplingSeconds();
        ledger.diagnosticsSeconds = stored.diagnosticsSeconds();
        ledger.kernelSeconds = stored.kernelSeconds();
        ledger.path = stored.path();
        return ledger;
    }

    public StoredLedger stored() {
        return new StoredLedger(notices(), warmupSeconds, samplingSeconds, diagnosticsSeconds, kernelSeconds, path);
    }

    /** Books the time since the last call to a phase. */
    public void charge(Phase phase) {
        long now = System.nanoTime();
        double seconds = 1e-9 * (now - lastCharge);
        lastCharge = now;
        switch (phase) {
            case STARTING, WARMUP -> warmupSeconds += seconds;
            case SAMPLING, TEMPERING -> samplingSeconds += seconds;
            case DIAGNOSTICS, FINISHED -> diagnosticsSeconds += seconds;
        }
    }

    public void addKernelSeconds(double seconds) {
        kernelSeconds += seconds;
    }

    /** Books solves that had to follow one another, and that all later work had to wait for. */
    public void lengthenPath(long solves) {
        path = path.map(earlier -> earlier + solves);
    }

    /** The solves that were so booked. */
    public Optional<Long> path() {
        return path;
    }

    public Summary.Seconds seconds() {
        double total = warmupSeconds + samplingSeconds + diagnosticsSeconds;
        return new Summary.Seconds(warmupSeconds, samplingSeconds, diagnosticsSeconds, total, kernelSeconds);
    }

    /** Tells the user now, and again in the summary. */
    public void notice(Monitor monitor, String message) {
        monitor.warn(message);
        if (!notices.contains(message)) {
            notices.add(message);
        }
    }

    public List<String> notices() {
        return List.copyOf(notices);
    }
}
