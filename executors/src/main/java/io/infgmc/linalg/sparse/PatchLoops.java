package io.infgmc.linalg.sparse;

import io.infgmc.linalg.Vectorization;

/**
 * The inner loops of {@link PatchProgram}. Each entry of a matrix or vector is {@link #lanes} adjacent numbers, one for
 * each patch of a batch, and lanes never mix. Offsets count numbers, unless they are said to count entries. Those
 * in tables count from a {@code base}.
 */
interface PatchLoops {
    PatchLoops BEST = Vectorization.choose(PatchLoops.class, PlainPatchLoops::new);

    /** The length of one tile's description. */
    int TILE = 20;

    int lanes();

    /** Adds entry k to the store at {@code targets[k]}. */
    void scatterAdd(double[] entries, int[] targets, double[] store, int base);

    /** Replaces a column's pivot with its inverse square root, and multiplies the rest by that. */
    void scaleColumn(double[] store, int from, int to);

    /** Subtracts a piece of a column, times its first entry, from the entries that start at the target. */
    void subtractColumn(double[] store, int from, int to, int target);

    /**
     * Subtracts the products of four rows with four rows, summed over adjacent columns. A tile is described by: the offsets
     * of the left and the right rows in the first column; the step to the second column, which shrinks by an entry with
     * each column; the offset of the left rows in the last column; and the 16 targets, the left row running fastest.
     */
    void subtractTile(double[] store, int base, int[] tiles, int at);

    /** One column of forward substitution. Its bounds count entries, and {@code rows} gives their offsets in x. */
    void forward(double[] store, int base, int from, int to, int[] rows, double[] x, int xBase);

    /** One column of back substitution, with the arguments of {@link #forward}. */
    void backward(double[] store, int base, int from, int to, int[] rows, double[] x, int xBase);
}
