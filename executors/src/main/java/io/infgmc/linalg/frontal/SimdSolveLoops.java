package io.infgmc.linalg.frontal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link SolveLoops} on the Vector API, with a right-hand side in each lane. */
final class SimdSolveLoops implements SolveLoops {
    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;

    @Override
    public int lanes() {
        return S.length();
    }

    @Override
    public void forward(
            double[] l, int corner, int stride, int[] rows, int from, int to, double[] x, int width, int side) {
        int r1 = corner + stride, r2 = r1 + stride, r3 = r2 + stride, own = rows[from] * width + side;
        DoubleVector b0 = DoubleVector.fromArray(S, x, own), b1 = DoubleVector.fromArray(S, x, own + width);
        DoubleVector b2 = DoubleVector.fromArray(S, x, own + 2 * width);
        DoubleVector b3 = DoubleVector.fromArray(S, x, own + 3 * width);
        DoubleVector x0 = b0.mul(DoubleVector.broadcast(S, l[corner]));
        DoubleVector x1 =
                b1.fma(DoubleVector.broadcast(S, l[r1 + 1]), b0.mul(DoubleVector.broadcast(S, l[corner + 1])));
        DoubleVector x2 =
                b1.fma(DoubleVector.broadcast(S, l[r1 + 2]), b0.mul(DoubleVector.broadcast(S, l[corner + 2])));
        DoubleVector x3 =
                b1.fma(DoubleVector.broadcast(S, l[r1 + 3]), b0.mul(DoubleVector.broadcast(S, l[corner + 3])));
        x2 = b2.fma(DoubleVector.broadcast(S, l[r2 + 2]), x2);
        x3 = b3.fma(DoubleVector.broadcast(S, l[r3 + 3]), b2.fma(DoubleVector.broadcast(S, l[r2 + 3]), x3));
        x0.intoArray(x, own);
        x1.intoArray(x, own + width);
        x2.intoArray(x, own + 2 * width);
        x3.intoArray(x, own + 3 * width);
        for (int i = from + 4, at = r3 + stride; i != to; i++, at += stride) {
            DoubleVector sum = x1.fma(DoubleVector.broadcast(S, l[at + 1]), x0.mul(DoubleVector.broadcast(S, l[at])));
            sum = x3.fma(DoubleVector.broadcast(S, l[at + 3]), x2.fma(DoubleVector.broadcast(S, l[at + 2]), sum));
            int row = rows[i] * width + side;
            DoubleVector.fromArray(S, x, row).sub(sum).intoArray(x, row);
        }
    }

    @Override
    public void backward(
            double[] l, int corner, int stride, int[] rows, int from, int to, double[] x, int width, int side) {
        DoubleVector s0 = DoubleVector.zero(S), s1 = s0, s2 = s0, s3 = s0;
        for (int i = to - 1, at = corner + (i - from) * stride; i != from + 3; i--, at -= stride) {
            DoubleVector solved = DoubleVector.fromArray(S, x, rows[i] * width + side);
            s0 = solved.fma(DoubleVector.broadcast(S, l[at]), s0);
            s3 = solved.fma(DoubleVector.broadcast(S, l[at + 3]), s3);
            s1 = solved.fma(DoubleVector.broadcast(S, l[at + 1]), s1);
            s2 = solved.fma(DoubleVector.broadcast(S, l[at + 2]), s2);
        }
        int r1 = corner + stride, r2 = r1 + stride, r3 = r2 + stride, own = rows[from] * width + side;
        DoubleVector b0 = DoubleVector.fromArray(S, x, own).sub(s0);
        DoubleVector b1 = DoubleVector.fromArray(S, x, own + width).sub(s1);
        DoubleVector b2 = DoubleVector.fromArray(S, x, own + 2 * width).sub(s2);
        DoubleVector b3 = DoubleVector.fromArray(S, x, own + 3 * width).sub(s3);
        DoubleVector x0 =
                b1.fma(DoubleVector.broadcast(S, l[corner + 1]), b0.mul(DoubleVector.broadcast(S, l[corner])));
        DoubleVector x1 = b2.fma(DoubleVector.broadcast(S, l[r1 + 2]), b1.mul(DoubleVector.broadcast(S, l[r1 + 1])));
        b3.fma(DoubleVector.broadcast(S, l[corner + 3]), b2.fma(DoubleVector.broadcast(S, l[corner + 2]), x0))
                .intoArray(x, own);
        b3.fma(DoubleVector.broadcast(S, l[r1 + 3]), x1).intoArray(x, own + width);
        b3.fma(DoubleVector.broadcast(S, l[r2 + 3]), b2.mul(DoubleVector.broadcast(S, l[r2 + 2])))
                .intoArray(x, own + 2 * width);
        b3.mul(DoubleVector.broadcast(S, l[r3 + 3])).intoArray(x, own + 3 * width);
    }

    @Override
    public void forwardBelow(double[] l, int corner, int[] rows, int from, int to, double[] x, int width, int side) {
        int own = rows[from] * width + side;
        DoubleVector x0 = DoubleVector.fromArray(S, x, own);
        DoubleVector x1 = DoubleVector.fromArray(S, x, own + width);
        DoubleVector x2 = DoubleVector.fromArray(S, x, own + 2 * width);
        DoubleVector x3 = DoubleVector.fromArray(S, x, own + 3 * width);
        DoubleVector x4 = DoubleVector.fromArray(S, x, own + 4 * width);
        DoubleVector x5 = DoubleVector.fromArray(S, x, own + 5 * width);
        DoubleVector x6 = DoubleVector.fromArray(S, x, own + 6 * width);
        DoubleVector x7 = DoubleVector.fromArray(S, x, own + 7 * width);
        for (int i = from + 8, at = corner + 64; i != to; i++, at += 8) {
            DoubleVector sum = x0.mul(DoubleVector.broadcast(S, l[at])),
                    rest = x7.mul(DoubleVector.broadcast(S, l[at + 7]));
            sum = x2.fma(DoubleVector.broadcast(S, l[at + 2]), x1.fma(DoubleVector.broadcast(S, l[at + 1]), sum));
            rest = x5.fma(DoubleVector.broadcast(S, l[at + 5]), x6.fma(DoubleVector.broadcast(S, l[at + 6]), rest));
            sum = x3.fma(DoubleVector.broadcast(S, l[at + 3]), sum);
            rest = x4.fma(DoubleVector.broadcast(S, l[at + 4]), rest);
            int row = rows[i] * width + side;
            DoubleVector.fromArray(S, x, row).sub(sum.add(rest)).intoArray(x, row);
        }
    }

    @Override
    public void backwardBelow(double[] l, int corner, int[] rows, int from, int to, double[] x, int width, int side) {
        DoubleVector s0 = DoubleVector.zero(S), s1 = s0, s2 = s0, s3 = s0, s4 = s0, s5 = s0, s6 = s0, s7 = s0;
        for (int i = to - 1, at = corner + 8 * (i - from); i != from + 7; i--, at -= 8) {
            DoubleVector solved = DoubleVector.fromArray(S, x, rows[i] * width + side);
            s0 = solved.fma(DoubleVector.broadcast(S, l[at]), s0);
            s7 = solved.fma(DoubleVector.broadcast(S, l[at + 7]), s7);
            s1 = solved.fma(DoubleVector.broadcast(S, l[at + 1]), s1);
            s2 = solved.fma(DoubleVector.broadcast(S, l[at + 2]), s2);
            s3 = solved.fma(DoubleVector.broadcast(S, l[at + 3]), s3);
            s4 = solved.fma(DoubleVector.broadcast(S, l[at + 4]), s4);
            s5 = solved.fma(DoubleVector.broadcast(S, l[at + 5]), s5);
            s6 = solved.fma(DoubleVector.broadcast(S, l[at + 6]), s6);
        }
        int own = rows[from] * width + side;
        DoubleVector.fromArray(S, x, own).sub(s0).intoArray(x, own);
        DoubleVector.fromArray(S, x, own + width).sub(s1).intoArray(x, own + width);
        DoubleVector.fromArray(S, x, own + 2 * width).sub(s2).intoArray(x, own + 2 * width);
        DoubleVector.fromArray(S, x, own + 3 * width).sub(s3).intoArray(x, own + 3 * width);
        DoubleVector.fromArray(S, x, own + 4 * width).sub(s4).intoArray(x, own + 4 * width);
        DoubleVector.fromArray(S, x, own + 5 * width).sub(s5).intoArray(x, own + 5 * width);
        DoubleVector.fromArray(S, x, own + 6 * width).sub(s6).intoArray(x, own + 6 * width);
        DoubleVector.fromArray(S, x, own + 7 * width).sub(s7).intoArray(x, own + 7 * width);
    }

    @Override
    public void copyRows(
            double[] source, int from, int sourceStride, double[] target, int to, int targetStride, int rows) {
        int columns = Math.min(sourceStride, targetStride);
        for (int j = 0; j < columns; j += S.length()) {
            for (int i = 0, read = from + j, write = to + j;
                    i < rows;
                    i++, read += sourceStride, write += targetStride) {
                DoubleVector.fromArray(S, source, read).intoArray(target, write);
            }
        }
    }
}
