package io.infgmc.geometry;

import io.infgmc.posterior.Solution;
import io.infgmc.posterior.State;
import io.infgmc.posterior.Target;
import io.infgmc.problem.Problem;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The settings by which the geometry at one field is found, and the choice of a {@link CurvatureSource} for them.
 *
 * @param differenceStep the step of finite differences, as a share of the prior's sd
 * @param seed fixes the probes of the randomised eigensolver, and the modes
 * @param directions of the differences, for a model without an adjoint
 */
public record LocalGeometry(
        Eigensolver eigensolver, Truncation truncation, double differenceStep, long seed, Directions directions)
        implements Serializable {

    /** The routes to the leading eigenpairs. */
    public enum Eigensolver {
        /** Whichever is likely to need fewer solves. */
        AUTO,
        /** In data space, at one adjoint solve for each observation. */
        EXACT,
        /** At four solves for each direction, and five directions to spare. */
        RANDOMIZED
    }

    /** The rank that is assumed where the real one is yet to be found. */
    private static final int LIKELY_RANK = 60;

    /** Without a tangent the randomised route takes forward solves, which cost more, so it begins at more outputs. */
    private static final int FEW_OUTPUTS = 260;

    private static final int MANY_OUTPUTS = 1000;

    /** With any differences taken at each node. */
    public LocalGeometry(Eigensolver eigensolver, Truncation truncation, double differenceStep, long seed) {
        this(eigensolver, truncation, differenceStep, seed, Directions.NODES);
    }

    public LocalGeometry withDirections(Directions newDirections) {
        return new LocalGeometry(eigensolver, truncation, differenceStep, seed, newDirections);
    }

    public LocalGeometry withTruncation(Truncation newTruncation) {
        return new LocalGeometry(eigensolver, newTruncation, differenceStep, seed, directions);
    }

    public LocalGeometry withDifferenceStep(double step) {
        return new LocalGeometry(eigensolver, truncation, step, seed, directions);
    }

    /** The source that suits a problem. */
    public CurvatureSource source(Problem problem) {
        return problem.model().hasAdjoint() ? adjointSource(problem) : new DifferenceSource(this);
    }

    private AdjointSource adjointSource(Problem problem) {
        boolean exact = problem.likelihood().fisherRoot().isPresent() && prefersDataSpace(problem);
        return exact ? new DataSpaceSource(truncation) : new RandomizedSource(this);
    }

    private boolean prefersDataSpace(Problem problem) {
        long mostOutputs = problem.model().hasTangent()
                ? 4L * (Math.min(truncation.maxRank(), LIKELY_RANK) + RandomizedEigensolver.OVERSAMPLING)
                : Math.max(FEW_OUTPUTS, Math.min(MANY_OUTPUTS, 4L * problem.dimension()));
        return switch (eigensolver) {
            case EXACT -> true;
            case RANDOMIZED -> false;
            case AUTO -> problem.model().outputs() <= mostOutputs;
        };
    }

    /** The curvature at a field; empty if the model fails there. */
    public Curvature curvature(Target target, double[] field) {
        return source(target.problem()).at(target, field);
    }

    /** See {@link AdjointSource#geometry}. */
    public Geometry at(Target target, Solution solution, State state) {
        return adjointSource(target.problem()).geometry(target, solution, state);
    }

    /** The geometry within a fixed subspace. All its directions stay, since the force acts in them. */
    public Geometry within(Geometry subspace, Target target, Solution solution, State state) {
        double[][] projected = adjointSource(target.problem()).projected(subspace.basis(), target, solution, state);
        Geometry turned = subspace.withHessian(projected, new Truncation(Double.NEGATIVE_INFINITY, subspace.rank()));
        double[] values = Arrays.stream(turned.eigenvalues())
                .map(value -> Math.max(0, value))
                .toArray();
        return new Geometry(values, turned.basis(), turned.dualBasis());
    }
}
