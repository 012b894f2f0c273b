package io.infgmc.linalg.frontal;

/** {@link SolveLoops} in plain loops, one right-hand side after another. */
final class PlainSolveLoops implements SolveLoops {
    @Override
    public void forward(double[] l, int corner, int stride, int[] rows, int from, int to, double[] x, int width) {
        int r1 = corner + stride, r2 = r1 + stride, r3 = r2 + stride;
        for (int side = 0; side < width; side++) {
            int own = rows[from] * width + side;
            double b0 = x[own], b1 = x[own + width], b2 = x[own + 2 * width], b3 = x[own + 3 * width];
            double x0 = l[corner] * b0;
            double x1 = l[corner + 1] * b0 + l[r1 + 1] * b1;
            double x2 = l[corner + 2] * b0 + l[r1 + 2] * b1 + l[r2 + 2] * b2;
            double x3 = l[corner + 3] * b0 + l[r1 + 3] * b1 + (l[r2 + 3] * b2 + l[r3 + 3] * b3);
            store(x, own, width, x0, x1, x2, x3);
            for (int i = from + 4, at = r3 + stride; i < to; i++, at += stride) {
                x[rows[i] * width + side] -= l[at] * x0 + l[at + 1] * x1 + (l[at + 2] * x2 + l[at + 3] * x3);
            }
        }
    }

    @Override
    public void backward(double[] l, int corner, int stride, int[] rows, int from, int to, double[] x, int width) {
        int r1 = corner + stride, r2 = r1 + stride, r3 = r2 + stride;
        for (int side = 0; side < width; side++) {
            int own = rows[from] * width + side;
            double b0 = x[own], b1 = x[own + width], b2 = x[own + 2 * width], b3 = x[own + 3 * width];
            for (int i = to - 1, at = corner + (i - from) * stride; i >= from + 4; i--, at -= stride) {
                double solved = x[rows[i] * width + side];
                b0 -= l[at] * solved;
                b1 -= l[at + 1] * solved;
                b2 -= l[at + 2] * solved;
                b3 -= l[at + 3] * solved;
            }
            double x0 = l[corner] * b0 + l[corner + 1] * b1 + (l[corner + 2] * b2 + l[corner + 3] * b3);
            double x1 = l[r1 + 1] * b1 + l[r1 + 2] * b2 + l[r1 + 3] * b3;
            store(x, own, width, x0, x1, l[r2 + 2] * b2 + l[r2 + 3] * b3, l[r3 + 3] * b3);
        }
    }

    private static void store(double[] x, int at, int step, double x0, double x1, double x2, double x3) {
        x[at] = x0;
        x[at + step] = x1;
        x[at + 2 * step] = x2;
        x[at + 3 * step] = x3;
    }
}
