package io.infgmc.driver.forecast;

import io.infgmc.linalg.Dense;
import io.infgmc.linalg.DenseCholesky;
import io.infgmc.problem.Observations;
import io.infgmc.testing.LinearCase;
import io.infgmc.testing.StubModel;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;

/** Posterior variances of a linear case in closed form, from the precision matrix. */
record ExactLinear(LinearCase linear) {
    static double[][] randomRows(int count, int nodes, long seed) {
        Random random = new Random(seed);
        return Stream.generate(() -> StubModel.each(nodes, node -> random.nextGaussian()))
                .limit(count)
                .toArray(double[][]::new);
    }

    double variance(double[] row) {
        return variance(row, new double[0][], new double[0]);
    }

    /** Of a linear function of the field, once these further rows are measured with these sds. */
    double variance(double[] row, double[][] measured, double[] sds) {
        double[] variances = linear.problem().prior().variances();
        Observations data = linear.problem().observations().orElseThrow();
        double[][] precision = new double[variances.length][];
        Arrays.setAll(
                precision,
                i -> StubModel.each(
                        variances.length,
                        j -> (i == j ? 1 / variances[i] : 0)
                                + StubModel.sum(
                                        data.count(),
                                        k -> linear.rows()[k][i] * linear.rows()[k][j] / Math.pow(data.sd(k), 2))
                                + StubModel.sum(
                                        sds.length, k -> measured[k][i] * measured[k][j] / Math.pow(sds[k], 2))));
        return Dense.dot(row, DenseCholesky.of(precision).solve(row));
    }
}
