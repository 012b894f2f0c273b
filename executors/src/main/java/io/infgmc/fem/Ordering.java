package io.infgmc.fem;

import io.infgmc.linalg.frontal.FrontalPlan;
import java.util.Arrays;

/**
 * Nodes that are numbered for the solver, so that no solve need permute a vector: first the free ones, in their order of
 * elimination, and then the fixed ones. It is immutable, so threads may share it.
 */
public final class Ordering {
    private final Nodes nodes;
    private final Links links;
    private final FrontalPlan plan;

    /** The place of each free node's diagonal among the solver's entries, and of each link; a spare one if it has none. */
    private final int[] diagonalEntries;

    private final int[] linkEntries;

    /** Orders nodes, of which those are fixed that are marked by their given numbers. */
    public Ordering(Nodes given, boolean[] fixed) {
        int free = 0;
        int[] numbers = new int[fixed.length];
        for (int node = 0, last = fixed.length; node < fixed.length; node++) {
            numbers[node] = fixed[node] ? --last : free++;
        }
        Nodes freeFirst = given.renumbered(numbers);
        int count = free;
        plan = plan(
                freeFirst.links(),
                Arrays.stream(freeFirst.coordinates())
                        .map(axis -> Arrays.copyOf(axis, count))
                        .toArray(double[][]::new));
        Arrays.setAll(numbers, node -> node < count ? plan.position(node) : node);
        nodes = freeFirst.renumbered(numbers);
        links = nodes.links();
        int[] unknowns = new int[free];
        for (int unknown = 0; unknown < free; unknown++) {
            unknowns[plan.position(unknown)] = unknown;
        }
        diagonalEntries = Arrays.stream(unknowns).map(k -> plan.entry(k, k)).toArray();
        linkEntries = new int[links.count()];
        Arrays.setAll(
                linkEntries,
                link -> links.to()[link] < count
                        ? plan.entry(unknowns[links.from()[link]], unknowns[links.to()[link]])
                        : plan.entries());
    }

    /** The plan for the leading nodes, whose coordinates are given. */
    public static FrontalPlan plan(Links links, double[][] coordinates) {
        SparseRows pattern = LinkMatrix.zero(links).leading(coordinates[0].length);
        int[] starts = new int[pattern.rows() + 1];
        int[] neighbours = new int[pattern.columns().length - pattern.rows()];
        for (int node = 0, count = 0; node < pattern.rows(); starts[++node] = count) {
            for (int k = pattern.starts()[node]; k < pattern.starts()[node + 1]; k++) {
                if (pattern.columns()[k] != node) {
                    neighbours[count++] = pattern.columns()[k];
                }
            }
        }
        return FrontalPlan.of(starts, neighbours, coordinates);
    }

    public Nodes nodes() {
        return nodes;
    }

    public Links links() {
        return links;
    }

    public FrontalPlan plan() {
        return plan;
    }

    /** The number of free nodes. */
    public int free() {
        return diagonalEntries.length;
    }

    /** Room for the solver's entries. */
    public double[] newEntries() {
        return new double[plan.entries() + 1];
    }

    /** Sets the entries to those of a matrix plus the network of these conductances. The work array has a place for each node. */
    public void assemble(LinkMatrix matrix, double[] conductances, double[] work, double[] entries) {
        int[] from = links.from();
        int[] to = links.to();
        double[] offDiagonal = matrix.offDiagonal();
        System.arraycopy(matrix.diagonal(), 0, work, 0, links.nodes());
        for (int link = 0; link < to.length; link++) {
            entries[linkEntries[link]] = offDiagonal[link] - conductances[link];
            work[from[link]] += conductances[link];
            work[to[link]] += conductances[link];
        }
        for (int node = 0; node < diagonalEntries.length; node++) {
            entries[diagonalEntries[node]] = work[node];
        }
    }
}
