package io.infgmc.testing;

import io.infgmc.linalg.Dense;
import io.infgmc.linalg.DenseCholesky;
import io.infgmc.model.ForwardModel;
import io.infgmc.prior.Covariance;
import io.infgmc.prior.GaussianPrior;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.space.Points;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Random;

/** A linear problem of any size whose model has no derivatives, with its posterior in closed form. */
public record Averages(double[][] rows, double[] data, double noise) implements Serializable {
    private static final int COUNT = 5;

    /** Five local averages of a field on the unit interval. */
    public static Averages smooth(int nodes, double noise) {
        double[][] rows = new double[COUNT][];
        Arrays.setAll(
                rows,
                k -> StubModel.each(
                        nodes,
                        i -> 8 * Math.exp(-Math.pow(((i + 0.5) / nodes - (k + 0.5) / COUNT) / 0.07, 2)) / nodes));
        return new Averages(rows, new double[] {0.3, -0.5, 0.1, 0.6, -0.2}, noise);
    }

    /** Five sums with random weights, which no few modes span. */
    public static Averages rough(int nodes, double noise) {
        Random random = new Random(1);
        double[][] rows = new double[COUNT][];
        Arrays.setAll(rows, k -> StubModel.each(nodes, i -> random.nextGaussian() / Math.sqrt(nodes)));
        return new Averages(rows, smooth(nodes, noise).data, noise);
    }

    public Points points() {
        int nodes = rows[0].length;
        return Points.of(StubModel.each(nodes, i -> (i + 0.5) / nodes));
    }

    public ForwardModel model() {
        return new StubModel(rows[0].length, COUNT, field -> Dense.project(rows, field));
    }

    public Observations observations() {
        return Observations.of(data, noise);
    }

    public Problem problem(GaussianPrior prior) {
        return Problem.of(model(), prior, observations());
    }

    /** The mean and sd at each node, and the log evidence. */
    public record Posterior(double[] mean, double[] sd, double logEvidence) {}

    public Posterior posterior(GaussianPrior prior) {
        Covariance covariance = prior.open();
        double[][] spread = new double[COUNT][rows[0].length];
        double[] surprise = data.clone();
        Dense.addScaled(-1, Dense.project(rows, prior.mean()), surprise);
        for (int k = 0; k < COUNT; k++) {
            covariance.apply(rows[k], spread[k]);
        }
        double[][] ofData = Dense.innerProducts(rows, spread);
        for (int k = 0; k < COUNT; k++) {
            ofData[k][k] += noise * noise;
        }
        DenseCholesky factor = DenseCholesky.of(ofData);
        double[] weights = factor.solve(surprise);
        double[] mean = prior.mean();
        Dense.addCombination(spread, weights, mean);
        double[] variances = prior.variances();
        double[] sd = StubModel.each(mean.length, i -> {
            double[] column = StubModel.each(COUNT, k -> spread[k][i]);
            return Math.sqrt(variances[i] - Dense.dot(column, factor.solve(column)));
        });
        return new Posterior(
                mean,
                sd,
                -0.5 * (Dense.dot(surprise, weights) + factor.logDeterminant() + COUNT * Math.log(2 * Math.PI)));
    }
}
