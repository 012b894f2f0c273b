package io.infgmc.jobs.config.model;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.csv.Wording;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Which part of a model's solution is wanted at every node of its field. Each part is as in a row of the data.
 *
 * @param quantity absent for the model's usual one, such as the head
 */
public record SolutionMap(Optional<String> quantity, Optional<String> experiment, OptionalDouble time) {
    public static final SolutionMap USUAL = new SolutionMap(Optional.empty(), Optional.empty(), OptionalDouble.empty());

    /** The quantity as the model spells it, of those that it can map. The first of them is its usual one. */
    String quantityAmong(List<String> offered) {
        String asked = quantity.orElse(offered.get(0)).strip();
        return offered.stream()
                .filter(asked::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new BadInputException("This model has no map of " + Wording.quote(asked)
                        + ". Give one of " + String.join(", ", offered) + "."));
    }

    /** For a model with a single, steady state. */
    void requireOneState() {
        if (experiment.isPresent()) {
            throw new BadInputException("This model has no experiments, so none is named "
                    + Wording.quote(experiment.get()) + ". Remove --experiment.");
        }
        if (time.isPresent()) {
            throw new BadInputException("This model is steady, so its maps have no time. Remove --time.");
        }
    }
}
