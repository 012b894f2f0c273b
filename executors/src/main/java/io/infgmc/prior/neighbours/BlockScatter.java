package io.infgmc.prior.neighbours;

import io.infgmc.linalg.Vectorization;

/** {@link Links#scatter} for a block of vectors at once, whose entries for each row lie side by side. */
interface BlockScatter {

    BlockScatter BEST = Vectorization.choose(BlockScatter.class, PlainBlockScatter::new);

    /** The number of vectors in a block. */
    int width();

    /** Adds a row's entries, times a factor and the weight of each of its links, to its neighbours' entries. */
    void scatter(Links links, int row, double factor, double[] weights, double[] block);
}
