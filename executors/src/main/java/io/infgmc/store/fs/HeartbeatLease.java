package io.infgmc.store.fs;

import io.infgmc.error.RunStoppedException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * A lease for file systems without locks: its holder keeps rewriting a file. A newcomer watches that file for a change,
 * and so trusts no other machine's clock.
 */
final class HeartbeatLease implements Lease {
    private static final Duration BEAT = Duration.ofSeconds(2);
    private static final int MISSED_BEATS = 10;

    private final Folder folder;
    private final ScheduledExecutorService heart = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "infgmc-lease");
        thread.setDaemon(true);
        return thread;
    });
    private boolean released;

    private HeartbeatLease(Folder folder) {
        this.folder = folder;
    }

    static Lease acquire(Folder folder) throws IOException {
        return acquire(folder, BEAT);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A beat reports its own failure.
    static Lease acquire(Folder folder, Duration beat) throws IOException {
        String first = pulse(folder);
        if (first.isEmpty()) {
            // On some file systems, a live holder's file is missing for a moment in each beat.
            Pause.of(beat.dividedBy(2));
            first = pulse(folder);
        }
        for (int missed = 0; !first.isEmpty() && missed < MISSED_BEATS; missed++) {
            Pause.of(beat);
            if (!pulse(folder).equals(first)) {
                throw LockLease.inUse(folder.location());
            }
        }
        HeartbeatLease lease = new HeartbeatLease(Claim.stake(folder));
        lease.folder.writeText(NAME, UUID.randomUUID().toString());
        lease.heart.scheduleWithFixedDelay(lease::beat, beat.toMillis(), beat.toMillis(), TimeUnit.MILLISECONDS);
        return lease;
    }

    private static String pulse(Folder folder) throws IOException {
        try {
            return folder.exists(NAME) ? folder.readText(NAME) : "";
        } catch (FileNotFoundException e) {
            return "";
        }
    }

    @Override
    public Folder folder() {
        return folder;
    }

    private synchronized void beat() {
        try {
            if (!released) {
                folder.writeText(NAME, UUID.randomUUID().toString());
            }
        } catch (RunStoppedException e) {
            Logger.getLogger(HeartbeatLease.class.getName()).log(Level.FINE, "A missed beat; the next may work", e);
        }
    }

    @Override
    public synchronized void close() {
        released = true;
        heart.shutdown();
        try {
            folder.delete(NAME);
        } catch (IOException | RunStoppedException e) {
            Logger.getLogger(HeartbeatLease.class.getName())
                    .log(Level.FINE, "The lease is left, to lapse or to its new holder", e);
        }
        Claim.withdraw(folder);
    }
}
