package io.infgmc.linalg.frontal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link UpdateLoops} on the Vector API. Strips narrower than a vector go to plain loops, and not to shorter vectors: once a
 * JVM has seen two lengths of vector, Java 17 compiles vector code, ours and anyone's, with its vectors on the heap.
 */
final class SimdUpdateLoops implements UpdateLoops {
    private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();
    private static final UpdateLoops PLAIN = new PlainUpdateLoops();

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public void subtract(
            double[] l,
            int source,
            int stride,
            int depth,
            double[] b,
            int packed,
            int width,
            int target,
            int targetStride,
            int[] rows,
            int from,
            int to) {
        if (width < LANES) {
            PLAIN.subtract(l, source, stride, depth, b, packed, width, target, targetStride, rows, from, to);
            return;
        }
        int i = from, at = source;
        if (width >= 2 * LANES && depth >= 8) {
            for (; i + 4 <= to; i += 4, at += 4 * stride) {
                for (int j = 0; j < width; j += 2 * LANES) {
                    subtractTile(l, at, stride, depth, b, packed + j, width, target + j, targetStride, rows, i);
                }
            }
        }
        for (int j = 0; j < width && i < to; j += LANES) {
            int k = 0;
            for (; k + 8 <= depth; k += 8) {
                subtractEight(
                        l, at + k, stride, b, packed + k * width + j, width, target + j, targetStride, rows, i, to);
            }
            if (k < depth) {
                subtractFour(
                        l, at + k, stride, b, packed + k * width + j, width, target + j, targetStride, rows, i, to);
            }
        }
    }

    /** Four rows by two vectors, summed in registers over the whole depth. */
    private static void subtractTile(
            double[] l,
            int source,
            int stride,
            int depth,
            double[] b,
            int packed,
            int width,
            int target,
            int targetStride,
            int[] rows,
            int i) {
        DoubleVector s0 = DoubleVector.zero(S), s1 = s0, s2 = s0, s3 = s0, t0 = s0, t1 = s0, t2 = s0, t3 = s0;
        int at = source, right = packed, end = source + depth;
        do {
            DoubleVector first = DoubleVector.fromArray(S, b, right),
                    second = DoubleVector.fromArray(S, b, right + LANES);
            DoubleVector factor = DoubleVector.broadcast(S, l[at]);
            s0 = first.fma(factor, s0);
            t0 = second.fma(factor, t0);
            factor = DoubleVector.broadcast(S, l[at + stride]);
            s1 = first.fma(factor, s1);
            t1 = second.fma(factor, t1);
            factor = DoubleVector.broadcast(S, l[at + 2 * stride]);
            s2 = first.fma(factor, s2);
            t2 = second.fma(factor, t2);
            factor = DoubleVector.broadcast(S, l[at + 3 * stride]);
            s3 = first.fma(factor, s3);
            t3 = second.fma(factor, t3);
            at++;
            right += width;
        } while (at < end);
        int row = target + rows[i] * targetStride;
        DoubleVector.fromArray(S, l, row).sub(s0).intoArray(l, row);
        DoubleVector.fromArray(S, l, row + LANES).sub(t0).intoArray(l, row + LANES);
        row = target + rows[i + 1] * targetStride;
        DoubleVector.fromArray(S, l, row).sub(s1).intoArray(l, row);
        DoubleVector.fromArray(S, l, row + LANES).sub(t1).intoArray(l, row + LANES);
        row = target + rows[i + 2] * targetStride;
        DoubleVector.fromArray(S, l, row).sub(s2).intoArray(l, row);
        DoubleVector.fromArray(S, l, row + LANES).sub(t2).intoArray(l, row + LANES);
        row = target + rows[i + 3] * targetStride;
        DoubleVector.fromArray(S, l, row).sub(s3).intoArray(l, row);
        DoubleVector.fromArray(S, l, row + LANES).sub(t3).intoArray(l, row + LANES);
    }

    /** One vector of each row, to a depth of four, with B in registers. */
    private static void subtractFour(
            double[] l,
            int source,
            int stride,
            double[] b,
            int packed,
            int width,
            int target,
            int targetStride,
            int[] rows,
            int from,
            int to) {
        DoubleVector b0 = DoubleVector.fromArray(S, b, packed);
        DoubleVector b1 = DoubleVector.fromArray(S, b, packed + width);
        DoubleVector b2 = DoubleVector.fromArray(S, b, packed + 2 * width);
        DoubleVector b3 = DoubleVector.fromArray(S, b, packed + 3 * width);
        int i = from, at = source;
        do {
            DoubleVector sum = b0.mul(DoubleVector.broadcast(S, l[at]));
            sum = b3.fma(DoubleVector.broadcast(S, l[at + 3]), sum);
            sum = b1.fma(DoubleVector.broadcast(S, l[at + 1]), sum);
            sum = b2.fma(DoubleVector.broadcast(S, l[at + 2]), sum);
            int row = target + rows[i] * targetStride;
            DoubleVector.fromArray(S, l, row).sub(sum).intoArray(l, row);
            at += stride;
        } while (++i != to);
    }

    /** The same to a depth of eight. */
    private static void subtractEight(
            double[] l,
            int source,
            int stride,
            double[] b,
            int packed,
            int width,
            int target,
            int targetStride,
            int[] rows,
            int from,
            int to) {
        DoubleVector b0 = DoubleVector.fromArray(S, b, packed);
        DoubleVector b1 = DoubleVector.fromArray(S, b, packed + width);
        DoubleVector b2 = DoubleVector.fromArray(S, b, packed + 2 * width);
        DoubleVector b3 = DoubleVector.fromArray(S, b, packed + 3 * width);
        DoubleVector b4 = DoubleVector.fromArray(S, b, packed + 4 * width);
        DoubleVector b5 = DoubleVector.fromArray(S, b, packed + 5 * width);
        DoubleVector b6 = DoubleVector.fromArray(S, b, packed + 6 * width);
        DoubleVector b7 = DoubleVector.fromArray(S, b, packed + 7 * width);
        int i = from, at = source;
        do {
            DoubleVector sum = b0.mul(DoubleVector.broadcast(S, l[at]));
            DoubleVector rest = b7.mul(DoubleVector.broadcast(S, l[at + 7]));
            sum = b1.fma(DoubleVector.broadcast(S, l[at + 1]), sum);
            sum = b2.fma(DoubleVector.broadcast(S, l[at + 2]), sum);
            sum = b3.fma(DoubleVector.broadcast(S, l[at + 3]), sum);
            rest = b4.fma(DoubleVector.broadcast(S, l[at + 4]), rest);
            rest = b5.fma(DoubleVector.broadcast(S, l[at + 5]), rest);
            rest = b6.fma(DoubleVector.broadcast(S, l[at + 6]), rest);
            int row = target + rows[i] * targetStride;
            DoubleVector.fromArray(S, l, row).sub(sum.add(rest)).intoArray(l, row);
            at += stride;
        } while (++i != to);
    }
}
