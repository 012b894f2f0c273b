package io.infgmc.linalg.sparse;

import io.infgmc.error.NumericalFailure;
import io.infgmc.linalg.AlignedArray;
import io.infgmc.linalg.sparse.AssemblyTree.Front;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The operations that condense a batch of patches of one shape onto their kept nodes. A store holds the lower triangle by
 * compressed columns, in the order of elimination: the factor's columns, then the dense Schur complement. Each front
 * subtracts its update straight from the later columns, through offsets that are worked out once.
 */
final class PatchProgram {
    /** Products of a tile that have no place go to spare entries, which also take reads past the last column. */
    private static final int SPARE_ENTRIES = 16;

    /** The nodes that are eliminated; the kept ones follow them. */
    final int interior;

    final int nodes;

    private final PatchLoops loops;
    private final int lanes;
    private final int[] columnStart;

    /** Each entry's row, as an offset in a vector. */
    private final int[] rows;

    private final int[][] elementTargets;

    /** For each column: how many later columns of its panel it updates, and the tiles that follow that. */
    private final int[] laterInPanel;

    private final int[][] tilesAfter;

    PatchProgram(int[][] elements, AssemblyTree tree, PatchLoops loops) {
        this.loops = loops;
        lanes = loops.lanes();
        List<Front> fronts = tree.fronts();
        Front root = fronts.get(fronts.size() - 1);
        interior = fronts.stream().mapToInt(Front::pivots).sum();
        nodes = interior + root.nodes().length - root.pivots();
        columnStart = new int[nodes + 1];
        IntStream.Builder pattern = IntStream.builder();
        for (int f = 0, column = 0; f < fronts.size(); f++) {
            int[] members = fronts.get(f).nodes();
            int columns =
                    f == fronts.size() - 1 ? members.length : fronts.get(f).pivots();
            for (int j = 0; j < columns; j++, column++) {
                columnStart[column + 1] = columnStart[column] + members.length - j;
                for (int i = j; i < members.length; i++) {
                    pattern.add(tree.position(members[i]) * lanes);
                }
            }
        }
        rows = pattern.build().toArray();
        elementTargets = Arrays.stream(elements)
                .map(element -> targets(positions(element, tree)))
                .toArray(int[][]::new);
        laterInPanel = new int[interior];
        tilesAfter = new int[interior][0];
        fronts.forEach(front -> schedule(positions(front.nodes(), tree), front.pivots()));
    }

    private static int[] positions(int[] members, AssemblyTree tree) {
        return Arrays.stream(members).map(tree::position).toArray();
    }

    private int[] targets(int[] members) {
        int[] targets = new int[members.length * (members.length + 1) / 2];
        for (int i = 0, k = 0; i < members.length; i++) {
            for (int j = 0; j <= i; j++) {
                targets[k++] = offset(Math.max(members[i], members[j]), Math.min(members[i], members[j]));
            }
        }
        return targets;
    }

    /** Panels of four columns are updated from the front's earlier columns; the rest of the matrix from all at once. */
    private void schedule(int[] members, int pivots) {
        for (int panel = 0; panel < pivots; panel += 4) {
            int end = Math.min(pivots, panel + 4);
            for (int j = panel; j < end; j++) {
                laterInPanel[members[j]] = end - 1 - j;
            }
            tilesAfter[members[end - 1]] =
                    tiles(members, end, end < pivots ? Math.min(pivots, end + 4) : members.length);
        }
    }

    /** The tiles that subtract the product of a front's first {@code depth} columns from the next, up to {@code end}. */
    private int[] tiles(int[] members, int depth, int end) {
        IntStream.Builder tiles = IntStream.builder();
        for (int right = depth; right < end; right += 4) {
            for (int left = right; left < members.length; left += 4) {
                tiles.add(offset(members[left], members[0])).add(offset(members[right], members[0]));
                tiles.add((members.length - 1) * lanes).add(offset(members[left], members[depth - 1]));
                for (int k = 0; k < 16; k++) {
                    int i = left + k % 4;
                    int j = right + k / 4;
                    boolean wanted = j <= i && i < members.length && j < end;
                    tiles.add(wanted ? offset(members[i], members[j]) : (rows.length + k) * lanes);
                }
            }
        }
        return tiles.build().toArray();
    }

    private int offset(int row, int column) {
        return lanes * Arrays.binarySearch(rows, columnStart[column], columnStart[column + 1], row * lanes);
    }

    /** Where the Schur complement starts in a store. Its lower triangle follows by columns. */
    int schurOffset() {
        return columnStart[interior] * lanes;
    }

    int storeLength() {
        return (rows.length + SPARE_ENTRIES) * lanes;
    }

    /** Assembles the groups of elements from {@code firstGroup}, and eliminates. Only the first lanes hold patches. */
    void condense(ElementMatrices matrices, int firstGroup, int usedLanes, double[] entries, AlignedArray store) {
        int base = store.realign();
        Arrays.fill(store.values, 0);
        for (int element = 0; element < elementTargets.length; element++) {
            matrices.fill(firstGroup + element, entries);
            loops.scatterAdd(entries, elementTargets[element], store.values, base);
        }
        for (int column = 0; column < interior; column++) {
            eliminate(column, usedLanes, store.values, base);
        }
    }

    private void eliminate(int column, int usedLanes, double[] store, int base) {
        int from = base + columnStart[column] * lanes;
        int to = base + columnStart[column + 1] * lanes;
        for (int lane = 0; lane < usedLanes; lane++) {
            requirePivot(store[from + lane]);
        }
        loops.scaleColumn(store, from, to);
        for (int later = 1; later <= laterInPanel[column]; later++) {
            loops.subtractColumn(store, from + later * lanes, to, base + columnStart[column + later] * lanes);
        }
        int[] tiles = tilesAfter[column];
        for (int at = 0; at < tiles.length; at += PatchLoops.TILE) {
            loops.subtractTile(store, base, tiles, at);
        }
    }

    static double requirePivot(double pivot) {
        if (!(pivot > 0 && pivot < Double.POSITIVE_INFINITY)) {
            throw new NumericalFailure("The matrix is not positive definite: a pivot is " + pivot + ".");
        }
        return pivot;
    }

    void forward(AlignedArray store, AlignedArray x) {
        for (int column = 0; column < interior; column++) {
            loops.forward(
                    store.values,
                    store.first(),
                    columnStart[column],
                    columnStart[column + 1],
                    rows,
                    x.values,
                    x.first());
        }
    }

    void backward(AlignedArray store, AlignedArray x) {
        for (int column = interior - 1; column >= 0; column--) {
            loops.backward(
                    store.values,
                    store.first(),
                    columnStart[column],
                    columnStart[column + 1],
                    rows,
                    x.values,
                    x.first());
        }
    }
}
