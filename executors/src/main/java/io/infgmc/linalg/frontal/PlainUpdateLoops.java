package io.infgmc.linalg.frontal;

/** {@link UpdateLoops} in plain loops. */
final class PlainUpdateLoops implements UpdateLoops {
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
        for (int i = from, upper = source; i < to; i += 2, upper += 2 * stride) {
            boolean pair = i + 1 < to;
            int lower = pair ? upper + stride : upper;
            for (int column = 0; column < width; column += 4) {
                double s0 = 0, s1 = 0, s2 = 0, s3 = 0, t0 = 0, t1 = 0, t2 = 0, t3 = 0;
                for (int k = 0, at = packed + column; k < depth; k++, at += width) {
                    double s = l[upper + k], t = l[lower + k];
                    s0 += s * b[at];
                    s1 += s * b[at + 1];
                    s2 += s * b[at + 2];
                    s3 += s * b[at + 3];
                    t0 += t * b[at];
                    t1 += t * b[at + 1];
                    t2 += t * b[at + 2];
                    t3 += t * b[at + 3];
                }
                subtractFour(l, target + rows[i] * targetStride + column, s0, s1, s2, s3);
                if (pair) {
                    subtractFour(l, target + rows[i + 1] * targetStride + column, t0, t1, t2, t3);
                }
            }
        }
    }

    private static void subtractFour(double[] l, int at, double s0, double s1, double s2, double s3) {
        l[at] -= s0;
        l[at + 1] -= s1;
        l[at + 2] -= s2;
        l[at + 3] -= s3;
    }

    @Override
    public void divide(double[] l, int corner, int stride, int end) {
        int r1 = corner + stride, r2 = r1 + stride, r3 = r2 + stride;
        for (int at = r3 + stride; at < end; at += stride) {
            double a0 = l[at], a1 = l[at + 1], a2 = l[at + 2], a3 = l[at + 3];
            l[at] = a0 * l[corner];
            l[at + 1] = a0 * l[corner + 1] + a1 * l[r1 + 1];
            l[at + 2] = a0 * l[corner + 2] + a1 * l[r1 + 2] + a2 * l[r2 + 2];
            l[at + 3] = a0 * l[corner + 3] + a1 * l[r1 + 3] + a2 * l[r2 + 3] + a3 * l[r3 + 3];
        }
    }
}
