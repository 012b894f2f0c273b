package io.infgmc.jobs.config.model;

import io.infgmc.jobs.config.document.Values;
import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.ForwardingModel;
import io.infgmc.model.Solver;
import java.util.Optional;
import java.util.function.Function;

/** A user's model with the cheaper one that {@code model.coarse} names. */
final class WithCoarse extends ForwardingModel {
    static final String KEY = "model.coarse";

    private static final long serialVersionUID = 1;

    private final ForwardModel coarse;

    private WithCoarse(ForwardModel model, ForwardModel coarse) {
        super(model);
        this.coarse = coarse;
    }

    /** The model as it is, unless the configuration names a coarse one. */
    static ForwardModel ifNamed(Values values, ForwardModel model, Function<String, ForwardModel> byName) {
        if (!values.has(KEY)) {
            return model;
        }
        String name = values.text(KEY);
        ForwardModel coarse = values.blame(KEY, () -> byName.apply(name));
        if (coarse.dimension() != model.dimension() || coarse.outputs() != model.outputs()) {
            throw values.invalid(
                    KEY,
                    "It takes " + coarse.dimension() + " values and gives " + coarse.outputs()
                            + ", but the model takes "
                            + model.dimension() + " and gives " + model.outputs()
                            + ". Let it take the same field, and coarsen that itself.");
        }
        if (!coarse.hasAdjoint() || !model.hasAdjoint()) {
            throw values.invalid(
                    KEY,
                    "It steers by gradients, so both models need an adjoint, and "
                            + (coarse.hasAdjoint() ? "the model itself" : "this one")
                            + " has none. Add one, or remove this key.");
        }
        return new WithCoarse(model, coarse);
    }

    /** For a forecast, which takes no gradients, and whose outputs may be others than the coarse model's. */
    static ForwardModel unused(Values values, ForwardModel model) {
        if (values.has(KEY)) {
            values.text(KEY);
        }
        return model;
    }

    @Override
    public Optional<ForwardModel> coarse() {
        return Optional.of(coarse);
    }

    @Override
    public boolean favoursCoarse() {
        return true;
    }

    @Override
    protected ForwardModel around(ForwardModel other) {
        return new WithCoarse(other, coarse);
    }

    @Override
    protected Evaluation evaluate(Solver solver, double[] field) {
        return solver.evaluate(field);
    }
}
