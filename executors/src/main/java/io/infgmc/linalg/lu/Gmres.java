package io.infgmc.linalg.lu;

import io.infgmc.linalg.Dense;
import java.util.Arrays;

/**
 * Flexible GMRES from zero, without restarts (Saad, 1993). It is preconditioned on the right, so its residual is that of
 * the true system however rough the preconditioner is.
 */
public final class Gmres {
    /** A linear map. The two arrays are distinct. */
    @FunctionalInterface
    public interface Operator {
        void apply(double[] vector, double[] result);
    }

    private final double[][] basis;
    private final double[][] searched;
    /** The Hessenberg matrix by columns, kept triangular by rotations. */
    private final double[][] triangle;

    private final double[] cosines;
    private final double[] sines;
    private final double[] rotated;

    public Gmres(int size, int mostIterations) {
        basis = new double[mostIterations + 1][size];
        searched = new double[mostIterations][size];
        triangle = new double[mostIterations][mostIterations];
        cosines = new double[mostIterations];
        sines = new double[mostIterations];
        rotated = new double[mostIterations + 1];
    }

    /**
     * Seeks x with {@code |A x - b| <= tolerance |b|}. The preconditioner is given only vectors of length 1.
     *
     * @return whether it found one within the iterations; if not, x is unchanged
     */
    public boolean solve(
            Operator matrix, Operator preconditioner, double[] b, double tolerance, int iterations, double[] x) {
        System.arraycopy(b, 0, basis[0], 0, b.length);
        double norm = normalize(basis[0]);
        if (norm == 0) {
            Arrays.fill(x, 0);
            return true;
        }
        rotated[0] = norm;
        for (int n = 0; n < iterations && Double.isFinite(rotated[n]); n++) {
            preconditioner.apply(basis[n], searched[n]);
            double[] next = basis[n + 1];
            matrix.apply(searched[n], next);
            for (int i = 0; i <= n; i++) {
                triangle[n][i] = Dense.dot(basis[i], next);
                Dense.addScaled(-triangle[n][i], basis[i], next);
            }
            rotate(n, normalize(next));
            if (Math.abs(rotated[n + 1]) <= tolerance * norm) {
                combine(n, x);
                return true;
            }
        }
        return false;
    }

    private void rotate(int n, double below) {
        double[] column = triangle[n];
        for (int i = 0; i < n; i++) {
            double upper = cosines[i] * column[i] + sines[i] * column[i + 1];
            column[i + 1] = cosines[i] * column[i + 1] - sines[i] * column[i];
            column[i] = upper;
        }
        double length = Math.hypot(column[n], below);
        cosines[n] = column[n] / length;
        sines[n] = below / length;
        column[n] = length;
        rotated[n + 1] = -sines[n] * rotated[n];
        rotated[n] *= cosines[n];
    }

    private void combine(int last, double[] x) {
        Arrays.fill(x, 0);
        for (int n = last; n >= 0; n--) {
            double coefficient = rotated[n] / triangle[n][n];
            for (int i = 0; i < n; i++) {
                rotated[i] -= coefficient * triangle[n][i];
            }
            Dense.addScaled(coefficient, searched[n], x);
        }
    }

    private static double normalize(double[] vector) {
        double norm = Math.sqrt(Dense.dot(vector, vector));
        double scale = norm == 0 ? 0 : 1 / norm;
        for (int i = 0; i < vector.length; i++) {
            vector[i] *= scale;
        }
        return norm;
    }
}
