package io.infgmc.testing;

import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import io.infgmc.problem.Problem;
import java.io.Serializable;
import java.util.function.Consumer;

/** A model that first shows each field to a guard, which may throw. */
public record Watched(ForwardModel model, Guard guard) implements ForwardModel {
    public interface Guard extends Consumer<double[]>, Serializable {}

    public static Problem problem(Problem problem, Guard guard) {
        return Problem.of(
                new Watched(problem.model(), guard),
                problem.prior(),
                problem.observations().orElseThrow());
    }

    @Override
    public int dimension() {
        return model.dimension();
    }

    @Override
    public int outputs() {
        return model.outputs();
    }

    @Override
    public boolean hasAdjoint() {
        return model.hasAdjoint();
    }

    @Override
    public boolean hasTangent() {
        return model.hasTangent();
    }

    @Override
    public Solver open() {
        Solver solver = model.open();
        return field -> {
            guard.accept(field);
            return solver.evaluate(field);
        };
    }
}
