package io.infgmc.driver.forecast;

import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import io.infgmc.prior.Priors;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import java.util.Arrays;

/**
 * A scenario's model as executors solve it. Their solvers belong to a {@link Problem}, which would draw the unknown numbers
 * from normals and take an infinite output for a failure. So this model declares no unknowns, and hands over an endless
 * travel time as a negative one.
 */
record ScenarioModel(ForwardModel model, int[] travelRows) implements ForwardModel {
    private static final double ENDLESS = -1;

    /** So wide that no finite output overflows the misfit, which nothing reads. */
    private static final double NOISE_SD = 1e300;

    static ScenarioModel of(Scenario scenario) {
        return new ScenarioModel(
                scenario.model(),
                scenario.travelRows().stream().mapToInt(Integer::intValue).toArray());
    }

    Problem asProblem() {
        double[] ones = new double[dimension()];
        Arrays.fill(ones, 1);
        return Problem.of(
                this,
                Priors.independent(new double[dimension()], ones),
                Observations.of(new double[outputs()], NOISE_SD));
    }

    /** Turns this model's outputs into the scenario's, in place. */
    double[] restored(double[] outputs) {
        return swapped(outputs, ENDLESS, Double.POSITIVE_INFINITY);
    }

    private double[] swapped(double[] outputs, double from, double to) {
        for (int row : travelRows) {
            outputs[row] = outputs[row] == from ? to : outputs[row];
        }
        return outputs;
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
    public int maxConcurrency() {
        return model.maxConcurrency();
    }

    @Override
    public Solver open() {
        Solver solver = model.open();
        return new Solver() {
            @Override
            public Evaluation evaluate(double[] input) {
                double[] outputs = swapped(solver.evaluate(input).predicted(), Double.POSITIVE_INFINITY, ENDLESS);
                return () -> outputs;
            }

            @Override
            public void anchor(double[] input) {
                solver.anchor(input);
            }

            @Override
            public void close() {
                solver.close();
            }
        };
    }
}
