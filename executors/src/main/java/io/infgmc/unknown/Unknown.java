package io.infgmc.unknown;

import io.infgmc.error.BadInputException;
import java.io.Serializable;

/**
 * A number that is inferred with the field.
 *
 * @param key its name in every output, such as {@code data.noise-sd} or {@code unknowns.rate}
 */
public record Unknown(String key, Distribution prior) implements Serializable {
    /** It names a folder in the store. */
    private static final int LONGEST_KEY = 200;

    public Unknown {
        if (key.indexOf('.') < 1 || key.length() > LONGEST_KEY) {
            throw new BadInputException("An unknown has the key \"" + key + "\". Give a section and a name, such as"
                    + " unknowns.rate, in at most " + LONGEST_KEY + " characters.");
        }
    }

    /** A number of a user's model, whose key is {@code unknowns.NAME}. */
    public static Unknown named(String name, Distribution prior) {
        return new Unknown("unknowns." + name, prior);
    }
}
