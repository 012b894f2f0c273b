package io.infgmc.geometry;

import io.infgmc.linalg.Dense;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Columns Z and U = C Z with ZᵀU = I, built one at a time by Gram-Schmidt, done twice. */
final class GrowingBasis {
    /** What is left of a vector below this share of its length is rounding error. */
    private static final double DEPENDENT = 1e-12;

    private final UnaryOperator<double[]> covariance;
    private double[][] basis = new double[0][];
    private double[][] dualBasis = new double[0][];

    GrowingBasis(UnaryOperator<double[]> covariance) {
        this.covariance = covariance;
    }

    int size() {
        return basis.length;
    }

    /** Extends the span of Z by a vector, unless it lies there already. */
    void add(double[] vector) {
        double[] dual = vector.clone();
        double removed = 0;
        for (int pass = 0; pass < 2; pass++) {
            double[] overlap = Dense.project(basis, dual);
            removed += Dense.dot(overlap, overlap);
            Dense.addCombination(dualBasis, Geometry.scaled(-1, overlap), dual);
        }
        double[] primal = covariance.apply(dual);
        double remaining = Dense.dot(dual, primal);
        if (size() < vector.length && remaining > DEPENDENT * DEPENDENT * removed) {
            basis = appended(basis, Geometry.scaled(1 / Math.sqrt(remaining), primal));
            dualBasis = appended(dualBasis, Geometry.scaled(1 / Math.sqrt(remaining), dual));
        }
    }

    /** The span so far, with no curvature in it yet. */
    Geometry span() {
        return new Geometry(new double[size()], basis, dualBasis);
    }

    private static double[][] appended(double[][] columns, double[] column) {
        double[][] longer = Arrays.copyOf(columns, columns.length + 1);
        longer[columns.length] = column;
        return longer;
    }
}
