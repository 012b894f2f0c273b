package io.infgmc.model.diffusion;

import io.infgmc.unknown.Distribution;
import io.infgmc.unknown.Unknown;
import java.io.Serializable;
import java.util.Locale;

/**
 * A number that follows the field in the input.
 *
 * @param condition the index of its boundary among the aquifer's conditions; -1 if it has none
 */
record UnknownNumber(Role role, int condition, Unknown unknown) implements Serializable {
    enum Role {
        HEAD,
        FLUX,
        STAGE,
        CONDUCTANCE,
        RECHARGE,
        STORAGE;

        /**
         * The value that the tables are made with. Levels and the storage need a typical one. The others have none there, so
         * that a value far below the median is not the difference of two large ones.
         */
        double reference(Distribution prior) {
            return this == HEAD || this == STAGE || this == STORAGE ? prior.median() : 0;
        }

        boolean isPositive() {
            return this == CONDUCTANCE || this == STORAGE;
        }

        private String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    UnknownNumber {
        if (role.isPositive()) {
            unknown.prior().requirePositive("a " + role.label());
        }
    }

    static UnknownNumber onBoundary(Role role, int condition, String name, Distribution prior) {
        return new UnknownNumber(role, condition, new Unknown("model.boundary." + name + "." + role.label(), prior));
    }

    static UnknownNumber everywhere(Role role, Distribution prior) {
        return new UnknownNumber(role, -1, new Unknown("model." + role.label(), prior));
    }

    double reference() {
        return role.reference(unknown.prior());
    }
}
