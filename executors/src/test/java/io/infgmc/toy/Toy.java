package io.infgmc.toy;

import static io.infgmc.toy.Matrices.normals;
import static io.infgmc.toy.Matrices.vector;

import io.infgmc.geometry.Geometry;
import io.infgmc.posterior.Target;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import java.io.Serializable;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * A small inverse problem of which everything is known. The prior is N(mean, S Sᵀ), correlated and off centre, and
 * observation i is aᵢ·u + (bᵢ·u)² with a noise level of its own. Whitened coordinates are v = S⁻¹(u - mean), as in the paper.
 *
 * @param factor the rows of S
 * @param wall the model fails where the first node is above this
 */
public record Toy(
        double[] mean, double[][] factor, double[][] linear, double[][] bent, double[] data, double[] sds, double wall)
        implements Serializable {

    /** What the model returns, and which derivatives it has. */
    public enum Offer {
        BOTH,
        ADJOINT,
        TANGENT,
        VALUES,
        LOG_LIKELIHOOD,
        LOG_LIKELIHOOD_AND_GRADIENT;

        public boolean isLogLikelihood() {
            return this == LOG_LIKELIHOOD || this == LOG_LIKELIHOOD_AND_GRADIENT;
        }
    }

    /** A toy with a Gaussian posterior. */
    public static Toy linear(long seed, int dimension, int observations) {
        return random(seed, dimension, observations, 0);
    }

    /** A toy whose Hessian changes much across its posterior. */
    public static Toy curved(long seed, int dimension, int observations) {
        return random(seed, dimension, observations, 0.7);
    }

    private static Toy random(long seed, int dimension, int observations, double bend) {
        RandomGenerator random = new SplittableRandom(seed);
        double scale = 1 / Math.sqrt(dimension);
        double[][] factor = normals(random, dimension, dimension, 0.4 * scale).getData();
        for (int i = 0; i < dimension; i++) {
            Arrays.fill(factor[i], i, dimension, 0);
            factor[i][i] = random.nextDouble(0.6, 1.5);
        }
        return new Toy(
                normals(random, dimension, 0.4),
                factor,
                normals(random, observations, dimension, scale).getData(),
                normals(random, observations, dimension, bend * scale).getData(),
                random.doubles(observations, 0, 1).toArray(),
                random.doubles(observations, 0.3, 0.6).toArray(),
                Double.POSITIVE_INFINITY);
    }

    public Toy withWall(double newWall) {
        return new Toy(mean, factor, linear, bent, data, sds, newWall);
    }

    /** The same toy with these noise levels, by observation. */
    public Toy withNoise(IntToDoubleFunction sd) {
        double[] newSds = new double[sds.length];
        Arrays.setAll(newSds, sd);
        return new Toy(mean, factor, linear, bent, data, newSds, wall);
    }

    public Toy withFactor(double[][] newFactor) {
        return new Toy(mean, newFactor, linear, bent, data, sds, wall);
    }

    /** The same prior with Φ = 0. */
    public Toy withoutInformation() {
        double[][] zero = new double[data.length][dimension()];
        return new Toy(mean, factor, zero, zero, new double[data.length], sds, wall);
    }

    /** A toy with no wall and half the bend, and with other slopes. */
    Toy roughened() {
        return new Toy(
                mean, factor, scaled(0.8, linear), scaled(Math.sqrt(0.5), bent), data, sds, Double.POSITIVE_INFINITY);
    }

    private static double[][] scaled(double factor, double[][] rows) {
        return MatrixUtils.createRealMatrix(rows).scalarMultiply(factor).getData();
    }

    public int dimension() {
        return mean.length;
    }

    public Problem problem(Offer offer) {
        ToyModel model = new ToyModel(this, offer);
        ToyPrior prior = new ToyPrior(mean, factor);
        return offer.isLogLikelihood()
                ? Problem.ofLogLikelihood(model, prior)
                : Problem.of(model, prior, Observations.of(data, sds));
    }

    public Target open(Offer offer) {
        return Target.open(problem(offer));
    }

    public boolean failsAt(double[] field) {
        return field[0] > wall;
    }

    double[] predict(double[] field) {
        double[] predicted = times(linear, field);
        double[] bends = times(bent, field);
        Arrays.setAll(predicted, i -> predicted[i] + bends[i] * bends[i]);
        return predicted;
    }

    double[][] jacobian(double[] field) {
        double[] bends = times(bent, field);
        double[][] jacobian = new double[data.length][field.length];
        for (int i = 0; i < data.length; i++) {
            for (int j = 0; j < field.length; j++) {
                jacobian[i][j] = linear[i][j] + 2 * bends[i] * bent[i][j];
            }
        }
        return jacobian;
    }

    public double misfit(double[] field) {
        double[] predicted = predict(field);
        double sum = 0;
        for (int i = 0; i < data.length; i++) {
            double residual = (predicted[i] - data[i]) / sds[i];
            sum += 0.5 * residual * residual;
        }
        return sum;
    }

    public double[] gradient(double[] field) {
        return transposeTimes(jacobian(field), weightedResiduals(field));
    }

    private double[] weightedResiduals(double[] field) {
        double[] residuals = predict(field);
        Arrays.setAll(residuals, i -> (residuals[i] - data[i]) / (sds[i] * sds[i]));
        return residuals;
    }

    public double[] field(RealVector whitened) {
        return vector(times(factor, whitened.toArray())).add(vector(mean)).toArray();
    }

    public RealVector whiten(double[] field) {
        return whitenDirection(vector(field).subtract(vector(mean)).toArray());
    }

    /** S⁻¹ times a vector. */
    public RealVector whitenDirection(double[] direction) {
        double[] solved = direction.clone();
        for (int i = 0; i < solved.length; i++) {
            for (int j = 0; j < i; j++) {
                solved[i] -= factor[i][j] * solved[j];
            }
            solved[i] /= factor[i][i];
        }
        return vector(solved);
    }

    /** S times a vector. */
    public double[] colour(RealVector whitened) {
        return times(factor, whitened.toArray());
    }

    public RealVector whitenedGradient(double[] field) {
        return vector(transposeTimes(factor, gradient(field)));
    }

    /** Sᵀ JᵀΣ⁻¹J S. */
    public RealMatrix whitenedHessian(double[] field) {
        double[] precisions = Arrays.stream(sds).map(sd -> 1 / (sd * sd)).toArray();
        return whitenedGram(jacobian(field), precisions);
    }

    /** The whitened Hessian with the second derivatives that Gauss-Newton leaves out. */
    public RealMatrix whitenedFullHessian(double[] field) {
        return whitenedHessian(field)
                .add(whitenedGram(bent, weightedResiduals(field)).scalarMultiply(2));
    }

    private RealMatrix whitenedGram(double[][] rows, double[] weights) {
        RealMatrix root = MatrixUtils.createRealMatrix(rows).multiply(MatrixUtils.createRealMatrix(factor));
        return root.transpose()
                .multiply(MatrixUtils.createRealDiagonalMatrix(weights))
                .multiply(root);
    }

    /** The whitened Hessian that a geometry stands for. */
    public RealMatrix whitenedHessian(Geometry geometry) {
        return whitenedSum(geometry, k -> geometry.eigenvalues()[k]);
    }

    /** The orthogonal projector on a geometry's subspace. */
    public RealMatrix whitenedProjector(Geometry geometry) {
        return whitenedSum(geometry, k -> 1);
    }

    private RealMatrix whitenedSum(Geometry geometry, IntToDoubleFunction weight) {
        RealMatrix sum = MatrixUtils.createRealMatrix(dimension(), dimension());
        for (int k = 0; k < geometry.rank(); k++) {
            RealVector direction = vector(transposeTimes(factor, geometry.dualBasis()[k]));
            sum = sum.add(direction.outerProduct(direction).scalarMultiply(weight.applyAsDouble(k)));
        }
        return sum;
    }

    /** The whitened posterior covariance of a linear toy at a temperature. */
    public RealMatrix posteriorCovariance(double temperature) {
        return Matrices.inverse(
                Matrices.identity(dimension()).add(whitenedHessian(mean).scalarMultiply(temperature)));
    }

    /** The whitened posterior mean of a linear toy at a temperature. */
    public RealVector posteriorMean(double temperature) {
        return posteriorCovariance(temperature).operate(whitenedGradient(mean)).mapMultiply(-temperature);
    }

    public double[] priorDraw(RandomGenerator random) {
        double[] field = times(factor, normals(random, dimension(), 1));
        Arrays.setAll(field, i -> field[i] + mean[i]);
        return field;
    }

    /** An exact draw from the tempered posterior, by rejection from the prior. */
    public double[] posteriorDraw(RandomGenerator random, double temperature) {
        while (true) {
            double[] field = priorDraw(random);
            if (!failsAt(field) && random.nextExponential() >= temperature * misfit(field)) {
                return field;
            }
        }
    }

    static double[] times(double[][] rows, double[] vector) {
        double[] result = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < vector.length; j++) {
                result[i] += rows[i][j] * vector[j];
            }
        }
        return result;
    }

    static double[] transposeTimes(double[][] rows, double[] vector) {
        double[] result = new double[rows[0].length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < result.length; j++) {
                result[j] += rows[i][j] * vector[i];
            }
        }
        return result;
    }
}
