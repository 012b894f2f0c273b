package io.infgmc.linalg.sparse;

/** Supplies symmetric element matrices a group at a time, in the order of {@link CholeskyPlan#slots}. */
@FunctionalInterface
public interface ElementMatrices {
    /**
     * Writes entry (i, j), j ≤ i, of the element in slot {@code group * lanes + lane} to
     * {@code entries[(i (i + 1) / 2 + j) * lanes + lane]}. An empty slot may get any values.
     */
    void fill(int group, double[] entries);
}
