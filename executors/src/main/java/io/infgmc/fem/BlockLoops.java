package io.infgmc.fem;

import io.infgmc.linalg.Vectorization;

/** The inner loops of {@link Conductances}, on blocks as in {@link Stencil} that are {@link Conductances#GROUP} wide. */
public interface BlockLoops {
    BlockLoops PLAIN = new PlainBlockLoops();
    BlockLoops BEST = Vectorization.choose(BlockLoops.class, () -> PLAIN);

    /** Overwrites the result with the matrix times the block. */
    void multiply(SparseRows matrix, double[] block, double[] result);

    /** Overwrites the products with each row of the factors times each row of the block, the latter running fastest. */
    void multiplyRows(double[] factors, double[] block, double[] products);

    /** The transpose of {@link #multiplyRows}, which overwrites the block. */
    void sumOverRows(double[] factors, double[] products, double[] block);

    /** Replaces values within ±700 by their exponentials. */
    void exponentiate(double[] values);
}
