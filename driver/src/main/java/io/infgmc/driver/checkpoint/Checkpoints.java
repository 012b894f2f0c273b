package io.infgmc.driver.checkpoint;

import io.infgmc.error.BadInputException;
import io.infgmc.store.CheckpointFile;
import io.infgmc.store.DamagedFileException;
import io.infgmc.store.ForeignFileException;
import io.infgmc.store.RunIdentity;
import io.infgmc.store.fs.Folder;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/** The numbered checkpoints of a run, of which the last two are kept. */
public final class Checkpoints<T> {
    private static final String FOLDER = "checkpoints";

    /** Checks what a checkpoint refers to. */
    @FunctionalInterface
    public interface Check<T> {
        void accept(T checkpoint) throws DamagedFileException;
    }

    private final Folder folder;
    private final RunIdentity run;
    private final Class<T> type;
    private long lastNumber;
    private long lastGood;

    public Checkpoints(Folder folder, RunIdentity run, Class<T> type) {
        this.run = run;
        this.folder = folder;
        this.type = type;
    }

    /**
     * The latest checkpoint that is whole. Without one the run begins again, and comes to the same draws.
     *
     * @throws BadInputException at another run's checkpoint, since computing on might overwrite that run's only copy
     */
    public Optional<T> restore(Check<T> check, Consumer<String> warnings) throws IOException {
        List<Long> numbers = numbers();
        // The next number is left out: on an object store, a driver that has lost its lease may yet finish one write.
        lastNumber = numbers.isEmpty() ? 0 : numbers.get(0) + 1;
        for (int k = 0; k < numbers.size(); k++) {
            try {
                T checkpoint = CheckpointFile.read(folder, run, name(numbers.get(k)), type);
                check.accept(checkpoint);
                lastGood = numbers.get(k);
                return Optional.of(checkpoint);
            } catch (ForeignFileException e) {
                throw new BadInputException(
                        "In " + folder + ", " + e.getMessage()
                                + " than manifest.json describes. Put this run's own file back, or move the stranger out of the folder; `infgmc resume` then computes what is missing.",
                        e);
            } catch (DamagedFileException e) {
                String fallback = k + 1 < numbers.size() ? "the checkpoint before it" : "its beginning";
                warnings.accept("A checkpoint was damaged: " + e.getMessage() + ". The run went back to " + fallback
                        + ", which costs time and changes no draw.");
            }
        }
        return Optional.empty();
    }

    /** As {@link #restore}, for a reader that will not go on with the run, and so passes over damage in silence. */
    public Optional<T> latest() {
        try {
            return restore(checkpoint -> {}, warning -> {});
        } catch (IOException e) {
            throw folder.unreadable(e);
        }
    }

    public void commit(T checkpoint) throws IOException {
        CheckpointFile.write(folder, run, name(lastNumber + 1), checkpoint);
        lastNumber++;
        for (long number : numbers()) {
            if (number != lastNumber && number != lastGood) {
                folder.delete(name(number));
            }
        }
        lastGood = lastNumber;
    }

    private List<Long> numbers() throws IOException {
        return folder.list(FOLDER).stream()
                .filter(name -> name.matches("\\d{1,18}\\.ckpt"))
                .map(name -> Long.valueOf(name.substring(0, name.indexOf('.'))))
                .sorted(Comparator.reverseOrder())
                .toList();
    }

    private static String name(long number) {
        return String.format(Locale.ROOT, "%s/%06d.ckpt", FOLDER, number);
    }
}
