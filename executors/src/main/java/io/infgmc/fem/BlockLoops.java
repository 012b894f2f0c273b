package io.infgmc.fem;

import io.infgmc.linalg.Vectorization;

/** The inner loops on the blocks that {@link Stencil} describes. A width is 1, or a multiple of {@link #QUAD}. */
public interface BlockLoops {
    BlockLoops PLAIN = new PlainBlockLoops();
    BlockLoops BEST = Vectorization.choose(BlockLoops.class, () -> PLAIN);

    int QUAD = 4;

    /** Overwrites the result's leading rows with a multiple of the matrix times the block. */
    void multiply(double scale, SparseRows matrix, double[] block, int width, double[] result);

    /**
     * For each link, adds the product of the two blocks' differences along it. Lane r adds to {@code sums[link * kept + r
     * % kept]}, where {@code kept} is the lesser of the width and {@link #QUAD}.
     */
    void addLinkProducts(Links links, double[] one, double[] other, int width, double[] sums);

    /**
     * Overwrites the products with each row of the factors times each row of the block, the latter running fastest. All three
     * are {@link Conductances#GROUP} wide.
     */
    void multiplyRows(double[] factors, double[] block, double[] products);

    /** The transpose of {@link #multiplyRows}, which overwrites the block. */
    void sumOverRows(double[] factors, double[] products, double[] block);

    /** Replaces values within ±700 by their exponentials. The length is a multiple of {@link Conductances#GROUP}. */
    void exponentiate(double[] values);
}
