package io.infgmc.model;

import io.infgmc.space.Points;
import io.infgmc.unknown.Unknown;
import java.util.List;
import java.util.Optional;

/**
 * The base of a model that wraps another. All that a subclass does not override is the wrapped model's, so a wrapper
 * cannot lose a part of it: not its coarse model, nor its solver's anchor, nor its limits.
 */
public abstract class ForwardingModel implements ForwardModel {
    private static final long serialVersionUID = 1;

    private final ForwardModel wrapped;

    protected ForwardingModel(ForwardModel wrapped) {
        this.wrapped = wrapped;
    }

    /** This same wrapper around another model, which is how the coarse model gets it too. */
    protected abstract ForwardModel around(ForwardModel other);

    /** This model's evaluation, by means of a solver of the wrapped one. */
    protected abstract Evaluation evaluate(Solver solver, double[] field);

    /** The wrapped model's input for a field of this one. It serves {@link Solver#anchor}. */
    protected double[] input(double[] field) {
        return field;
    }

    @Override
    public int dimension() {
        return wrapped.dimension();
    }

    @Override
    public int outputs() {
        return wrapped.outputs();
    }

    @Override
    public List<Unknown> unknowns() {
        return wrapped.unknowns();
    }

    @Override
    public boolean hasAdjoint() {
        return wrapped.hasAdjoint();
    }

    @Override
    public boolean hasTangent() {
        return wrapped.hasTangent();
    }

    @Override
    public Optional<Points> nodes() {
        return wrapped.nodes();
    }

    @Override
    public long solverBytes() {
        return wrapped.solverBytes();
    }

    @Override
    public int maxConcurrency() {
        return wrapped.maxConcurrency();
    }

    @Override
    public Optional<ForwardModel> coarse() {
        return wrapped.coarse().map(this::around);
    }

    @Override
    public boolean favoursCoarse() {
        return wrapped.favoursCoarse();
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // A model with nothing better returns its very self.
    public ForwardModel withBestCoarse() {
        ForwardModel best = wrapped.withBestCoarse();
        return best == wrapped ? this : around(best);
    }

    @Override
    public Solver open() {
        return around(wrapped.open());
    }

    /** This model's solver, by means of one of the wrapped model. A wrapper with a workspace of its own overrides it. */
    protected Solver around(Solver solver) {
        return new Solver() {
            @Override
            public Evaluation evaluate(double[] field) {
                return ForwardingModel.this.evaluate(solver, field);
            }

            @Override
            public void anchor(double[] field) {
                solver.anchor(input(field));
            }

            @Override
            public void close() {
                solver.close();
            }
        };
    }
}
