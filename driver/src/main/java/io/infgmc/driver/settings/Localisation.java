package io.infgmc.driver.settings;

import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.space.Points;
import java.util.Optional;
import java.util.OptionalDouble;

/** How far a datum may move the smoother's field, as {@code sampler.localisation} asks and a problem allows. */
public record Localisation(Settings settings) {
    static final String NONE = "none";

    /** Empty where the smoother is to choose it, and infinite for no limit. */
    public OptionalDouble distance(Problem problem) {
        String value = settings.text(Key.LOCALISATION);
        if (value.equals(Settings.AUTO) && obstacle(problem).isEmpty()) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(isGiven() ? Double.parseDouble(value) : Double.POSITIVE_INFINITY);
    }

    /** Refuses a distance for a problem in which it has no meaning. */
    void requireFit(Problem problem) {
        if (isGiven()) {
            obstacle(problem).ifPresent(need -> {
                throw new BadSettingException(
                        Key.LOCALISATION, "sampler.localisation needs " + need + ". Leave it out, or set it to none.");
            });
        }
    }

    private boolean isGiven() {
        String value = settings.text(Key.LOCALISATION);
        return !value.equals(Settings.AUTO) && !value.equals(NONE);
    }

    private static Optional<String> obstacle(Problem problem) {
        Optional<Observations> data = problem.observations();
        Optional<Integer> axes = problem.nodes().map(Points::axes);
        if (axes.isEmpty() || !axes.equals(data.flatMap(Observations::positions).map(Points::axes))) {
            return Optional.of("positions for the field's nodes and for the data, along the same axes");
        }
        if (data.orElseThrow().isCorrelated()) {
            return Optional.of("independent noise, since correlated errors belong to no one place");
        }
        return problem.parameterization().field().isLatentAtTheNodes()
                ? Optional.empty()
                : Optional.of("a prior that is sampled at its nodes, which besov and an unknown length are not");
    }
}
