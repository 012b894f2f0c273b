package io.infgmc.driver.umbridge;

import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import io.infgmc.problem.Problem;
import java.util.Arrays;

/** The normalised log likelihood of a problem, with or without the log of its prior, which must be independent. */
record LogDensityModel(Problem problem, boolean withPrior) implements ForwardModel {
    @Override
    public int dimension() {
        return problem.dimension();
    }

    @Override
    public int outputs() {
        return 1;
    }

    @Override
    public boolean hasAdjoint() {
        return true;
    }

    @Override
    public Solver open() {
        Solver solver = problem.model().open();
        return field -> at(solver.evaluate(field), field);
    }

    private Evaluation at(Evaluation forward, double[] field) {
        double[][] slopes = new double[1][field.length];
        forward.adjoint(new double[][] {problem.misfitSlopes(forward.predicted())}, slopes);
        double energy = problem.misfit(forward.predicted()) - problem.logNormalizer();
        for (int i = 0; withPrior && i < field.length; i++) {
            double variance = problem.prior().variances()[i];
            double offset = field[i] - problem.prior().mean()[i];
            energy += 0.5 * (offset * offset / variance + StrictMath.log(2 * Math.PI * variance));
            slopes[0][i] += offset / variance;
        }
        return new LogDensity(-energy, slopes[0]);
    }

    private record LogDensity(double value, double[] energySlopes) implements Evaluation {
        @Override
        public double[] predicted() {
            return new double[] {value};
        }

        @Override
        public void adjoint(double[][] weights, double[][] results) {
            for (int k = 0; k < weights.length; k++) {
                double weight = weights[k][0];
                Arrays.setAll(results[k], i -> -weight * energySlopes[i]);
            }
        }
    }
}
