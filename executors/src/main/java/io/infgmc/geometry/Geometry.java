package io.infgmc.geometry;

import io.infgmc.linalg.Dense;
import io.infgmc.linalg.SymmetricEigen;
import io.infgmc.posterior.Target;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A low-rank Hessian H = Z diag(λ) Zᵀ of the misfit, with U = C Z and ZᵀU = I. With D = 1/(1+λ) it stands for the
 * preconditioner K = C + U diag(D-1) Uᵀ. Arrays are shared and never changed.
 *
 * @param eigenvalues λ, descending and above -1
 * @param basis the columns of U
 * @param dualBasis the columns of Z
 */
public record Geometry(double[] eigenvalues, double[][] basis, double[][] dualBasis) implements Serializable {
    /** No informed direction. */
    public static final Geometry NONE = new Geometry(new double[0], new double[0][], new double[0][]);

    /** Eigenvalues of a Gram matrix below this share of its largest are rounding error. */
    private static final double RESOLUTION = 1e-14;

    /** Past this spread of eigenvalues, one pass leaves ZᵀU further than about 1e-10 from I. */
    private static final double SAFE_SPREAD = 1e6;

    /** Past this eigenvalue, rounding errors in the strongest directions are no longer small beside the weakest. */
    private static final double STIFF = 1e8;

    /** The copies of a Gram matrix that exist while its eigenvectors are found. */
    static final int EIGEN_SQUARES = 6;

    /** The geometry of H = B Bᵀ, from the columns of B. */
    static Geometry ofRoot(Target target, double[][] root, Truncation truncation) {
        return ofRoot(root, Arrays.stream(root).map(target::covarianceTimes).toArray(double[][]::new), truncation);
    }

    /** The memory of {@link #ofRoot}: B and C B, the result's two bases, and the squares of a dense eigenproblem. */
    public static double bytesOfRoot(double nodes, double columns, Truncation truncation) {
        double rank = Math.min(Math.min(nodes, columns), truncation.maxRank());
        return Double.BYTES * (2 * nodes * (columns + rank) + EIGEN_SQUARES * columns * columns);
    }

    /** The geometry of H = B Bᵀ, from the columns of B and of C B. */
    public static Geometry ofRoot(double[][] root, double[][] covarianceTimesRoot, Truncation truncation) {
        SymmetricEigen eigen = SymmetricEigen.of(symmetrized(Dense.innerProducts(root, covarianceTimesRoot)));
        double[] values = eigen.values();
        if (values.length == 0) {
            return NONE;
        }
        if (values[0] > STIFF) {
            return StiffRoot.geometry(root, covarianceTimesRoot, eigen, truncation);
        }
        int rank = truncation.atLeast(RESOLUTION * values[0]).rankOf(values);
        Geometry geometry = ofEigenvectors(root, covarianceTimesRoot, eigen, rank);
        if (rank > 0 && values[0] > SAFE_SPREAD * values[rank - 1]) {
            geometry.restoreDuality();
        }
        return geometry;
    }

    /** The directions of the leading eigenvectors of Bᵀ C B. */
    @SuppressWarnings("ReferenceEquality") // Where C is the identity, the two are the very same.
    static Geometry ofEigenvectors(double[][] root, double[][] covarianceTimesRoot, SymmetricEigen eigen, int rank) {
        double[][] weights = new double[rank][];
        Arrays.setAll(weights, k -> scaled(1 / Math.sqrt(eigen.values()[k]), eigen.vectors()[k]));
        double[][] duals = Dense.multiply(root, weights);
        double[][] basis = covarianceTimesRoot == root
                ? Arrays.stream(duals).map(double[]::clone).toArray(double[][]::new)
                : Dense.multiply(covarianceTimesRoot, weights);
        return new Geometry(Arrays.copyOf(eigen.values(), rank), basis, duals);
    }

    /** Gram-Schmidt on the pairs of columns, in place: kernels are exact only as far as ZᵀU = I. */
    private void restoreDuality() {
        for (int k = 0; k < rank(); k++) {
            double[][] earlier = Arrays.copyOf(basis, k);
            double[] overlap = scaled(-1, Dense.project(earlier, dualBasis[k]));
            Dense.addCombination(earlier, overlap, basis[k]);
            Dense.addCombination(Arrays.copyOf(dualBasis, k), overlap, dualBasis[k]);
            double factor = 1 / Math.sqrt(Dense.dot(basis[k], dualBasis[k]));
            basis[k] = scaled(factor, basis[k]);
            dualBasis[k] = scaled(factor, dualBasis[k]);
        }
    }

    public int rank() {
        return eigenvalues.length;
    }

    /** D: the variance of one coordinate under K. */
    public double variance(int direction) {
        return 1 / (1 + eigenvalues[direction]);
    }

    /** Zᵀu: coordinates in the subspace, which are standard normal under the prior. */
    public double[] coordinates(double[] deviation) {
        return Dense.project(dualBasis, deviation);
    }

    /** The coordinates of a field, measured from another. */
    public double[] coordinates(double[] field, double[] origin) {
        double[] difference = field.clone();
        Dense.addScaled(-1, origin, difference);
        return coordinates(difference);
    }

    /** Whether the data are so nearly exact that sums over strong and weak directions need care. */
    public boolean isStiff() {
        return rank() > 0 && eigenvalues[0] > STIFF;
    }

    /** (I - U Zᵀ) u: the part of a deviation outside the subspace. */
    double[] outside(double[] deviation) {
        return projectedOut(basis, dualBasis, deviation);
    }

    /** (I - Z Uᵀ) g: the part of a gradient outside the subspace. */
    public double[] dualOutside(double[] gradient) {
        return projectedOut(dualBasis, basis, gradient);
    }

    /** The second pass removes what the rounding of the first left, which can be larger than the result. */
    private static double[] projectedOut(double[][] directions, double[][] duals, double[] vector) {
        double[] rest = vector.clone();
        for (int pass = 0; pass < 2; pass++) {
            Dense.addCombination(directions, scaled(-1, Dense.project(duals, rest)), rest);
        }
        return rest;
    }

    /** The squared length of a difference between two fields, in the sds that K gives the subspace. */
    public double squaredDistance(double[] first, double[] second) {
        double[] coordinates = coordinates(first, second);
        return IntStream.range(0, rank())
                .mapToDouble(k -> coordinates[k] * coordinates[k] / variance(k))
                .sum();
    }

    /** The leading directions that a truncation keeps. */
    public Geometry truncated(Truncation truncation) {
        return leading(truncation.rankOf(eigenvalues));
    }

    /** At most this many leading directions. */
    public Geometry leading(int count) {
        int rank = Math.min(count, rank());
        return new Geometry(
                Arrays.copyOf(eigenvalues, rank), Arrays.copyOf(basis, rank), Arrays.copyOf(dualBasis, rank));
    }

    /** The geometry of the misfit times a positive factor. */
    public Geometry tempered(double temperature) {
        return new Geometry(scaled(temperature, eigenvalues), basis, dualBasis);
    }

    /** The same subspace, turned so that the given matrix UᵀH U is diagonal. */
    public Geometry withHessian(double[][] projectedHessian, Truncation truncation) {
        SymmetricEigen eigen = SymmetricEigen.of(symmetrized(projectedHessian));
        int rank = truncation.rankOf(eigen.values());
        return rotated(Arrays.copyOf(eigen.values(), rank), Arrays.copyOf(eigen.vectors(), rank));
    }

    /** The same subspace, turned and scaled so that K gives its coordinates this positive definite covariance. */
    public Geometry withCovariance(double[][] covariance) {
        SymmetricEigen eigen = isStiff()
                ? SymmetricEigen.ofGraded(symmetrized(covariance))
                : SymmetricEigen.of(symmetrized(covariance));
        double[] variances = eigen.values();
        double least = RESOLUTION * (isStiff() ? variance(0) : variances[0]);
        double[][] vectors = eigen.vectors();
        double[] values = new double[rank()];
        double[][] rotation = new double[rank()][];
        for (int k = 0; k < rank(); k++) {
            values[k] = 1 / Math.max(variances[rank() - 1 - k], least) - 1;
            rotation[k] = vectors[rank() - 1 - k];
        }
        return rotated(values, rotation);
    }

    private Geometry rotated(double[] values, double[][] rotation) {
        return new Geometry(values, Dense.multiply(basis, rotation), Dense.multiply(dualBasis, rotation));
    }

    static double[][] symmetrized(double[][] matrix) {
        double[][] result = new double[matrix.length][matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < matrix.length; j++) {
                result[i][j] = 0.5 * (matrix[i][j] + matrix[j][i]);
            }
        }
        return result;
    }

    static double[] scaled(double factor, double[] vector) {
        double[] result = new double[vector.length];
        for (int i = 0; i < result.length; i++) {
            result[i] = factor * vector[i];
        }
        return result;
    }
}
