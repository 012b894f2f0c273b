package io.infgmc.linalg;

/** Products of vectors and of tall matrices. A matrix is an array of its columns, and may have none. */
public final class Dense {
    private Dense() {}

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** {@code y += factor x}. */
    public static void addScaled(double factor, double[] x, double[] y) {
        for (int i = 0; i < x.length; i++) {
            y[i] += factor * x[i];
        }
    }

    /** {@code Aᵀ x}. */
    public static double[] project(double[][] a, double[] x) {
        double[] result = new double[a.length];
        for (int k = 0; k < a.length; k++) {
            result[k] = dot(a[k], x);
        }
        return result;
    }

    /** {@code y += A coefficients}. */
    public static void addCombination(double[][] a, double[] coefficients, double[] y) {
        for (int k = 0; k < a.length; k++) {
            addScaled(coefficients[k], a[k], y);
        }
    }

    /** {@code Aᵀ B}: entry {@code [j][i]} is {@code a[i] · b[j]}. */
    public static double[][] innerProducts(double[][] a, double[][] b) {
        double[][] result = new double[b.length][];
        for (int j = 0; j < b.length; j++) {
            result[j] = project(a, b[j]);
        }
        return result;
    }

    /** {@code A W}: column j is the sum of {@code w[j][k] a[k]}. A has a column unless W has none. */
    public static double[][] multiply(double[][] a, double[][] w) {
        double[][] result = new double[w.length][];
        for (int j = 0; j < w.length; j++) {
            result[j] = new double[a[0].length];
            addCombination(a, w[j], result[j]);
        }
        return result;
    }
}
