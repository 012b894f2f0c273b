package io.infgmc.model.elliptic;

/**
 * What an unknown number adds to the problem for each unit above its reference. Heads are linear in all such numbers.
 *
 * @param reference the value that the rest of the problem already holds
 * @param load at each node; none for a head, whose load depends on the field
 * @param lift its share in the fixed heads; no nodes unless it is a head
 * @param chunks those of {@link ElementTables} that touch the lift
 */
record Influence(double reference, double[] load, Stencil lift, int[] chunks) {}
