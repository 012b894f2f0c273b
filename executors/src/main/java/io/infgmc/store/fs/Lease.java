package io.infgmc.store.fs;

import io.infgmc.error.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** The sole right to write a run folder. It ends when its holder dies, however that happens. */
public interface Lease extends AutoCloseable {
    /** The file that holds it. */
    String NAME = "lock";

    /**
     * Takes the lease, and makes the folder if need be.
     *
     * @throws BadInputException if a live process has it, or the folder cannot be written
     */
    static Lease acquire(Folder folder) {
        try {
            Optional<Path> path = folder.localPath();
            Optional<Lease> lock = path.isPresent() ? LockLease.acquire(folder, path.get()) : Optional.empty();
            return lock.isPresent() ? lock.get() : HeartbeatLease.acquire(folder);
        } catch (IOException e) {
            throw new BadInputException("Cannot write in " + folder + ": " + e + ". Choose another folder.", e);
        }
    }

    /** Whether taking a lease may itself have left this name in a folder. */
    static boolean isOwnEntry(String name) {
        return name.equals(NAME) || name.equals(Folder.SCRATCH);
    }

    /** The folder, to be written only while this lease holds: after that, every change fails. */
    Folder folder();

    @Override
    void close();
}
