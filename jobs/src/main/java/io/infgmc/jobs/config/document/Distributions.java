package io.infgmc.jobs.config.document;

import io.infgmc.unknown.Distribution;
import io.infgmc.unknown.Distribution.Family;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a distribution that stands in place of a number, as in {@code head = { normal = [120, 2] }}. */
public final class Distributions {
    public static final String FORMS =
            "Give { normal = [mean, sd] }, { log-normal = [median, sd of the log] } or" + " { uniform = [low, high] }.";

    private Distributions() {}

    /** The distribution at a key; empty if the key is absent or holds a value. */
    public static Optional<Distribution> at(Values values, String key) {
        if (!values.isBlock(key)) {
            return Optional.empty();
        }
        List<Family> given = Stream.of(Family.values())
                .filter(family -> values.has(key + "." + family.label()))
                .toList();
        if (given.isEmpty()) {
            throw values.error(key, "is an empty block. " + FORMS);
        }
        String own = key + "." + given.get(0).label();
        if (given.size() > 1) {
            throw values.error(
                    key,
                    "has both " + given.get(0).label() + " and " + given.get(1).label()
                            + ". Keep one; on the command line, --set " + own + "=null.");
        }
        double[] numbers = values.numbers(own);
        if (numbers.length != 2) {
            throw values.invalid(own, "Give two numbers: " + given.get(0).form() + ".");
        }
        return Optional.of(values.blame(own, () -> new Distribution(given.get(0), numbers[0], numbers[1])));
    }

    /** The same for a number that cannot be below zero. */
    public static Optional<Distribution> positiveAt(Values values, String key) {
        return at(values, key).map(given -> values.blame(key, () -> given.requirePositive("a value")));
    }
}
