package io.infgmc.problem;

import io.infgmc.error.BadInputException;
import io.infgmc.linalg.Dense;
import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import io.infgmc.prior.Density;
import io.infgmc.prior.GaussianPrior;
import io.infgmc.space.Points;
import java.util.Optional;

/** Problems whose model returns a log posterior density log π, with its own prior inside. */
public final class LogPosterior {
    private LogPosterior() {}

    /**
     * Samples π as the reference times the likelihood π / reference. The reference only guides the sampler: it changes
     * neither the target nor the evidence, which is ∫π. It should be at least as wide as π.
     */
    public static Problem problem(ForwardModel model, GaussianPrior reference) {
        if (model.outputs() != 1) {
            throw new BadInputException("A log posterior is one value, but the model returns " + model.outputs()
                    + ". If they are predicted observations, declare them so and give the data.");
        }
        return Problem.ofLogLikelihood(new Ratio(model, Density.of(reference)), reference);
    }

    private record Ratio(ForwardModel model, Density reference) implements ForwardModel {
        @Override
        public int dimension() {
            return model.dimension();
        }

        @Override
        public int outputs() {
            return 1;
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
        public Optional<Points> nodes() {
            return model.nodes();
        }

        @Override
        public long solverBytes() {
            return model.solverBytes() + reference.bytes();
        }

        @Override
        public int maxConcurrency() {
            return model.maxConcurrency();
        }

        @Override
        public Solver open() {
            return new RatioSolver(model.open(), reference);
        }
    }

    private record RatioSolver(Solver solver, Density reference) implements Solver {
        @Override
        public Evaluation evaluate(double[] field) {
            Evaluation posterior = solver.evaluate(field);
            return new RatioAt(posterior, reference, field, posterior.predicted()[0] - reference.log(field));
        }

        @Override
        public void anchor(double[] field) {
            solver.anchor(field);
        }

        @Override
        public void close() {
            solver.close();
        }
    }

    private record RatioAt(Evaluation posterior, Density reference, double[] field, double logRatio)
            implements Evaluation {
        @Override
        public double[] predicted() {
            return new double[] {logRatio};
        }

        @Override
        public void adjoint(double[][] weights, double[][] results) {
            posterior.adjoint(weights, results);
            double[] gradient = reference.logGradient(field);
            for (int k = 0; k < weights.length; k++) {
                Dense.addScaled(-weights[k][0], gradient, results[k]);
            }
        }

        @Override
        public void tangent(double[][] directions, double[][] results) {
            posterior.tangent(directions, results);
            double[] gradient = reference.logGradient(field);
            for (int k = 0; k < directions.length; k++) {
                results[k][0] -= Dense.dot(gradient, directions[k]);
            }
        }
    }
}
