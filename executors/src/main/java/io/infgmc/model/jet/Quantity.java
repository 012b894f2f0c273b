package io.infgmc.model.jet;

import io.infgmc.error.BadInputException;

/** What a sensor in the jet measures. */
public enum Quantity {
    /** The mean velocity along the jet. */
    U,
    /** The mean velocity across the jet. */
    V,
    /** The turbulent kinetic energy. */
    K;

    /** Reads U, V or k, in either case. */
    public static Quantity parse(String name) {
        for (Quantity quantity : values()) {
            if (quantity.name().equalsIgnoreCase(name.strip())) {
                return quantity;
            }
        }
        throw new BadInputException("The jet has no quantity '" + name + "'. Choose U, V or k.");
    }
}
