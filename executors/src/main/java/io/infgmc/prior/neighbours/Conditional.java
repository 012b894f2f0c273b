package io.infgmc.prior.neighbours;

/** The law of one point given earlier ones: a weighted sum of them, by rank, and an independent remainder with this sd. */
record Conditional(int[] neighbours, float[] weights, double sd) {}
