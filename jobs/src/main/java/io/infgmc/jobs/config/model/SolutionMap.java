package io.infgmc.jobs.config.model;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Which part of a model's solution is wanted at every node of its field. Each part is as in a row of the data.
 *
 * @param quantity absent for the model's usual one, such as the head
 */
public record SolutionMap(Optional<String> quantity, Optional<String> experiment, OptionalDouble time) {
    public static final SolutionMap USUAL = new SolutionMap(Optional.empty(), Optional.empty(), OptionalDouble.empty());
}
