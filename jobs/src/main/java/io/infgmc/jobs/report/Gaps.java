package io.infgmc.jobs.report;

import io.infgmc.error.BadInputException;
import io.infgmc.error.RunStoppedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The parts that a page goes without, since their files cannot be read. The draws are worth a report all the same. */
final class Gaps {
    private final List<String> notes = new ArrayList<>();

    /** @param what as in "The report lacks the wells" */
    <T> Optional<T> attempt(String what, Supplier<Optional<T>> reading) {
        try {
            return reading.get();
        } catch (BadInputException | RunStoppedException e) {
            notes.add("The report lacks " + what + ". " + e.getMessage());
            return Optional.empty();
        }
    }

    List<String> notes() {
        return List.copyOf(notes);
    }
}
