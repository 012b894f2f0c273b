package io.infgmc.problem;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What a run does with one row of the data. The model predicts every row. */
public enum Role {
    /** Counts in the likelihood. */
    FIT,
    /** Is compared with its prediction, and leaves the posterior as it is. */
    CHECK,
    /** Is only predicted, and so needs no value or sd. */
    FORECAST;

    /** As files spell it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The role with this label, in any case. */
    public static Optional<Role> of(String label) {
        return Arrays.stream(values())
                .filter(role -> role.name().equalsIgnoreCase(label))
                .findFirst();
    }
}
