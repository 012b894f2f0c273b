package io.infgmc.linalg.sparse;

/** A 4 x 4 block on the factor's diagonal: its lower triangle by rows, with the diagonal inverted. */
final class DiagonalBlock {
    static final int LENGTH = 10;

    private DiagonalBlock() {}

    /** Factorises the block of a front that starts at {@code corner} into {@code l[at]}. */
    static void factorize(double[] front, int stride, int corner, double[] l, int at) {
        int second = corner + stride, third = second + stride, fourth = third + stride;
        double i0 = inverseRoot(front[corner]);
        double l10 = front[corner + 1] * i0, l20 = front[corner + 2] * i0, l30 = front[corner + 3] * i0;
        double i1 = inverseRoot(front[second + 1] - l10 * l10);
        double l21 = (front[second + 2] - l20 * l10) * i1, l31 = (front[second + 3] - l30 * l10) * i1;
        double i2 = inverseRoot(front[third + 2] - l20 * l20 - l21 * l21);
        double l32 = (front[third + 3] - l30 * l20 - l31 * l21) * i2;
        l[at] = i0;
        l[at + 1] = l10;
        l[at + 2] = i1;
        l[at + 3] = l20;
        l[at + 4] = l21;
        l[at + 5] = i2;
        l[at + 6] = l30;
        l[at + 7] = l31;
        l[at + 8] = l32;
        l[at + 9] = inverseRoot(front[fourth + 3] - l30 * l30 - l31 * l31 - l32 * l32);
    }

    private static double inverseRoot(double pivot) {
        return 1 / Math.sqrt(PatchProgram.requirePivot(pivot));
    }

    /** Solves in place for four entries of x that stand {@code step} apart. */
    static void forward(double[] l, int at, double[] x, int first, int step) {
        double x0 = x[first] * l[at];
        double x1 = (x[first + step] - l[at + 1] * x0) * l[at + 2];
        double x2 = (x[first + 2 * step] - l[at + 3] * x0 - l[at + 4] * x1) * l[at + 5];
        x[first + 3 * step] = (x[first + 3 * step] - l[at + 6] * x0 - l[at + 7] * x1 - l[at + 8] * x2) * l[at + 9];
        x[first + 2 * step] = x2;
        x[first + step] = x1;
        x[first] = x0;
    }

    /** Solves with the transpose, in place, for four adjacent entries of x. */
    static void backward(double[] l, int at, double[] x, int first) {
        double x3 = x[first + 3] * l[at + 9];
        double x2 = (x[first + 2] - l[at + 8] * x3) * l[at + 5];
        double x1 = (x[first + 1] - l[at + 7] * x3 - l[at + 4] * x2) * l[at + 2];
        x[first] = (x[first] - l[at + 6] * x3 - l[at + 3] * x2 - l[at + 1] * x1) * l[at];
        x[first + 1] = x1;
        x[first + 2] = x2;
        x[first + 3] = x3;
    }
}
