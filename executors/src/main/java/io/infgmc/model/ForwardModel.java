package io.infgmc.model;

import io.infgmc.space.Points;
import io.infgmc.unknown.Unknown;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * The map from a field to the observations that it predicts. An instance is a small, immutable description that is sent
 * to the executors; each thread there opens it into a {@link Solver}.
 */
public interface ForwardModel extends Serializable {
    /** The number of values in the input: the field's, and then any {@link #unknowns}. */
    int dimension();

    /** The number of predicted values. */
    int outputs();

    /**
     * The numbers that follow the field in the input, in their order there. {@link #dimension} counts them and the
     * derivatives cover them, but {@link #nodes} does not place them.
     */
    default List<Unknown> unknowns() {
        return List.of();
    }

    /** Whether evaluations offer {@link Evaluation#adjoint}. */
    default boolean hasAdjoint() {
        return false;
    }

    /** Whether evaluations offer {@link Evaluation#tangent}. */
    default boolean hasTangent() {
        return false;
    }

    /** Where the field's values stand, if the model has a geometry. */
    default Optional<Points> nodes() {
        return Optional.empty();
    }

    /** About how much memory one open solver holds, so that a run that cannot fit is refused before it starts. */
    default long solverBytes() {
        return 0;
    }

    /** The most solvers that can usefully work at once, over all executors: a model server takes only so many. */
    default int maxConcurrency() {
        return Integer.MAX_VALUE;
    }

    /**
     * A model of the same field and outputs, with an adjoint, that is several times cheaper: a coarser mesh, say. It may
     * steer trajectories, whose ends this model still judges, so its errors cost acceptance and never accuracy. It must have
     * an answer wherever this model has one.
     */
    default Optional<ForwardModel> coarse() {
        return Optional.empty();
    }

    /**
     * Whether this model's solves outweigh the rest of a leapfrog step by so much that warm-up should try the {@link #coarse}
     * one unasked. For one elliptic solve in the plane, that holds from about 10,000 unknowns.
     */
    default boolean favoursCoarse() {
        return dimension() >= 10_000;
    }

    /**
     * The same model with a better {@link #coarse} one than it used to offer. New runs take this, and a run that began
     * before there was one goes on without.
     */
    default ForwardModel withBestCoarse() {
        return this;
    }

    /** Makes a solver with its own workspace. */
    Solver open();
}
