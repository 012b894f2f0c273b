package io.infgmc.store.fs;

import io.infgmc.error.BadInputException;
import io.infgmc.error.RunStoppedException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A folder on the local disk or any Hadoop file system. Names are relative, with slashes. No reader sees a part of a
 * write. The folder that a {@link Lease} gives is fenced: it changes nothing once another process has taken over.
 */
public abstract sealed class Folder implements Serializable permits LocalFolder, HadoopFolder {
    private static final long serialVersionUID = 1;

    /** Two letters or more, so that a Windows drive is no scheme. */
    private static final Pattern SCHEME = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]+:/.*");

    private static final Pattern LOCAL_SCHEME = Pattern.compile("^file:(//(localhost)?)?(?=/)");
    /** Two writers of one thing may revoke each other's drafts, and then they try again. */
    private static final int ATTEMPTS = 5;

    /** Where files are written before they take their names. */
    public static final String SCRATCH = "tmp";

    /** Writes a file's bytes. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Looks at what is stored. */
    @FunctionalInterface
    public interface Condition {
        boolean holds() throws IOException;
    }

    /** The file whose loss shows that another process has taken over; null if this folder is not fenced. */
    final @Nullable String claim;

    Folder(@Nullable String claim) {
        this.claim = claim;
    }

    /** A local path, or a URI that Hadoop's default configuration can open. */
    public static Folder of(String location) {
        return of(location, Map.of());
    }

    /** A local path, or a Hadoop URI with options on top of Hadoop's default configuration. */
    public static Folder of(String location, Map<String, String> hadoopOptions) {
        String path = LOCAL_SCHEME.matcher(location).replaceFirst("");
        if (SCHEME.matcher(path).matches()) {
            return HadoopFolder.at(location, hadoopOptions);
        }
        try {
            return new LocalFolder(Path.of(path), null);
        } catch (InvalidPathException e) {
            throw new BadInputException("\"" + location + "\" is not a folder's name: " + e.getReason() + ".", e);
        }
    }

    /** The absolute path or URI. */
    public abstract String location();

    /** The path, if the folder is on the local disk. */
    public abstract Optional<Path> localPath();

    /** The folder of this name inside this one, which need not exist. It is not fenced. */
    public abstract Folder resolve(String name);

    public abstract boolean exists(String name) throws IOException;

    public abstract long size(String name) throws IOException;

    /** The sorted names in a folder, "" for this one; none if it does not exist. */
    public abstract List<String> list(String name) throws IOException;

    /** Opens a file; a missing one gives {@link java.io.FileNotFoundException}. */
    public abstract InputStream open(String name) throws IOException;

    /** A whole file, which another process may be replacing. */
    public abstract byte[] read(String name) throws IOException;

    /** Exactly these bytes of such a file; {@link java.io.EOFException} if it ends before. */
    public abstract byte[] read(String name, long offset, int length) throws IOException;

    /** The bytes that can still be written. */
    public abstract long freeBytes() throws IOException;

    abstract Folder fencedBy(String newClaim);

    /** Writes a file out of sight: under the name {@code scratch}, if the file system needs one. */
    abstract Draft draft(String name, String scratch, Content content, boolean durable) throws IOException;

    /** As {@link #delete}, past the fence. */
    abstract void remove(String name) throws IOException;

    /** Deletes a file, or a folder with all in it, if it exists. */
    public final void delete(String name) throws IOException {
        requireClaim();
        remove(name);
    }

    public final String readText(String name) throws IOException {
        return new String(read(name), StandardCharsets.UTF_8);
    }

    /** Writes a file that a checksum guards or that can be made again: a power cut may lose it. */
    public final void write(String name, Content content) {
        publish(name, content, false);
    }

    public final void writeText(String name, String text) {
        write(name, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Writes a file that is on the disk before it takes its name. */
    public final void writeDurably(String name, Content content) {
        publish(name, content, true);
    }

    /**
     * Writes some files in order, if a condition holds, where another task may be writing the same ones. Each writer
     * first drafts all its files, then deletes its rivals' drafts, and only then tests the condition. So a writer that
     * pauses after its test cannot undo the work of a later one. An object store has no drafts that a rival could
     * delete, and there only the test protects.
     */
    public final void writeIf(Condition condition, Map<String, Content> files) {
        String first = files.keySet().iterator().next();
        String drafts = SCRATCH + "/" + UUID.nameUUIDFromBytes(first.getBytes(StandardCharsets.UTF_8));
        for (int attempt = 1; ; attempt++) {
            try {
                publishOverRivals(condition, files, drafts);
                return;
            } catch (IOException e) {
                if (attempt == ATTEMPTS) {
                    throw unwritable(first, e);
                }
            }
        }
    }

    private void publishOverRivals(Condition condition, Map<String, Content> files, String drafts) throws IOException {
        String writer = UUID.randomUUID().toString();
        List<Draft> own = new ArrayList<>();
        try {
            for (Map.Entry<String, Content> file : files.entrySet()) {
                own.add(draft(file.getKey(), drafts + "/" + writer + own.size(), file.getValue(), false));
            }
            requireClaim();
            for (String name : list(drafts)) {
                if (!name.startsWith(writer)) {
                    remove(drafts + "/" + name);
                }
            }
            if (condition.holds()) {
                for (Draft draft : own) {
                    draft.publish();
                }
            }
        } finally {
            for (Draft draft : own) {
                draft.close();
            }
            remove(drafts);
        }
    }

    /** The claim is tested after drafting, since a process that takes over deletes the drafts that it finds. */
    private void publish(String name, Content content, boolean durable) {
        try (Draft draft = draft(name, SCRATCH + "/" + UUID.randomUUID(), content, durable)) {
            requireClaim();
            draft.publish();
        } catch (IOException e) {
            throw unwritable(name, e);
        }
    }

    private void requireClaim() throws IOException {
        if (claim != null && !exists(claim)) {
            throw new RunStoppedException("This process has lost its hold on " + this + ", and has stopped: another"
                    + " has taken the folder over, or " + claim + " was deleted. All that was committed is kept.");
        }
    }

    private RunStoppedException unwritable(String name, IOException cause) {
        try {
            requireClaim();
        } catch (IOException also) {
            cause.addSuppressed(also);
        }
        return new RunStoppedException(
                "Cannot write " + name + " in " + location() + ": " + cause
                        + ". Make room there, or mend the folder's permissions.",
                cause);
    }

    /** The error for a read that failed for a reason other than damage. */
    public final RunStoppedException unreadable(IOException cause) {
        return new RunStoppedException("Cannot read " + location() + ": " + cause + ".", cause);
    }

    @Override
    public final String toString() {
        return location();
    }
}
