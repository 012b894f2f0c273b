package io.infgmc.linalg.lu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** All that a factorisation needs to know of a matrix's pattern, worked out once. It is immutable. */
public final class LuPlan {
    /** The unknowns, in the order of elimination. */
    final int[] order;
    /** Children come before their parents. */
    final Front[] fronts;

    private LuPlan(int[] order, Front[] fronts) {
        this.order = order;
        this.fronts = fronts;
    }

    /** Plans for the square matrix whose entry e is at {@code (rows[e], columns[e])}. Repeated entries add up. */
    public static LuPlan of(int size, int[] rows, int[] columns, Dissection dissection) {
        int[] order = flatten(dissection).toArray();
        if (!Arrays.equals(
                IntStream.of(order).sorted().toArray(), IntStream.range(0, size).toArray())) {
            throw new IllegalArgumentException("The dissection must hold each of the " + size + " unknowns once.");
        }
        var planner = new Planner(order, rows, columns);
        planner.plan(dissection);
        return new LuPlan(order, planner.fronts.toArray(Front[]::new));
    }

    private static IntStream flatten(Dissection node) {
        return IntStream.concat(node.parts().stream().flatMapToInt(LuPlan::flatten), IntStream.of(node.unknowns()));
    }

    /** How many numbers the factors hold. */
    public int factorEntries() {
        return Math.addExact(root().lowerEnd(), root().upperReach());
    }

    Front root() {
        return fronts[fronts.length - 1];
    }

    /** The largest number of rows or columns in a front. */
    int widest() {
        return Arrays.stream(fronts)
                .mapToInt(front -> front.pivots() + Math.max(front.rows().length, front.columns().length))
                .max()
                .orElseThrow();
    }

    private static final class Planner {
        final List<Front> fronts = new ArrayList<>();
        private final int[] rows;
        private final int[] columns;
        /** The entries, sorted by the earlier of their row and column; those of pivot k begin at entryStarts[k]. */
        private final int[] sortedEntries;

        private final int[] entryStarts;
        private int eliminated;
        private int lowerStored;
        private int upperStored;

        Planner(int[] order, int[] originalRows, int[] originalColumns) {
            int[] position = new int[order.length];
            for (int k = 0; k < order.length; k++) {
                position[order[k]] = k;
            }
            rows = IntStream.of(originalRows).map(row -> position[row]).toArray();
            columns = IntStream.of(originalColumns)
                    .map(column -> position[column])
                    .toArray();
            entryStarts = new int[order.length + 1];
            for (int e = 0; e < rows.length; e++) {
                entryStarts[Math.min(rows[e], columns[e]) + 1]++;
            }
            for (int k = 0; k < order.length; k++) {
                entryStarts[k + 1] += entryStarts[k];
            }
            int[] next = entryStarts.clone();
            sortedEntries = new int[rows.length];
            for (int e = 0; e < rows.length; e++) {
                sortedEntries[next[Math.min(rows[e], columns[e])]++] = e;
            }
        }

        Front plan(Dissection node) {
            List<Front> parts = new ArrayList<>();
            node.parts().forEach(part -> parts.add(plan(part)));
            int first = eliminated;
            eliminated += node.unknowns().length;
            int pivots = eliminated - first;
            if (pivots == 0) {
                throw new IllegalArgumentException("Every node of the dissection needs an unknown.");
            }
            int[] entries = Arrays.copyOfRange(sortedEntries, entryStarts[first], entryStarts[eliminated]);
            int[] laterRows =
                    border(first, entries, rows, parts.stream().map(Front::rows).toList());
            int[] laterColumns = border(
                    first, entries, columns, parts.stream().map(Front::columns).toList());
            int stride = Front.stride(pivots, laterColumns.length);
            int[] places = new int[entries.length];
            for (int k = 0; k < entries.length; k++) {
                places[k] = place(rows[entries[k]], first, laterRows) * stride
                        + place(columns[entries[k]], first, laterColumns);
            }
            List<Front.Child> children = parts.stream()
                    .map(part -> new Front.Child(
                            part, places(part.rows(), first, laterRows), places(part.columns(), first, laterColumns)))
                    .toList();
            var front = new Front(
                    first, pivots, laterRows, laterColumns, entries, places, children, lowerStored, upperStored);
            lowerStored = Math.toIntExact(lowerStored + (long) pivots * (pivots + laterRows.length));
            upperStored = Math.toIntExact(upperStored + (long) pivots * laterColumns.length);
            fronts.add(front);
            return front;
        }

        private int[] border(int first, int[] entries, int[] indices, List<int[]> inherited) {
            BitSet found = new BitSet();
            for (int entry : entries) {
                found.set(indices[entry] - first);
            }
            for (int[] border : inherited) {
                for (int index : border) {
                    if (index < first) {
                        throw new IllegalArgumentException("An entry of the matrix joins two parts of the dissection.");
                    }
                    found.set(index - first);
                }
            }
            found.clear(0, eliminated - first);
            return found.stream().map(index -> index + first).toArray();
        }

        private int[] places(int[] indices, int first, int[] border) {
            return IntStream.of(indices)
                    .map(index -> place(index, first, border))
                    .toArray();
        }

        private int place(int index, int first, int[] border) {
            return index < eliminated ? index - first : eliminated - first + Arrays.binarySearch(border, index);
        }
    }
}
