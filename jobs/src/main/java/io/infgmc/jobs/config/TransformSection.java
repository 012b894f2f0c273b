package io.infgmc.jobs.config;

import io.infgmc.jobs.config.document.UserClass;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.prior.transform.Transform;
import io.infgmc.prior.transform.Transforms;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The block {@code prior.transform}. */
final class TransformSection {
    static final String BLOCK = "prior.transform";
    static final String TYPE = BLOCK + ".type";
    static final String PARAMETERS = BLOCK + ".parameters";
    private static final String LOWER = BLOCK + ".lower";
    private static final String UPPER = BLOCK + ".upper";
    private static final String VALUES = BLOCK + ".values";
    private static final String THRESHOLDS = BLOCK + ".thresholds";
    private static final String WIDTH = BLOCK + ".width";
    static final List<String> KEYS = List.of(TYPE, LOWER, UPPER, VALUES, THRESHOLDS, WIDTH, PARAMETERS);

    private static final List<String> BUILT_IN = List.of("exp", "bounds", "levels");

    private TransformSection() {}

    static Optional<Transform> read(Values values) {
        if (values.document().keys().stream().noneMatch(key -> key.startsWith(BLOCK + "."))) {
            return Optional.empty();
        }
        if (!values.has(TYPE)) {
            throw values.error(TYPE, "is missing. Give one of " + String.join(", ", BUILT_IN) + ", or a class name.");
        }
        return Optional.of(
                switch (values.text(TYPE).toLowerCase(Locale.ROOT)) {
                    case "exp" -> Transforms.exp();
                    case "bounds" -> bounds(values);
                    case "levels" -> levels(values);
                    default -> new UserClass<>(values, Transform.class, "transform", TYPE, PARAMETERS).make(BUILT_IN);
                });
    }

    private static Transform bounds(Values values) {
        double lower = values.number(LOWER);
        double upper = values.number(UPPER);
        return values.blame(UPPER, () -> Transforms.bounds(lower, upper));
    }

    private static Transform levels(Values values) {
        double[] levels = values.numbers(VALUES);
        double[] thresholds = values.numbers(THRESHOLDS);
        if (!values.has(WIDTH)) {
            throw values.error(WIDTH, "is missing. Give the steps' width; a tenth of the prior's sd is usual.");
        }
        double width = values.positive(WIDTH);
        return values.blame(THRESHOLDS, () -> Transforms.levels(levels, thresholds, width));
    }
}
