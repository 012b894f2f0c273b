package io.infgmc.model.jet;

import io.infgmc.linalg.lu.Dissection;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Nested dissection of the jet's unknowns. A row of cells separates south from north. A column needs help from the next,
 * whose U, k and ε reach two cells downstream. Every pressure stays with the V on its cell's north face, so that no pivot
 * block is a sealed box, whose pressure would be undetermined.
 */
final class JetDissection {
    private static final int LARGEST_LEAF = 24;
    private static final int[] ALL = {JetGrid.U, JetGrid.V, JetGrid.LOG_K, JetGrid.LOG_EPSILON, JetGrid.P};
    private static final int[] FAR_REACHING = {JetGrid.U, JetGrid.LOG_K, JetGrid.LOG_EPSILON};
    private static final int[] NEAR = {JetGrid.V, JetGrid.P};

    private final JetGrid grid;

    private JetDissection(JetGrid grid) {
        this.grid = grid;
    }

    static Dissection of(JetGrid grid) {
        return new JetDissection(grid).dissect(0, grid.nx, 0, grid.ny);
    }

    /** The box of cells from west and south up to, but without, east and north. */
    private Dissection dissect(int west, int east, int south, int north) {
        int[] inside = box(west, east, south, north).toArray();
        int height = north - south;
        boolean cutsRow = height >= 3;
        boolean cutsColumn = east - west >= (west == 0 ? 3 : 4);
        if (inside.length <= LARGEST_LEAF || !(cutsRow || cutsColumn)) {
            return new Dissection(inside, List.of());
        }
        if (!cutsColumn || (cutsRow && inside.length / height <= (ALL.length + FAR_REACHING.length) * height)) {
            int j = (south + north) / 2;
            return new Dissection(
                    box(west, east, j, j + 1).toArray(),
                    List.of(dissect(west, east, south, j), dissect(west, east, j + 1, north)));
        }
        int i = (west + east - (west == 0 ? 1 : 0)) / 2;
        int[] separator = IntStream.concat(column(i, south, north, ALL), column(i + 1, south, north, FAR_REACHING))
                .toArray();
        return new Dissection(separator, List.of(dissect(west, i, south, north), dissect(i + 1, east, south, north)));
    }

    /** A box's first column has given its far-reaching unknowns to a separator, unless it is at the inlet. */
    private IntStream box(int west, int east, int south, int north) {
        return IntStream.range(west, east).flatMap(i -> column(i, south, north, i == west && west > 0 ? NEAR : ALL));
    }

    private IntStream column(int i, int south, int north, int[] variables) {
        return IntStream.range(south, north)
                .flatMap(j -> IntStream.of(variables).map(c -> grid.index(c, i, j)));
    }
}
