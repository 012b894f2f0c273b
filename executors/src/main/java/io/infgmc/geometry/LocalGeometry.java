package io.infgmc.geometry;

import io.infgmc.error.NumericalFailure;
import io.infgmc.linalg.Dense;
import io.infgmc.posterior.Solution;
import io.infgmc.posterior.State;
import io.infgmc.posterior.Target;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;

/**
 * How the geometry at one field is found, for a model with an adjoint.
 *
 * @param differenceStep the step of finite differences, as a share of the prior's sd
 * @param seed fixes the probes of the randomised eigensolver
 */
public record LocalGeometry(Eigensolver eigensolver, Truncation truncation, double differenceStep, long seed)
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

    public LocalGeometry withTruncation(Truncation newTruncation) {
        return new LocalGeometry(eigensolver, newTruncation, differenceStep, seed);
    }

    /** The curvature at a field; empty if the model fails there. */
    public Curvature curvature(Target target, double[] field) {
        long before = target.solves();
        try {
            Solution solution = target.solve(field);
            State state = solution.state(true);
            Geometry geometry = at(target, solution, state);
            return new Curvature(1, geometry, field, state.gradient(), target.solves() - before);
        } catch (NumericalFailure e) {
            return Curvature.none(target.solves() - before);
        }
    }

    /** The likelihood-based geometry. The state needs its gradient only where the model returns a log likelihood. */
    public Geometry at(Target target, Solution solution, State state) {
        Optional<Observations> observations = target.problem().observations();
        if (observations.isPresent() && isExact(target.problem())) {
            return ofRoot(target, root(solution, observations.get()));
        }
        return RandomizedEigensolver.solve(target, hessian(target, solution, state), truncation, seed);
    }

    /** The geometry within a fixed subspace. All its directions stay, since the force acts in them. */
    public Geometry within(Geometry subspace, Target target, Solution solution, State state) {
        Optional<Observations> observations = target.problem().observations();
        double[][] projected;
        if (observations.isEmpty()) {
            projected = Dense.innerProducts(
                    subspace.basis(), hessian(target, solution, state).times(subspace.basis()));
        } else {
            double[][] responses = responses(subspace, target.problem(), solution, observations.get());
            projected = Dense.innerProducts(responses, responses);
        }
        Geometry turned = subspace.withHessian(projected, new Truncation(Double.NEGATIVE_INFINITY, subspace.rank()));
        double[] values = Arrays.stream(turned.eigenvalues())
                .map(value -> Math.max(0, value))
                .toArray();
        return new Geometry(values, turned.basis(), turned.dualBasis());
    }

    /** Σ^-½ J U. */
    private static double[][] responses(
            Geometry subspace, Problem problem, Solution solution, Observations observations) {
        if (!problem.model().hasTangent()) {
            return Dense.innerProducts(root(solution, observations), subspace.basis());
        }
        double[][] responses = solution.tangent(subspace.basis());
        for (double[] response : responses) {
            Arrays.setAll(response, i -> response[i] / observations.sd(i));
        }
        return responses;
    }

    /** Whether the Gauss-Newton Hessian of this problem is found in data space. */
    public boolean isExact(Problem problem) {
        int probes = Math.min(truncation.maxRank(), LIKELY_RANK) + RandomizedEigensolver.OVERSAMPLING;
        return switch (eigensolver) {
            case EXACT -> true;
            case RANDOMIZED -> false;
            case AUTO -> !problem.model().hasTangent() || problem.model().outputs() <= 4 * probes;
        };
    }

    Geometry ofRoot(Target target, double[][] root) {
        double[][] images = Arrays.stream(root).map(target::covarianceTimes).toArray(double[][]::new);
        return Geometry.ofRoot(root, images, truncation);
    }

    private Hessian hessian(Target target, Solution solution, State state) {
        return target.problem()
                .observations()
                .map(observations -> Hessian.gaussNewton(solution, observations))
                .orElseGet(() -> Hessian.ofGradients(target, state, differenceStep));
    }

    /** JᵀΣ^-½. */
    private static double[][] root(Solution solution, Observations observations) {
        double[][] weights = new double[observations.count()][observations.count()];
        for (int i = 0; i < weights.length; i++) {
            weights[i][i] = 1 / observations.sd(i);
        }
        return solution.adjoint(weights);
    }
}
