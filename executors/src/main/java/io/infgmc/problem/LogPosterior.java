package io.infgmc.problem;

import io.infgmc.error.BadInputException;
import io.infgmc.linalg.Dense;
import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.ForwardingModel;
import io.infgmc.model.Solver;
import io.infgmc.prior.Density;
import io.infgmc.prior.GaussianPrior;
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
        if (!model.unknowns().isEmpty()) {
            throw new BadInputException("A log posterior has its own prior inside, so no number can be given another."
                    + " Remove the unknowns, or return a log likelihood.");
        }
        return Problem.ofLogLikelihood(new Ratio(model, Density.of(reference)), reference);
    }

    /** Whether {@link #problem} made this problem. */
    public static boolean poses(Problem problem) {
        return problem.model() instanceof Ratio;
    }

    /** The reference's density, for a problem that {@link #problem} made. */
    public static Optional<Density> reference(Problem problem) {
        return problem.model() instanceof Ratio ratio ? Optional.of(ratio.reference) : Optional.empty();
    }

    /** Returns the logarithm of the model's density over the reference's. */
    private static final class Ratio extends ForwardingModel {
        private static final long serialVersionUID = 1;

        private final Density reference;

        Ratio(ForwardModel model, Density reference) {
            super(model);
            this.reference = reference;
        }

        @Override
        protected ForwardModel around(ForwardModel other) {
            return new Ratio(other, reference);
        }

        @Override
        protected Evaluation evaluate(Solver solver, double[] field) {
            Evaluation posterior = solver.evaluate(field);
            return new RatioAt(posterior, reference, field, posterior.predicted()[0] - reference.log(field));
        }

        @Override
        public long solverBytes() {
            return super.solverBytes() + reference.bytes();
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
