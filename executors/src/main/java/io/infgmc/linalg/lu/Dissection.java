package io.infgmc.linalg.lu;

import java.util.List;

/**
 * An order of elimination: first the parts, which no entry of the matrix may join to each other, then these unknowns.
 * Pivots are sought only among one node's unknowns, so the submatrix of every subtree must be nonsingular.
 */
public record Dissection(int[] unknowns, List<Dissection> parts) {}
