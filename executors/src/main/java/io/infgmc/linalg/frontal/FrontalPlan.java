package io.infgmc.linalg.frontal;

import java.util.Arrays;

/**
 * All of a Cholesky factorisation that depends only on the matrix's pattern: the order of elimination, the layout of the
 * factor and the list of updates. It is immutable, so threads share it, and the same input always gives the same plan.
 */
public final class FrontalPlan {
    final LowerTriangle matrix;
    final Blocks blocks;
    final Updates updates;
    /** Where each entry of the matrix lies in the factor. */
    final int[] places;
    /** The first block that writes to each block. */
    final int[] firstSources;

    private final int[] positions;
    private final long factorEntries;

    private FrontalPlan(Graph graph, double[][] coordinates) {
        var tree = new EliminationTree(graph, NestedDissection.order(graph, coordinates));
        factorEntries =
                Blocks.requireArray(Arrays.stream(tree.counts).asLongStream().sum());
        var groups = new Amalgamation(tree);
        positions = EliminationTree.inverse(groups.order);
        matrix = new LowerTriangle(graph, groups.order, positions);
        blocks = new Blocks(matrix, groups.firstColumns);
        updates = new Updates(blocks);
        places = new int[matrix.rows.length];
        for (int column = 0; column < graph.size; column++) {
            int block = blocks.owners[column], top = blocks.starts[block] + column - blocks.firstColumns[block];
            for (int e = matrix.starts[column]; e < matrix.starts[column + 1]; e++) {
                places[e] = top + blocks.localRow(block, matrix.rows[e]) * blocks.stride(block);
            }
        }
        firstSources = new int[blocks.count];
        Arrays.setAll(firstSources, block -> block);
        for (int block = 0; block < blocks.count; block++) {
            int parent = blocks.parents[block];
            if (parent >= 0) {
                firstSources[parent] = Math.min(firstSources[parent], firstSources[block]);
            }
        }
    }

    /**
     * Plans for a pattern given as adjacency lists in compressed rows: symmetric, and without the diagonal. The coordinates,
     * by axis and then unknown, only guide the order.
     *
     * @throws io.infgmc.error.BadInputException if the factor would not fit in an array
     */
    public static FrontalPlan of(int[] starts, int[] neighbours, double[][] coordinates) {
        return new FrontalPlan(Graph.of(starts, neighbours), coordinates);
    }

    public int unknowns() {
        return positions.length;
    }

    /** An unknown's place in the order of elimination, which is the order that solves work in. */
    public int position(int unknown) {
        return positions[unknown];
    }

    /** The number of values in a matrix: one for each diagonal entry and each symmetric pair. */
    public int entries() {
        return places.length;
    }

    /** The index among a matrix's values of the entry that joins two unknowns, in either order. */
    public int entry(int unknown, int other) {
        int first = positions[unknown], second = positions[other];
        int entry = matrix.find(Math.max(first, second), Math.min(first, second));
        if (entry < 0) {
            throw new IllegalArgumentException("The pattern does not join " + unknown + " and " + other);
        }
        return entry;
    }

    /** The nonzeros of the factor, with its diagonal, and without the zeros that are stored for speed. */
    public long factorEntries() {
        return factorEntries;
    }

    /** The memory of one {@link FrontalCholesky}. */
    public long bytes() {
        return (long) Double.BYTES * ((long) factorLength() + packedLength() + Substitution.workLength(unknowns()));
    }

    /** With room for a vector that passes the last row's end. */
    int factorLength() {
        return blocks.starts[blocks.count] + Blocks.PAIR;
    }

    /** The scratch space must hold any block, and any block's packed strips. */
    int packedLength() {
        int longest = 0;
        for (int block = 0; block < blocks.count; block++) {
            longest = Math.max(
                    longest, Math.max(updates.packedLengths[block], blocks.height(block) * blocks.stride(block)));
        }
        return longest + Blocks.PAIR;
    }
}
