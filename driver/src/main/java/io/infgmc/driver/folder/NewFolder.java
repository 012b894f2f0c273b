package io.infgmc.driver.folder;

import io.infgmc.error.BadInputException;
import io.infgmc.error.RunStoppedException;
import io.infgmc.store.fs.Folder;
import io.infgmc.store.fs.Lease;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Turns an empty folder into a run. A marker stands in it from before the first input until after the manifest, so that
 * what a kill leaves in between is known to be ours, and the next {@code run} may replace it.
 */
public final class NewFolder {
    private static final String MARKER = Folder.SCRATCH + "/creating";

    private NewFolder() {}

    /** Whether a run has begun in a folder. */
    public static boolean holdsRun(Folder folder) {
        try {
            return folder.exists(Manifest.NAME) || folder.exists(ManifestFile.BACKUP);
        } catch (IOException e) {
            throw folder.unreadable(e);
        }
    }

    /** Refuses a folder that holds a run, or anything of the user's. */
    public static void requireUnused(Folder folder) {
        try {
            List<String> entries = folder.list("");
            if (entries.contains(Manifest.NAME) || entries.contains(ManifestFile.BACKUP)) {
                throw new BadInputException(
                        folder + " is in use: it holds a run, and runs are never overwritten. Choose"
                                + " another folder, or go on with this run by `infgmc resume` or `run --resume`.");
            }
            List<String> leftOver = wasInterrupted(folder) ? StoredInputs.ENTRIES : List.of();
            if (entries.stream().anyMatch(name -> !Lease.isOwnEntry(name) && !leftOver.contains(name))) {
                throw new BadInputException(folder + " is in use: it is not empty. Choose a new or empty folder.");
            }
        } catch (IOException e) {
            throw new BadInputException(folder + " cannot be a run folder: " + e + ". Choose another.", e);
        }
    }

    static boolean wasInterrupted(Folder folder) throws IOException {
        return folder.exists(MARKER);
    }

    /** Stores all that a resume needs. The caller holds the folder's lease. */
    public static void fill(Folder folder, Manifest manifest, Map<String, byte[]> inputs, Optional<double[]> start) {
        requireUnused(folder);
        try {
            folder.writeDurably(MARKER, out -> {});
            for (String name : StoredInputs.ENTRIES) {
                folder.delete(name);
            }
            StoredInputs.write(folder, manifest, inputs, start);
            manifest.write(folder);
            folder.delete(MARKER);
        } catch (IOException e) {
            throw new RunStoppedException(
                    "Cannot write in " + folder + ": " + e + ". Mend the folder's permissions.", e);
        }
    }
}
