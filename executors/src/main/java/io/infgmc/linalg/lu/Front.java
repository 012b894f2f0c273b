package io.infgmc.linalg.lu;

import java.util.List;

/**
 * The plan of one dense frontal matrix [A B; C D], stored by rows. A belongs to the pivots, which are consecutive in the
 * order of elimination.
 *
 * @param rows the later equations that hold these pivots: the rows of C and D
 * @param columns the later unknowns in the pivots' equations: the columns of B and D
 * @param entries the matrix entries that are assembled here
 * @param places where each of them goes
 * @param start where A⁻¹, then C, then A⁻¹ B lie among the factors
 */
record Front(
        int first, int pivots, int[] rows, int[] columns, int[] entries, int[] places, List<Child> children, int start) {

    /** A child, and the row and column of this front that each row and column of its D is added to. */
    record Child(Front front, int[] rowPlaces, int[] columnPlaces) {}

    static int stride(int pivots, int columns) {
        return Tiles.length(pivots + Tiles.length(columns));
    }

    int stride() {
        return stride(pivots, columns.length);
    }

    /** The room that the front needs, with padding. */
    int area() {
        return stride() * (pivots + Tiles.count(rows.length));
    }

    int lowerStart() {
        return start + pivots * pivots;
    }

    int upperStart() {
        return lowerStart() + rows.length * pivots;
    }

    int end() {
        return upperStart() + pivots * columns.length;
    }
}
