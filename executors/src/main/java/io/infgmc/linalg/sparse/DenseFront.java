package io.infgmc.linalg.sparse;

import java.util.Arrays;

/**
 * The shape of one front of the skeleton, and the dense operations on it. Its pivots are padded with rows of the identity
 * to whole panels of four. Its matrix begins at {@code base} in an array.
 * Entries above the diagonal hold rubbish, which never reaches those below.
 */
final class DenseFront {
    /** The pivots whose update is applied in one sweep: enough to amortise it, few enough to stay in the cache. */
    private static final int BLOCK = 48;

    final int pivots;
    final int size;
    final int stride;

    private final FrontLoops loops;
    private final int realPivots;
    private final int[] panelStart;

    DenseFront(int realPivots, int border, FrontLoops loops) {
        this.loops = loops;
        this.realPivots = realPivots;
        pivots = roundUp(realPivots, 4);
        size = pivots + border;
        stride = roundUp(size + Math.max(4, 2 * loops.lanes()), 8);
        panelStart = new int[pivots / 4 + 1];
        for (int j = 0; j < pivots; j += 4) {
            int rows = roundUp(size - j - 4, loops.lanes());
            panelStart[j / 4 + 1] = panelStart[j / 4] + DiagonalBlock.LENGTH + 4 * rows;
        }
    }

    private static int roundUp(int value, int unit) {
        return (value + unit - 1) / unit * unit;
    }

    /** The row that holds the front's k-th node. */
    int row(int k) {
        return k < realPivots ? k : k - realPivots + pivots;
    }

    int matrixLength() {
        return Math.multiplyExact(stride, roundUp(size, 4));
    }

    int factorLength() {
        return panelStart[pivots / 4];
    }

    /** Makes the matrix ready for sums, copying from at least {@link #stride} zeros. */
    void clear(double[] matrix, int base, double[] zeros) {
        for (int j = 0; j < roundUp(size, 4); j++) {
            int first = j - j % 4;
            System.arraycopy(zeros, 0, matrix, base + j * stride + first, stride - first);
        }
        for (int j = realPivots; j < pivots; j++) {
            matrix[base + j * stride + j] = 1;
        }
    }

    /** Writes the pivots' columns of L to the factor, and leaves the Schur complement in the matrix. */
    void factorize(double[] matrix, int base, double[] factor) {
        for (int first = 0; first < pivots; first += BLOCK) {
            int end = Math.min(pivots, first + BLOCK);
            for (int j = first; j < size; j += 4) {
                int corner = base + j * stride + j;
                if (j > first) {
                    int left = base + first * stride + j;
                    int depth = Math.min(j, end) - first;
                    loops.subtractProduct(
                            matrix, corner, stride, matrix, left, stride, matrix, left, stride, size - j, depth);
                }
                if (j < end) {
                    DiagonalBlock.factorize(matrix, stride, corner, factor, panelStart[j / 4]);
                    loops.solvePanel(matrix, stride, corner + 4, size - j - 4, factor, panelStart[j / 4]);
                }
            }
        }
    }

    /** Forward substitution on the entries of x that {@code places} names, one for each row. */
    void forward(double[] factor, int[] places, double[] x, double[] work) {
        gather(places, x, work);
        for (int j = 0; j < pivots; j += 4) {
            DiagonalBlock.forward(factor, panelStart[j / 4], work, j, 1);
            loops.subtractPanel(factor, panelStart[j / 4] + DiagonalBlock.LENGTH, size - j - 4, work, j + 4);
        }
        for (int i = 0; i < size; i++) {
            x[places[i]] = work[i];
        }
    }

    void backward(double[] factor, int[] places, double[] x, double[] work, double[] scratch) {
        gather(places, x, work);
        for (int j = pivots - 4; j >= 0; j -= 4) {
            int panel = panelStart[j / 4] + DiagonalBlock.LENGTH;
            loops.subtractTransposedPanel(factor, panel, size - j - 4, work, j + 4, scratch);
            DiagonalBlock.backward(factor, panelStart[j / 4], work, j);
        }
        for (int i = 0; i < realPivots; i++) {
            x[places[i]] = work[i];
        }
    }

    private void gather(int[] places, double[] x, double[] work) {
        for (int i = 0; i < size; i++) {
            work[i] = x[places[i]];
        }
        Arrays.fill(work, size, stride, 0);
    }
}
