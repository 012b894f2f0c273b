package io.infgmc.store.fs;

import io.infgmc.error.BadInputException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A lease that the operating system holds, as a lock on a file. */
final class LockLease implements Lease {
    /** Closing any handle of a file drops all of a process's POSIX locks on it, so none is opened twice. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final RandomAccessFile file;

    private Folder folder;

    private LockLease(Folder folder, Path path, RandomAccessFile file) {
        this.folder = folder;
        this.path = path;
        this.file = file;
    }

    /** The lease; or nothing, on a file system without locks. */
    static Optional<Lease> acquire(Folder folder, Path root) throws IOException {
        if (!Files.isDirectory(root)) {
            Files.createDirectories(root);
        }
        Path path = root.toRealPath().resolve(NAME);
        if (!HELD.add(path)) {
            throw inUse(folder.toString());
        }
        LockLease lease;
        try {
            lease = new LockLease(folder, path, new RandomAccessFile(path.toFile(), "rw"));
        } catch (IOException e) {
            HELD.remove(path);
            throw e;
        }
        boolean locked;
        try {
            locked = lease.file.getChannel().tryLock() != null;
        } catch (IOException e) {
            lease.close();
            return Optional.empty();
        }
        try {
            if (!locked) {
                throw inUse(folder.toString());
            }
            // A network file system may take a lock from a machine that has paused.
            lease.folder = Claim.stake(folder);
            return Optional.of(lease);
        } catch (IOException | BadInputException e) {
            lease.close();
            throw e;
        }
    }

    @Override
    public Folder folder() {
        return folder;
    }

    static BadInputException inUse(String folder) {
        return new BadInputException(
                "Another live process is writing " + folder + ". Wait for it to end, or stop it first.");
    }

    @Override
    public void close() {
        Claim.withdraw(folder);
        try {
            file.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            HELD.remove(path);
        }
    }
}
