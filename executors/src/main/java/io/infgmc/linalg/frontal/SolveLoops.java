package io.infgmc.linalg.frontal;

import io.infgmc.linalg.Vectorization;

/**
 * Substitution with a few columns of the factor, for one vector of the right-hand sides in x, from {@code side} on. The
 * columns' rows belong to the rows of x that {@code rows} names between {@code from} and {@code to}.
 */
interface SolveLoops {
    SolveLoops BEST = Vectorization.choose(SolveLoops.class, PlainSolveLoops::new);

    int lanes();

    /** With a panel that starts at {@code l[corner]} with its {@link DiagonalPanel}, and whose rows lie a stride apart. */
    void forward(double[] l, int corner, int stride, int[] rows, int from, int to, double[] x, int width, int side);

    void backward(double[] l, int corner, int stride, int[] rows, int from, int to, double[] x, int width, int side);

    /** With the part of a pair of panels that lies below their square of eight rows, which starts at {@code l[corner]}. */
    void forwardBelow(double[] l, int corner, int[] rows, int from, int to, double[] x, int width, int side);

    void backwardBelow(double[] l, int corner, int[] rows, int from, int to, double[] x, int width, int side);

    /** Copies the first entries of each row, in order. It reads and writes whole vectors, so it may pass a row's end. */
    void copyRows(double[] source, int from, int sourceStride, double[] target, int to, int targetStride, int rows);
}
