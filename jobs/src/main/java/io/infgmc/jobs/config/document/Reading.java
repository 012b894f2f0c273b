package io.infgmc.jobs.config.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.csv.Wording;
import java.util.Map;

/**
 * A revision of the rules by which input files are read. A run keeps the reading that it began with, since under another
 * its later draws could come from a different posterior than its earlier ones.
 */
public enum Reading {
    /** Release 0.1.0, which matched rows and columns by their order and passed over their labels. */
    BY_POSITION(1),
    /** Inputs that share names are matched by them, and the data's column {@code role} counts. */
    BY_NAME(2);

    /** The reading of every new run. */
    public static final Reading LATEST = BY_NAME;

    /** The name of the revision among a run's inputs. Release 0.1.0 stored none. */
    public static final String STORED_NAME = "reading.txt";

    private final int revision;

    Reading(int revision) {
        this.revision = revision;
    }

    /** The reading that a run with these inputs began with. */
    public static Reading of(Map<String, byte[]> inputs) {
        byte[] stored = inputs.get(STORED_NAME);
        if (stored == null) {
            return BY_POSITION;
        }
        String text = new String(stored, UTF_8).strip();
        for (Reading reading : values()) {
            if (text.equals(String.valueOf(reading.revision))) {
                return reading;
            }
        }
        throw new BadInputException("This run reads its inputs by revision " + Wording.quote(text)
                + ", and this release knows revisions up to " + LATEST.revision
                + ". Use the release that began the run, or a later one.");
    }

    /** Records this reading among a run's inputs. */
    void addTo(Map<String, byte[]> inputs) {
        if (this != BY_POSITION) {
            inputs.put(STORED_NAME, (revision + "\n").getBytes(UTF_8));
        }
    }
}
