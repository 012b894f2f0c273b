package io.infgmc.linalg.frontal;

import io.infgmc.error.BadInputException;
import java.util.Arrays;

/**
 * Where the factor lies in its array. A block is some adjacent columns, padded with columns of the identity to whole panels
 * of four. It is stored by rows: first the square of its own, and then its border, the later rows in which it has entries.
 */
final class Blocks {
    static final int PANEL = 4;
    static final int PAIR = 2 * PANEL;
    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 64;

    final int count;
    final int[] firstColumns;
    /** The block of each column. */
    final int[] owners;
    /** The block of the first row of each border, or -1. */
    final int[] parents;
    /** Where each block starts in the factor, and then the factor's length. */
    final int[] starts;
    /** Where each block starts in {@link #rows}. */
    final int[] rowStarts;
    /** The rows of each block. Those of its padding simply count on, so they may pass the last column by three. */
    final int[] rows;

    Blocks(LowerTriangle matrix, int[] firstColumns) {
        this.firstColumns = firstColumns;
        count = firstColumns.length - 1;
        owners = new int[firstColumns[count]];
        for (int block = 0; block < count; block++) {
            Arrays.fill(owners, firstColumns[block], firstColumns[block + 1], block);
        }
        parents = new int[count];
        int[][] borders = borders(matrix);
        starts = new int[count + 1];
        rowStarts = new int[count + 1];
        for (int block = 0; block < count; block++) {
            int height = stride(block) + borders[block].length;
            starts[block + 1] = requireArray(starts[block] + (long) height * stride(block));
            rowStarts[block + 1] = rowStarts[block] + height;
        }
        rows = new int[rowStarts[count]];
        for (int block = 0; block < count; block++) {
            for (int j = 0; j < stride(block); j++) {
                rows[rowStarts[block] + j] = firstColumns[block] + j;
            }
            System.arraycopy(borders[block], 0, rows, borderStart(block), borders[block].length);
        }
    }

    static int padded(int columns) {
        return (columns + PANEL - 1) & -PANEL;
    }

    static int requireArray(long length) {
        if (length > LONGEST_ARRAY) {
            throw new BadInputException("The mesh is too large for the direct solver: its factor needs more than "
                    + LONGEST_ARRAY + " numbers (16 GB). Use a coarser mesh, or elements of degree 1.");
        }
        return (int) length;
    }

    /** The padded number of columns. */
    int stride(int block) {
        return padded(firstColumns[block + 1] - firstColumns[block]);
    }

    int height(int block) {
        return rowStarts[block + 1] - rowStarts[block];
    }

    int borderStart(int block) {
        return rowStarts[block] + stride(block);
    }

    /** Which of a block's rows is the given row of the matrix. */
    int localRow(int block, int row) {
        return row < firstColumns[block + 1]
                ? row - firstColumns[block]
                : Arrays.binarySearch(rows, borderStart(block), rowStarts[block + 1], row) - rowStarts[block];
    }

    /** A border holds the later rows of the matrix's columns and of the children's borders. It also sets the parents. */
    private int[][] borders(LowerTriangle matrix) {
        int[][] borders = new int[count][];
        int[] firstChild = new int[count], sibling = new int[count];
        int[] found = new int[owners.length], foundFor = new int[owners.length];
        Arrays.fill(firstChild, -1);
        Arrays.fill(foundFor, -1);
        for (int block = 0; block < count; block++) {
            int from = matrix.starts[firstColumns[block]], to = matrix.starts[firstColumns[block + 1]];
            int size = collect(block, matrix.rows, from, to, found, 0, foundFor);
            for (int child = firstChild[block]; child >= 0; child = sibling[child]) {
                size = collect(block, borders[child], 0, borders[child].length, found, size, foundFor);
            }
            Arrays.sort(found, 0, size);
            borders[block] = Arrays.copyOf(found, size);
            parents[block] = size == 0 ? -1 : owners[found[0]];
            if (size > 0) {
                sibling[block] = firstChild[parents[block]];
                firstChild[parents[block]] = block;
            }
        }
        return borders;
    }

    private int collect(int block, int[] candidates, int from, int to, int[] found, int size, int[] foundFor) {
        int end = size;
        for (int i = from; i < to; i++) {
            int row = candidates[i];
            if (row >= firstColumns[block + 1] && foundFor[row] != block) {
                foundFor[row] = block;
                found[end++] = row;
            }
        }
        return end;
    }
}
