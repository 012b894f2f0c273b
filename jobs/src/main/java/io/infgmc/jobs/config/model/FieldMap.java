package io.infgmc.jobs.config.model;

import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import io.infgmc.space.Points;
import io.infgmc.unknown.Unknown;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A model's own field as a map, which takes no solve. */
record FieldMap(ForwardModel model) implements ForwardModel {
    @Override
    public int dimension() {
        return model.dimension();
    }

    @Override
    public List<Unknown> unknowns() {
        return model.unknowns();
    }

    @Override
    public int outputs() {
        return dimension() - unknowns().size();
    }

    @Override
    public Optional<Points> nodes() {
        return model.nodes();
    }

    @Override
    public Solver open() {
        int nodes = outputs();
        return input -> {
            double[] field = Arrays.copyOf(input, nodes);
            return () -> field;
        };
    }
}
