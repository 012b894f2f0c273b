package io.infgmc.linalg;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link DenseLoops} on the Vector API. Lanes are summed through an array, since the order of {@code reduceLanes} may
 * change when the JIT compiles it. Vector loops stand in methods of their own, where the JIT keeps their sums in registers.
 */
final class SimdDenseLoops implements DenseLoops {
    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();
    private static final DenseLoops PLAIN = new PlainDenseLoops();

    /** Below this length the sum over lanes costs more than vectors save. */
    private static final int SHORT = 6 * LANES;

    /** A long loop goes in pieces, since the JIT compiles a method soonest and best when it is called often. */
    private static final int PIECE = 1024;

    private final double[] lanes = new double[8 * LANES];

    @Override
    public DenseLoops fresh() {
        return new SimdDenseLoops();
    }

    @Override
    public double dot(double[] a, double[] b, int shift, int length) {
        if (length < SHORT) {
            return PLAIN.dot(a, b, shift, length);
        }
        int end = length - length % (2 * LANES);
        dotByLanes(a, b, shift, end, lanes);
        double sum = sum(lanes, 0);
        for (int i = end; i < length; i++) {
            sum += a[i] * b[shift + i];
        }
        return sum;
    }

    private static void dotByLanes(double[] a, double[] b, int shift, int end, double[] lanes) {
        DoubleVector s0 = DoubleVector.zero(S), s1 = s0;
        int i = 0;
        do {
            s0 = DoubleVector.fromArray(S, a, i).fma(DoubleVector.fromArray(S, b, shift + i), s0);
            s1 = DoubleVector.fromArray(S, a, i + LANES).fma(DoubleVector.fromArray(S, b, shift + i + LANES), s1);
            i += 2 * LANES;
        } while (i < end);
        s0.add(s1).intoArray(lanes, 0);
    }

    @Override
    public void dot4(double[][] a, int first, double[] x, int length, double[] result) {
        if (length < SHORT) {
            PLAIN.dot4(a, first, x, length, result);
            return;
        }
        Arrays.fill(lanes, 0, 4 * LANES, 0);
        int end = S.loopBound(length);
        for (int from = 0; from < end; from += PIECE) {
            addDot4ByLanes(a, first, x, from, Math.min(end, from + PIECE), lanes);
        }
        for (int k = 0; k < 4; k++) {
            result[first + k] = sum(lanes, k);
        }
        PlainDenseLoops.addDots(a, first, x, end, length, result);
    }

    private static void addDot4ByLanes(double[][] a, int first, double[] x, int from, int to, double[] lanes) {
        double[] a0 = a[first], a1 = a[first + 1], a2 = a[first + 2], a3 = a[first + 3];
        DoubleVector s0 = DoubleVector.fromArray(S, lanes, 0), s1 = DoubleVector.fromArray(S, lanes, LANES);
        DoubleVector s2 = DoubleVector.fromArray(S, lanes, 2 * LANES), s3 = DoubleVector.fromArray(S, lanes, 3 * LANES);
        int i = from;
        do {
            DoubleVector v = DoubleVector.fromArray(S, x, i);
            s0 = DoubleVector.fromArray(S, a0, i).fma(v, s0);
            s1 = DoubleVector.fromArray(S, a1, i).fma(v, s1);
            s2 = DoubleVector.fromArray(S, a2, i).fma(v, s2);
            s3 = DoubleVector.fromArray(S, a3, i).fma(v, s3);
            i += LANES;
        } while (i < to);
        s0.intoArray(lanes, 0);
        s1.intoArray(lanes, LANES);
        s2.intoArray(lanes, 2 * LANES);
        s3.intoArray(lanes, 3 * LANES);
    }

    @Override
    public void combine4(double[][] a, int first, double[] coefficients, double[] y) {
        double[] a0 = a[first], a1 = a[first + 1], a2 = a[first + 2], a3 = a[first + 3];
        DoubleVector c0 = DoubleVector.broadcast(S, coefficients[first]);
        DoubleVector c1 = DoubleVector.broadcast(S, coefficients[first + 1]);
        DoubleVector c2 = DoubleVector.broadcast(S, coefficients[first + 2]);
        DoubleVector c3 = DoubleVector.broadcast(S, coefficients[first + 3]);
        int end = S.loopBound(a0.length);
        for (int i = 0; i < end; i += LANES) {
            DoubleVector sum = DoubleVector.fromArray(S, a0, i).fma(c0, DoubleVector.fromArray(S, y, i));
            sum = DoubleVector.fromArray(S, a1, i).fma(c1, sum);
            sum = DoubleVector.fromArray(S, a2, i).fma(c2, sum);
            DoubleVector.fromArray(S, a3, i).fma(c3, sum).intoArray(y, i);
        }
        PlainDenseLoops.addColumns(a, first, coefficients, end, a0.length, y);
    }

    @Override
    public void dot4x4(double[][] a, int firstI, double[][] b, int firstJ, int from, int to, double[][] result) {
        int end = from + S.loopBound(to - from);
        for (int j = firstJ; j < firstJ + 4; j += 2) {
            dot4x2(a, firstI, b[j], b[j + 1], from, end, lanes);
            for (int k = 0; k < 8; k++) {
                result[j + k / 4][firstI + k % 4] += sum(lanes, k);
            }
        }
        if (end < to) {
            PLAIN.dot4x4(a, firstI, b, firstJ, end, to, result);
        }
    }

    private static void dot4x2(double[][] a, int first, double[] x, double[] y, int from, int to, double[] lanes) {
        double[] a0 = a[first], a1 = a[first + 1], a2 = a[first + 2], a3 = a[first + 3];
        DoubleVector x0 = DoubleVector.zero(S), x1 = x0, x2 = x0, x3 = x0, y0 = x0, y1 = x0, y2 = x0, y3 = x0;
        for (int i = from; i < to; i += LANES) {
            DoubleVector vx = DoubleVector.fromArray(S, x, i), vy = DoubleVector.fromArray(S, y, i);
            DoubleVector v = DoubleVector.fromArray(S, a0, i);
            x0 = v.fma(vx, x0);
            y0 = v.fma(vy, y0);
            v = DoubleVector.fromArray(S, a1, i);
            x1 = v.fma(vx, x1);
            y1 = v.fma(vy, y1);
            v = DoubleVector.fromArray(S, a2, i);
            x2 = v.fma(vx, x2);
            y2 = v.fma(vy, y2);
            v = DoubleVector.fromArray(S, a3, i);
            x3 = v.fma(vx, x3);
            y3 = v.fma(vy, y3);
        }
        x0.intoArray(lanes, 0);
        x1.intoArray(lanes, LANES);
        x2.intoArray(lanes, 2 * LANES);
        x3.intoArray(lanes, 3 * LANES);
        y0.intoArray(lanes, 4 * LANES);
        y1.intoArray(lanes, 5 * LANES);
        y2.intoArray(lanes, 6 * LANES);
        y3.intoArray(lanes, 7 * LANES);
    }

    @Override
    public void combine4x4(double[][] a, int firstK, double[][] w, int firstJ, int from, int to, double[][] result) {
        int end = from + S.loopBound(to - from);
        for (int j = firstJ; j < firstJ + 4; j += 2) {
            combine4x2(a, firstK, w[j], w[j + 1], from, end, result[j], result[j + 1]);
        }
        if (end < to) {
            PLAIN.combine4x4(a, firstK, w, firstJ, end, to, result);
        }
    }

    private static void combine4x2(
            double[][] a, int first, double[] c, double[] d, int from, int to, double[] x, double[] y) {
        double[] a0 = a[first], a1 = a[first + 1], a2 = a[first + 2], a3 = a[first + 3];
        DoubleVector c0 = DoubleVector.broadcast(S, c[first]), d0 = DoubleVector.broadcast(S, d[first]);
        DoubleVector c1 = DoubleVector.broadcast(S, c[first + 1]), d1 = DoubleVector.broadcast(S, d[first + 1]);
        DoubleVector c2 = DoubleVector.broadcast(S, c[first + 2]), d2 = DoubleVector.broadcast(S, d[first + 2]);
        DoubleVector c3 = DoubleVector.broadcast(S, c[first + 3]), d3 = DoubleVector.broadcast(S, d[first + 3]);
        for (int i = from; i < to; i += LANES) {
            DoubleVector v0 = DoubleVector.fromArray(S, a0, i), v1 = DoubleVector.fromArray(S, a1, i);
            DoubleVector v2 = DoubleVector.fromArray(S, a2, i), v3 = DoubleVector.fromArray(S, a3, i);
            DoubleVector vx = DoubleVector.fromArray(S, x, i), vy = DoubleVector.fromArray(S, y, i);
            v3.fma(c3, v2.fma(c2, v1.fma(c1, v0.fma(c0, vx)))).intoArray(x, i);
            v3.fma(d3, v2.fma(d2, v1.fma(d1, v0.fma(d0, vy)))).intoArray(y, i);
        }
    }

    private static double sum(double[] lanes, int vector) {
        double sum = 0;
        for (int lane = 0; lane < LANES; lane++) {
            sum += lanes[vector * LANES + lane];
        }
        return sum;
    }
}
