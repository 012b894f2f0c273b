package io.infgmc.toy;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Dense algebra by Commons Math, which shares no code with what it checks. */
public final class Matrices {
    private Matrices() {}

    public static RealVector vector(double... values) {
        return new ArrayRealVector(values);
    }

    public static RealMatrix identity(int size) {
        return MatrixUtils.createRealIdentityMatrix(size);
    }

    public static double[] normals(RandomGenerator random, int size, double sd) {
        double[] values = new double[size];
        Arrays.setAll(values, i -> sd * random.nextGaussian());
        return values;
    }

    public static RealMatrix normals(RandomGenerator random, int rows, int columns, double sd) {
        double[][] entries = new double[rows][];
        Arrays.setAll(entries, i -> normals(random, columns, sd));
        return MatrixUtils.createRealMatrix(entries);
    }

    /** The eigenvalues of a symmetric matrix, descending. */
    public static double[] eigenvalues(RealMatrix symmetric) {
        return eigen(symmetric).getRealEigenvalues();
    }

    /** A function of a symmetric matrix. */
    public static RealMatrix apply(RealMatrix symmetric, DoubleUnaryOperator function) {
        return applyToLeading(symmetric, symmetric.getRowDimension(), function);
    }

    /** Σ f(λ) v vᵀ over so many leading eigenpairs. */
    public static RealMatrix applyToLeading(RealMatrix symmetric, int count, DoubleUnaryOperator function) {
        EigenDecomposition eigen = eigen(symmetric);
        RealMatrix sum = symmetric.scalarMultiply(0);
        for (int k = 0; k < count; k++) {
            RealVector direction = eigen.getEigenvector(k);
            double value = function.applyAsDouble(eigen.getRealEigenvalue(k));
            sum = sum.add(direction.outerProduct(direction).scalarMultiply(value));
        }
        return sum;
    }

    public static RealMatrix inverse(RealMatrix symmetric) {
        return apply(symmetric, value -> 1 / value);
    }

    public static double spectralNorm(RealMatrix symmetric) {
        return vector(eigenvalues(symmetric)).getLInfNorm();
    }

    public static double distance(RealMatrix first, RealMatrix second) {
        return first.subtract(second).getFrobeniusNorm();
    }

    private static EigenDecomposition eigen(RealMatrix symmetric) {
        return new EigenDecomposition(symmetric.add(symmetric.transpose()).scalarMultiply(0.5));
    }
}
