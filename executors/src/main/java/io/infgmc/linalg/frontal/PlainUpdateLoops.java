package io.infgmc.linalg.frontal;

/** {@link UpdateLoops} in plain loops. */
final class PlainUpdateLoops implements UpdateLoops {
    @Override
    public int lanes() {
        return 1;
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
        for (int j = 0; j < width; j += 4) {
            for (int k = 0; k < depth; k += 4) {
                subtractSquare(
                        l,
                        source + k,
                        stride,
                        b,
                        packed + k * width + j,
                        width,
                        target + j,
                        targetStride,
                        rows,
                        from,
                        to);
            }
        }
    }

    /** Four columns to a depth of four, with B in registers. */
    private static void subtractSquare(
            double[] l,
            int source,
            int stride,
            double[] b,
            int r0,
            int width,
            int target,
            int targetStride,
            int[] rows,
            int from,
            int to) {
        int r1 = r0 + width, r2 = r1 + width, r3 = r2 + width;
        double b00 = b[r0], b01 = b[r0 + 1], b02 = b[r0 + 2], b03 = b[r0 + 3];
        double b10 = b[r1], b11 = b[r1 + 1], b12 = b[r1 + 2], b13 = b[r1 + 3];
        double b20 = b[r2], b21 = b[r2 + 1], b22 = b[r2 + 2], b23 = b[r2 + 3];
        double b30 = b[r3], b31 = b[r3 + 1], b32 = b[r3 + 2], b33 = b[r3 + 3];
        int i = from, at = source;
        do {
            double a0 = l[at], a3 = l[at + 3], a1 = l[at + 1], a2 = l[at + 2];
            int row = target + rows[i] * targetStride;
            l[row] -= a0 * b00 + a1 * b10 + (a2 * b20 + a3 * b30);
            l[row + 1] -= a0 * b01 + a1 * b11 + (a2 * b21 + a3 * b31);
            l[row + 2] -= a0 * b02 + a1 * b12 + (a2 * b22 + a3 * b32);
            l[row + 3] -= a0 * b03 + a1 * b13 + (a2 * b23 + a3 * b33);
            at += stride;
        } while (++i != to);
    }
}
