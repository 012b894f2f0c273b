package io.infgmc.jobs.config.model;

import io.infgmc.jobs.csv.Labels;
import io.infgmc.model.ForwardModel;
import java.util.List;
import java.util.Optional;

/**
 * A model, with what its files tell beyond its numbers.
 *
 * @param unknowns lists that may name its unknowns, each in node order
 * @param doubt the refusal to give unless a file of the prior confirms the number of unknowns
 * @param own the prior and the data, if its files hold them too
 */
public record BoundModel(ForwardModel model, List<Labels> unknowns, Optional<String> doubt, Optional<OwnProblem> own) {
    public BoundModel(ForwardModel model, List<Labels> unknowns, Optional<String> doubt) {
        this(model, unknowns, doubt, Optional.empty());
    }

    static BoundModel unnamed(ForwardModel model) {
        return new BoundModel(model, List.of(), Optional.empty());
    }
}
