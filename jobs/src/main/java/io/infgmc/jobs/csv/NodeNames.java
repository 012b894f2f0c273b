package io.infgmc.jobs.csv;

import io.infgmc.error.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The names that the inputs read so far give to the unknowns. Each further input is put in node order by them. */
public final class NodeNames {
    private static final String NODE = "node";

    private final boolean heeded;

    /** Names whose order is known to be the model's. */
    private final List<Labels> settled = new ArrayList<>();

    /** Names from inputs that were only assumed to be in the model's order. */
    private final List<Labels> assumed = new ArrayList<>();

    private NodeNames(boolean heeded) {
        this.heeded = heeded;
    }

    /** Begins with the names that the model gives, if any. */
    public static NodeNames of(List<Labels> ofModel) {
        NodeNames names = new NodeNames(true);
        names.settled.addAll(ofModel);
        return names;
    }

    /** Leaves every input in its own order, as release 0.1.0 did. */
    public static NodeNames ignored() {
        return new NodeNames(false);
    }

    boolean areHeeded() {
        return heeded;
    }

    /** Takes the order of the inputs read so far for the model's. */
    public void settle() {
        settled.addAll(assumed);
        assumed.clear();
    }

    /** For each unknown, its place among the columns of a further matrix; empty if they share no names. */
    public Optional<int[]> columnsAmong(List<Labels> offered, Consumer<String> warnings) {
        return Match.find(settled, offered, warnings).map(Match::indices);
    }

    /** For each node, its index in an input with these names; the input's own order if it shares none. */
    int[] arrange(List<Labels> offered, int count, Consumer<String> warnings) {
        return learn(offered, Match.find(settled, offered, warnings).map(Match::indices), count, warnings);
    }

    /**
     * For each node, its row in a table: by coordinates, by names, by a column of node numbers, or else in order.
     *
     * @param byCoordinates the same as the coordinates have it, if the table and the nodes have any
     */
    int[] arrange(Table table, Optional<int[]> byCoordinates, Consumer<String> warnings) {
        if (!heeded) {
            return byCoordinates.orElseGet(() -> inOrder(table.rows()));
        }
        List<Labels> offered = table.labels();
        Optional<Match> byName = Match.find(settled, offered, warnings);
        if (byCoordinates.isPresent()) {
            // Bare row numbers are no evidence against coordinates.
            byName.filter(match -> !match.wanted().isCount() && !match.offered().isCount())
                    .filter(match -> !Arrays.equals(match.indices(), byCoordinates.get()))
                    .ifPresent(match -> {
                        throw new BadInputException(
                                "The coordinates in " + table.name() + " put its rows at other nodes" + " than "
                                        + match.offered().source() + " does. Correct or remove one of the two.");
                    });
            return learn(offered, byCoordinates, table.rows(), warnings);
        }
        byName.ifPresent(match -> table.use(match.offered()));
        Optional<int[]> order = byName.map(Match::indices);
        if (table.has(NODE)) {
            Labels numbers = table.labels(NODE);
            byName.ifPresent(match -> requireOneMeaning(match, numbers));
            // Row numbers that two files happen to share say less than a column of node numbers.
            if (byName.filter(match -> !match.wanted().isCount()).isEmpty()) {
                order = byNumber(table, numbers).or(() -> byName.map(Match::indices));
            }
        }
        if (order.isEmpty()) {
            offered.stream()
                    .filter(labels -> !labels.isCount() && counted(labels).isPresent())
                    .forEach(labels -> warnings.accept("Took the rows in their order, though " + labels.source()
                            + " numbers them in another. If those are the nodes' numbers, name that column node."));
        }
        return learn(offered, order, table.rows(), warnings);
    }

    /** Numbers from 0 are how infgmc's own outputs count the nodes, whatever the model calls them. */
    private static void requireOneMeaning(Match byName, Labels numbers) {
        boolean isSameColumn = byName.offered().source().equals(numbers.source());
        if (isSameColumn
                && rowsCounting(numbers, 0).isPresent()
                && !byName.wanted().isCount()) {
            throw new BadInputException("The numbers in " + numbers.source() + " could count the nodes from 0, or refer"
                    + " to " + byName.wanted().source() + ", which are the same numbers in another order. Rename the"
                    + " column to name if it refers to them; otherwise change those labels to words.");
        }
    }

    private static Optional<int[]> byNumber(Table table, Labels numbers) {
        Optional<int[]> order = counted(numbers);
        boolean someAreNodes = IntStream.range(0, table.rows()).anyMatch(row -> numbers.number(row) <= table.rows());
        if (order.isEmpty() && someAreNodes && !numbers.isAscending()) {
            throw new BadInputException(table.name() + ": the column node must hold each number from 0 to "
                    + (table.rows() - 1) + " once, or each from 1 to " + table.rows()
                    + ". Correct it; or remove it, to take the rows in order.");
        }
        order.ifPresent(found -> table.use(numbers));
        return order;
    }

    private static Optional<int[]> counted(Labels numbers) {
        return rowsCounting(numbers, 0).or(() -> rowsCounting(numbers, 1));
    }

    /** The row that holds each number from the first on, if the rows hold just those. */
    private static Optional<int[]> rowsCounting(Labels numbers, int first) {
        int[] rows = new int[numbers.names().size()];
        Arrays.fill(rows, -1);
        for (int row = 0; row < rows.length; row++) {
            double node = numbers.number(row) - first;
            if (!(node >= 0 && node < rows.length && node == Math.rint(node)) || rows[(int) node] >= 0) {
                return Optional.empty();
            }
            rows[(int) node] = row;
        }
        return Optional.of(rows);
    }

    private int[] learn(List<Labels> offered, Optional<int[]> known, int count, Consumer<String> warnings) {
        int[] order = known.orElseGet(() -> inOrder(count));
        List<Labels> arranged = offered.stream()
                .filter(labels -> !(labels.incidental()
                        && labels.isNumeric()
                        && counted(labels).isPresent()))
                .map(labels -> labels.select(order))
                .toList();
        Match.find(assumed, arranged, warnings)
                .filter(match -> !match.keepsOrder())
                .ifPresent(match -> {
                    throw new BadInputException("The order of " + match.wanted().source() + " differs from that of "
                            + match.offered().source() + ", and the model does not name its unknowns. Put both in the"
                            + " model's order, or name the unknowns in the matrix's header or in prior.points.");
                });
        (known.isPresent() ? settled : assumed).addAll(arranged);
        return order;
    }

    private static int[] inOrder(int count) {
        return IntStream.range(0, count).toArray();
    }
}
