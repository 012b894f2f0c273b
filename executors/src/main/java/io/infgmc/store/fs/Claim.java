package io.infgmc.store.fs;

import java.io.IOException;
import java.util.UUID;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;

/**
 * Fences a lease. Its holder writes a file with a new name, once, and tests before each change of the folder that this
 * file is still there. Whoever takes the lease next deletes it. No clock is involved, so no pause is too long.
 */
final class Claim {
    private static final String PREFIX = "lease-";
    /** The folder may have been the user's, with a "tmp" of its own. */
    private static final Pattern OWN_SCRATCH = Pattern.compile("(driver-|lease-)?[0-9a-f-]{36}");

    private Claim() {}

    /** Ends all earlier claims, clears what their holders had drafted, and returns the folder under a new claim. */
    static Folder stake(Folder folder) throws IOException {
        String own = PREFIX + UUID.randomUUID();
        String name = Folder.SCRATCH + "/" + own;
        try (Draft draft = folder.draft(name, Folder.SCRATCH + "/" + UUID.randomUUID(), out -> {}, false)) {
            draft.publish();
        }
        // Claims first: a draft that is made after the second listing can then never be published.
        clear(folder, PREFIX, own);
        clear(folder, "", own);
        return folder.fencedBy(name);
    }

    private static void clear(Folder folder, String prefix, String kept) throws IOException {
        for (String name : folder.list(Folder.SCRATCH)) {
            if (name.startsWith(prefix) && OWN_SCRATCH.matcher(name).matches() && !name.equals(kept)) {
                folder.remove(Folder.SCRATCH + "/" + name);
            }
        }
    }

    /** After this, not even a task that has outlived its run can write. */
    static void withdraw(Folder fenced) {
        try {
            if (fenced.claim != null) {
                fenced.remove(fenced.claim);
            }
        } catch (IOException e) {
            Logger.getLogger(Claim.class.getName()).log(Level.FINE, "The next holder clears the claim", e);
        }
    }
}
