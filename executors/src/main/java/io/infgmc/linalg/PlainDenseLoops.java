package io.infgmc.linalg;

import java.util.Arrays;

/** {@link DenseLoops} in plain loops. */
final class PlainDenseLoops implements DenseLoops {
    @Override
    public DenseLoops fresh() {
        return this;
    }

    @Override
    public double dot(double[] a, double[] b, int shift, int length) {
        double even = 0;
        double odd = 0;
        for (int i = 1; i < length; i += 2) {
            even += a[i - 1] * b[shift + i - 1];
            odd += a[i] * b[shift + i];
        }
        return length % 2 == 0 ? even + odd : even + odd + a[length - 1] * b[shift + length - 1];
    }

    @Override
    public void dot4(double[][] a, int first, double[] x, int length, double[] result) {
        Arrays.fill(result, first, first + 4, 0);
        addDots(a, first, x, 0, length, result);
    }

    @Override
    public void combine4(double[][] a, int first, double[] coefficients, double[] y) {
        addColumns(a, first, coefficients, 0, a[first].length, y);
    }

    @Override
    public void dot4x4(double[][] a, int firstI, double[][] b, int firstJ, int from, int to, double[][] result) {
        for (int j = firstJ; j < firstJ + 4; j++) {
            addDots(a, firstI, b[j], from, to, result[j]);
        }
    }

    @Override
    public void combine4x4(double[][] a, int firstK, double[][] w, int firstJ, int from, int to, double[][] result) {
        for (int j = firstJ; j < firstJ + 4; j++) {
            addColumns(a, firstK, w[j], from, to, result[j]);
        }
    }

    static void addDots(double[][] a, int first, double[] x, int from, int to, double[] result) {
        double[] a0 = a[first], a1 = a[first + 1], a2 = a[first + 2], a3 = a[first + 3];
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
        for (int i = from; i < to; i++) {
            s0 += a0[i] * x[i];
            s1 += a1[i] * x[i];
            s2 += a2[i] * x[i];
            s3 += a3[i] * x[i];
        }
        result[first] += s0;
        result[first + 1] += s1;
        result[first + 2] += s2;
        result[first + 3] += s3;
    }

    static void addColumns(double[][] a, int first, double[] c, int from, int to, double[] y) {
        double[] a0 = a[first], a1 = a[first + 1], a2 = a[first + 2], a3 = a[first + 3];
        double c0 = c[first], c1 = c[first + 1], c2 = c[first + 2], c3 = c[first + 3];
        for (int i = from; i < to; i++) {
            y[i] += c0 * a0[i] + c1 * a1[i] + c2 * a2[i] + c3 * a3[i];
        }
    }
}
