package io.infgmc.linalg.frontal;

/**
 * Substitution with one panel of the factor, for all right-hand sides. The panel starts at {@code l[corner]} with its
 * {@link DiagonalPanel}, and its rows lie a stride apart. They belong to the rows of x that {@code rows} names between
 * {@code from} and {@code to}.
 */
interface SolveLoops {
    SolveLoops BEST = new PlainSolveLoops();

    void forward(double[] l, int corner, int stride, int[] rows, int from, int to, double[] x, int width);

    void backward(double[] l, int corner, int stride, int[] rows, int from, int to, double[] x, int width);

    default void solve(Blocks blocks, double[] l, double[] x, int width) {
        for (int block = 0; block < blocks.count; block++) {
            int stride = blocks.stride(block), from = blocks.rowStarts[block], to = blocks.rowStarts[block + 1];
            for (int j = 0; j < stride; j += Blocks.PANEL) {
                forward(l, blocks.starts[block] + j * stride + j, stride, blocks.rows, from + j, to, x, width);
            }
        }
        for (int block = blocks.count - 1; block >= 0; block--) {
            int stride = blocks.stride(block), from = blocks.rowStarts[block], to = blocks.rowStarts[block + 1];
            for (int j = stride - Blocks.PANEL; j >= 0; j -= Blocks.PANEL) {
                backward(l, blocks.starts[block] + j * stride + j, stride, blocks.rows, from + j, to, x, width);
            }
        }
    }
}
