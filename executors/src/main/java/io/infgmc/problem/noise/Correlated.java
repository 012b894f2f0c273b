package io.infgmc.problem.noise;

import io.infgmc.error.BadInputException;
import io.infgmc.error.NumericalFailure;
import io.infgmc.linalg.DenseCholesky;
import java.util.random.RandomGenerator;

/** Standard normals with the correlation matrix L Lᵀ. */
public record Correlated(DenseCholesky factor) implements NoiseShape {
    /** Each misfit then takes some 10 ms, and the factor 64 MiB. */
    private static final int MOST_DATA = 4096;

    /** In a correlation: what a matrix that was saved with seven digits can lose. */
    private static final double ASYMMETRY = 1e-6;

    /** A datum whose sd, given those before it, is a smaller share of its own repeats them to within rounding. */
    private static final double LEAST_NEWS = 1e-6;

    private static final NoiseShape WHITE = new Independent();

    /** Returns the count. */
    public static int requireFewEnough(int data) {
        if (data > MOST_DATA) {
            throw new BadInputException("Correlated noise is for at most " + MOST_DATA + " data, and there are " + data
                    + ". Thin them out, or take their noise as independent.");
        }
        return data;
    }

    /** The sds of a covariance matrix, which must have a row and a column for each datum. */
    public static double[] sds(double[][] covariance, int data) {
        double[] sds = new double[requireFewEnough(data)];
        for (int i = 0; i < data; i++) {
            if (covariance.length != data || covariance[i].length != data) {
                throw new BadInputException("The noise's covariance matrix is not " + data + " x " + data
                        + ". Give one row and one column for each observation.");
            }
            sds[i] = Math.sqrt(covariance[i][i]);
            if (!(sds[i] > 0 && Double.isFinite(sds[i]))) {
                throw new BadInputException("The noise of observation " + i + " has the variance " + covariance[i][i]
                        + ". Give a positive, finite one.");
            }
        }
        return sds;
    }

    /** The shape of noise with this covariance matrix, which must be symmetric and positive definite. */
    public static Correlated of(double[][] covariance, double[] sds) {
        double[][] correlation = new double[sds.length][];
        for (int i = 0; i < sds.length; i++) {
            correlation[i] = new double[i + 1];
            for (int j = 0; j <= i; j++) {
                if (!(Math.abs(covariance[i][j] - covariance[j][i]) <= ASYMMETRY * sds[i] * sds[j])) {
                    throw new BadInputException("The noise's covariance of observations " + i + " and " + j + " is "
                            + covariance[i][j] + " one way and " + covariance[j][i]
                            + " the other. Give a symmetric matrix of finite numbers.");
                }
                correlation[i][j] = (covariance[i][j] + covariance[j][i]) / 2 / sds[i] / sds[j];
            }
        }
        try {
            DenseCholesky factor = DenseCholesky.of(correlation);
            for (int i = 0; i < sds.length; i++) {
                if (factor.diagonal(i) < LEAST_NEWS) {
                    throw new NumericalFailure("Observation " + i + " repeats earlier ones.");
                }
            }
            return new Correlated(factor);
        } catch (NumericalFailure e) {
            throw new BadInputException(
                    "The noise's covariance matrix is not positive definite. Save it with all its digits, or add each"
                            + " datum's own independent variance to the diagonal.",
                    e);
        }
    }

    /** The same as some of so many data, whose indices ascend. The others are independent. */
    public Correlated among(int[] data, int count) {
        return data.length == requireFewEnough(count) ? this : new Correlated(factor.withinIdentity(data, count));
    }

    @Override
    public Correlated of(int[] data) {
        return data.length == factor.size() ? this : new Correlated(factor.ofSubmatrix(data));
    }

    @Override
    public double[] terms(double[] residuals) {
        return WHITE.terms(factor.solveLower(residuals));
    }

    @Override
    public double[] slopes(double[] residuals) {
        return factor.solve(residuals);
    }

    @Override
    public double logNormalizer(int datum) {
        return Independent.LOG_PEAK - Math.log(factor.diagonal(datum));
    }

    @Override
    public double[] rootTimes(double[] residuals, double[] vector) {
        return factor.solveLower(vector);
    }

    @Override
    public double[] rootTransposeTimes(double[] residuals, double[] vector) {
        return factor.solveUpper(vector);
    }

    @Override
    public double[] draw(RandomGenerator random, int data) {
        return factor.multiply(WHITE.draw(random, data));
    }
}
