package io.infgmc.linalg.frontal;

import io.infgmc.linalg.Vectorization;

/** The inner loops of the factorisation, on {@link Blocks} in the factor's array {@code l}. */
interface UpdateLoops {
    UpdateLoops BEST = Vectorization.choose(UpdateLoops.class, PlainUpdateLoops::new);

    int lanes();

    /**
     * C -= A B. The rows of A start at {@code l[source]}, lie a stride apart and have {@code depth} entries, a multiple of
     * four. The rows of B follow each other from {@code b[packed]}, and have {@code width} entries: 4, 8 or 16. C has a row
     * at {@code l[target + rows[i] * targetStride]} for each i between {@code from} and {@code to}, and at least one.
     */
    void subtract(
            double[] l,
            int source,
            int stride,
            int depth,
            double[] b,
            int packed,
            int width,
            int target,
            int targetStride,
            int[] rows,
            int from,
            int to);
}
