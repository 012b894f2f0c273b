package io.infgmc.linalg.frontal;

/** {@link SolveLoops} in plain loops, as if a vector had one lane. */
final class PlainSolveLoops implements SolveLoops {
    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public void forward(
            double[] l, int corner, int stride, int[] rows, int from, int to, double[] x, int width, int side) {
        int r1 = corner + stride, r2 = r1 + stride, r3 = r2 + stride;
        int own = rows[from] * width + side;
        double b0 = x[own], b1 = x[own + width], b2 = x[own + 2 * width], b3 = x[own + 3 * width];
        double x0 = l[corner] * b0;
        double x1 = l[corner + 1] * b0 + l[r1 + 1] * b1;
        double x2 = l[corner + 2] * b0 + l[r1 + 2] * b1 + l[r2 + 2] * b2;
        double x3 = l[corner + 3] * b0 + l[r1 + 3] * b1 + (l[r2 + 3] * b2 + l[r3 + 3] * b3);
        store(x, own, width, x0, x1, x2, x3);
        for (int i = from + 4, at = r3 + stride; i != to; i++, at += stride) {
            x[rows[i] * width + side] -= l[at] * x0 + l[at + 1] * x1 + (l[at + 2] * x2 + l[at + 3] * x3);
        }
    }

    @Override
    public void backward(
            double[] l, int corner, int stride, int[] rows, int from, int to, double[] x, int width, int side) {
        int r1 = corner + stride, r2 = r1 + stride, r3 = r2 + stride;
        int own = rows[from] * width + side;
        double b0 = x[own], b1 = x[own + width], b2 = x[own + 2 * width], b3 = x[own + 3 * width];
        for (int i = to - 1, at = corner + (i - from) * stride; i != from + 3; i--, at -= stride) {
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

    @Override
    public void forwardBelow(double[] l, int corner, int[] rows, int from, int to, double[] x, int width, int side) {
        int own = rows[from] * width + side;
        double x0 = x[own], x1 = x[own + width], x2 = x[own + 2 * width], x3 = x[own + 3 * width];
        double x4 = x[own + 4 * width], x5 = x[own + 5 * width], x6 = x[own + 6 * width], x7 = x[own + 7 * width];
        for (int i = from + 8, at = corner + 64; i != to; i++, at += 8) {
            double sum = l[at] * x0 + l[at + 7] * x7 + (l[at + 1] * x1 + l[at + 2] * x2);
            x[rows[i] * width + side] -= sum + (l[at + 3] * x3 + l[at + 4] * x4 + (l[at + 5] * x5 + l[at + 6] * x6));
        }
    }

    @Override
    public void backwardBelow(double[] l, int corner, int[] rows, int from, int to, double[] x, int width, int side) {
        int own = rows[from] * width + side;
        double b0 = x[own], b1 = x[own + width], b2 = x[own + 2 * width], b3 = x[own + 3 * width];
        double b4 = x[own + 4 * width], b5 = x[own + 5 * width], b6 = x[own + 6 * width], b7 = x[own + 7 * width];
        for (int i = to - 1, at = corner + 8 * (i - from); i != from + 7; i--, at -= 8) {
            double solved = x[rows[i] * width + side];
            b0 -= l[at] * solved;
            b7 -= l[at + 7] * solved;
            b1 -= l[at + 1] * solved;
            b2 -= l[at + 2] * solved;
            b3 -= l[at + 3] * solved;
            b4 -= l[at + 4] * solved;
            b5 -= l[at + 5] * solved;
            b6 -= l[at + 6] * solved;
        }
        store(x, own, width, b0, b1, b2, b3);
        store(x, own + 4 * width, width, b4, b5, b6, b7);
    }

    @Override
    public void copyRows(
            double[] source, int from, int sourceStride, double[] target, int to, int targetStride, int rows) {
        int columns = Math.min(sourceStride, targetStride);
        for (int i = 0; i < rows; i++) {
            System.arraycopy(source, from + i * sourceStride, target, to + i * targetStride, columns);
        }
    }

    private static void store(double[] x, int at, int step, double x0, double x1, double x2, double x3) {
        x[at] = x0;
        x[at + step] = x1;
        x[at + 2 * step] = x2;
        x[at + 3 * step] = x3;
    }
}
