package io.infgmc.linalg;

import io.infgmc.error.NumericalFailure;

/**
 * A symmetric matrix as Bᵀ T B, with T tridiagonal and the rows of B orthonormal. Householder reflections make it, and
 * implicit QL steps then make T diagonal (Golub and Van Loan, Matrix Computations, section 8.3).
 */
final class Tridiagonal {
    private static final int MAX_STEPS_PER_VALUE = 100;

    final double[] diagonal;
    final double[][] basis;

    private final DenseLoops loops = DenseLoops.BEST.get();

    /** Entry i joins rows i and i + 1. */
    private final double[] offDiagonal;

    /** Reduces a matrix with entries of order 1 at most, given as the rows of its lower triangle, and destroys them. */
    Tridiagonal(double[][] lower) {
        int n = lower.length;
        diagonal = new double[n];
        offDiagonal = new double[n];
        basis = new double[n][n];
        double[] work = new double[n];
        boolean[] reflected = new boolean[n];
        for (int i = n - 1; i > 0; i--) {
            reflected[i] = makeReflector(lower[i], i);
            if (reflected[i]) {
                reflectBothSides(lower, i, work);
            }
        }
        for (int i = 0; i < n; i++) {
            diagonal[i] = lower[i][i];
            basis[i][i] = 1;
            for (int row = 0; reflected[i] && row < i; row++) {
                addScaled(-loops.dot(basis[row], lower[i], 0, i), lower[i], basis[row], i);
            }
        }
    }

    /** Turns the row's first i entries into v, so that I - v vᵀ leaves only their last; false if they are negligible. */
    private boolean makeReflector(double[] row, int i) {
        double norm = Math.sqrt(loops.dot(row, row, 0, i));
        if (norm < 0x1p-200) {
            return false;
        }
        double image = -Math.copySign(norm, row[i - 1]);
        double scale = 1 / Math.sqrt(norm * (norm + Math.abs(row[i - 1])));
        offDiagonal[i - 1] = image;
        row[i - 1] -= image;
        for (int k = 0; k < i; k++) {
            row[k] *= scale;
        }
        return true;
    }

    private void reflectBothSides(double[][] lower, int size, double[] q) {
        double[] v = lower[size];
        for (int j = 0; j < size; j++) {
            q[j] = loops.dot(lower[j], v, 0, j + 1);
            addScaled(v[j], lower[j], q, j);
        }
        addScaled(-0.5 * loops.dot(q, v, 0, size), v, q, size);
        for (int j = 0; j < size; j++) {
            subtractPair(v[j], q, q[j], v, lower[j], j + 1);
        }
    }

    void diagonalize() {
        int n = diagonal.length;
        double norm = 0;
        for (int i = 0; i < n; i++) {
            norm = Math.max(norm, Math.abs(diagonal[i]) + Math.abs(offDiagonal[i]));
        }
        double negligible = 0x1p-54 * norm;
        for (int first = 0; first < n; first++) {
            for (int step = 0; Math.abs(offDiagonal[first]) > negligible; step++) {
                if (step == MAX_STEPS_PER_VALUE) {
                    throw new NumericalFailure("The QL iteration for eigenvalues did not converge.");
                }
                int last = first + 1;
                while (Math.abs(offDiagonal[last]) > negligible) {
                    last++;
                }
                chaseBulge(first, last);
            }
        }
    }

    /** One QL step with Wilkinson's shift on an unreduced block. */
    private void chaseBulge(int first, int last) {
        double[] d = diagonal;
        double[] e = offDiagonal;
        double gap = (d[first + 1] - d[first]) / (2 * e[first]);
        double g = d[last] - d[first] + e[first] / (gap + Math.copySign(Math.sqrt(gap * gap + 1), gap));
        double sine = 1;
        double cosine = 1;
        double correction = 0;
        for (int i = last - 1; i >= first; i--) {
            double f = sine * e[i];
            double b = cosine * e[i];
            double radius = Math.sqrt(f * f + g * g);
            if (radius < 0x1p-500) {
                d[i + 1] -= correction;
                e[i + 1] = 0;
                e[last] = 0;
                return;
            }
            e[i + 1] = radius;
            sine = f / radius;
            cosine = g / radius;
            g = d[i + 1] - correction;
            double t = (d[i] - g) * sine + 2 * cosine * b;
            correction = sine * t;
            d[i + 1] = g + correction;
            g = cosine * t - b;
            rotate(basis[i], basis[i + 1], cosine, sine);
        }
        d[first] -= correction;
        e[first] = g;
        e[last] = 0;
    }

    // The JIT vectorises these three loops by itself.

    private static void rotate(double[] x, double[] y, double cosine, double sine) {
        for (int k = 0; k < x.length; k++) {
            double a = x[k];
            double b = y[k];
            x[k] = cosine * a - sine * b;
            y[k] = sine * a + cosine * b;
        }
    }

    private static void addScaled(double factor, double[] x, double[] y, int length) {
        for (int k = 0; k < length; k++) {
            y[k] += factor * x[k];
        }
    }

    private static void subtractPair(double a, double[] x, double b, double[] y, double[] row, int length) {
        for (int k = 0; k < length; k++) {
            row[k] -= a * x[k] + b * y[k];
        }
    }
}
