package io.infgmc.tracking;

import io.infgmc.error.NumericalFailure;
import io.infgmc.linalg.frontal.FrontalCholesky;
import io.infgmc.tracking.Border.Kind;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The flux through every side, which balances the sources in each cell. One thread uses it at a time. */
final class Flow {
    private static final double MAX_FIELD = 400;

    /** Out of its cell, through each side. */
    final double[] outflows;

    private final Cells cells;
    private final Network network;
    private final FrontalCholesky cholesky;
    private final int linksInCell;
    private final double[] atVertices;
    private final double[] transmissivities;
    private final double[] entries;
    private final double[] sources;

    /** Each facet's, above the datum. */
    private final double[] heads;

    /** The same where it is fixed, and otherwise 0. */
    private final double[] fixedHeads;

    /** Into each facet, from the borders with a flux. */
    private final double[] inflows;

    /** The facets whose inflow depends on the heads. */
    private final boolean[] isOpen;

    private double[] numbers = {};

    /** One of the given heads, so that a level water table has no flow at all, and a high one loses no digits. */
    private double datum;

    /** What leaves a closed site through each unit of its borders. */
    private double overflow;

    private double largest;

    Flow(Cells cells, Network network) {
        this.cells = cells;
        this.network = network;
        cholesky = new FrontalCholesky(network.plan);
        linksInCell = network.from.length / cells.count;
        outflows = new double[cells.opposites.length];
        atVertices = new double[cells.mesh.vertexCount()];
        transmissivities = new double[cells.count];
        entries = new double[network.plan.entries() + 1];
        sources = new double[cells.count];
        heads = new double[network.facetCount];
        fixedHeads = new double[network.facetCount];
        inflows = new double[network.facetCount];
        isOpen = new boolean[network.facetCount];
        cells.patches.forEach(patch -> isOpen[network.facets[patch.side()]] |= patch.kind() != Kind.FLUX);
    }

    /** Takes a field and its unknown numbers, for any number of solves. */
    void factorize(double[] input) {
        requireInRange(input);
        numbers = Arrays.copyOfRange(input, cells.site.mesh().vertexCount(), input.length);
        cells.average(input, atVertices, transmissivities);
        Arrays.fill(entries, 0);
        for (int cell = 0, link = 0; cell < cells.count; cell++) {
            transmissivities[cell] = StrictMath.exp(transmissivities[cell]);
            for (int end = link + linksInCell; link < end; link++) {
                double conductance = transmissivities[cell] * network.weights[link];
                entries[network.linkEntries[link]] -= conductance;
                entries[network.diagonalEntries[network.facets[network.from[link]]]] += conductance;
                entries[network.diagonalEntries[network.facets[network.to[link]]]] += conductance;
            }
        }
        datum = cells.patches.stream()
                .filter(patch -> patch.kind() != Kind.FLUX)
                .mapToDouble(patch -> patch.level(numbers))
                .findFirst()
                .orElse(0);
        for (Patch patch : cells.patches) {
            int facet = network.facets[patch.side()];
            if (patch.kind() == Kind.RIVER) {
                entries[network.diagonalEntries[facet]] += patch.leakage(numbers);
            } else if (patch.kind() == Kind.HEAD) {
                fixedHeads[facet] = patch.level(numbers) - datum;
            }
        }
        cholesky.factorize(entries);
    }

    private void requireInRange(double[] input) {
        int vertices = cells.site.mesh().vertexCount();
        int length = vertices + cells.site.unknowns().size();
        if (input.length != length) {
            throw new IllegalArgumentException("The field has " + input.length + " values, not " + length + ".");
        }
        for (int vertex = 0; vertex < vertices; vertex++) {
            if (!(Math.abs(input[vertex]) <= MAX_FIELD)) {
                throw new NumericalFailure(
                        "The field reaches " + input[vertex] + ", where its exponential is out of range.");
            }
        }
    }

    /** Finds the outflows while these pumps run. */
    void solve(BitSet running) {
        Arrays.setAll(sources, this::recharge);
        running.stream()
                .forEach(pump -> cells.pumpShares
                        .get(pump)
                        .addTo(cells.site.pumps().get(pump).rate(), sources));
        overflow = cells.site.isClosed() ? evenOverflow() : 0;
        // With the free heads at the datum, what gathers at each facet is the load.
        System.arraycopy(fixedHeads, 0, heads, 0, heads.length);
        findOutflows();
        Arrays.fill(inflows, 0);
        double[] load = heads;
        Arrays.fill(load, 0);
        for (int side = 0; side < outflows.length; side++) {
            load[network.facets[side]] += outflows[side];
        }
        for (Patch patch : cells.patches) {
            int facet = network.facets[patch.side()];
            load[facet] += inflow(patch, 0);
            inflows[facet] += patch.kind() == Kind.FLUX ? inflow(patch, 0) : 0;
        }
        cholesky.solve(load, 1);
        System.arraycopy(fixedHeads, network.free, heads, network.free, heads.length - network.free);
        findOutflows();
        removeRounding();
    }

    /** Into all of a cell. */
    double recharge(int cell) {
        return cells.volumes[cell]
                * (cells.recharge[cell] + cells.site.recharge().unknownPart(numbers));
    }

    private double evenOverflow() {
        double net = Arrays.stream(sources).sum();
        double measure = 0;
        for (Patch patch : cells.patches) {
            net += patch.measure() * patch.level(numbers);
            measure += patch.measure();
        }
        return net / measure;
    }

    /** That of a fixed head is not known from the patch alone, and counts as 0. */
    private double inflow(Patch patch, double head) {
        return switch (patch.kind()) {
            case HEAD -> 0;
            case FLUX -> patch.measure() * (patch.level(numbers) - overflow);
            case RIVER -> patch.leakage(numbers) * (patch.level(numbers) - datum - head);
        };
    }

    private void findOutflows() {
        for (int cell = 0, link = 0; cell < cells.count; cell++) {
            Arrays.fill(outflows, cell * cells.corners, (cell + 1) * cells.corners, sources[cell] / cells.corners);
            for (int end = link + linksInCell; link < end; link++) {
                int from = network.from[link];
                int to = network.to[link];
                double flow = transmissivities[cell]
                        * network.weights[link]
                        * (heads[network.facets[from]] - heads[network.facets[to]]);
                outflows[from] -= flow;
                outflows[to] += flow;
            }
        }
    }

    /** Makes walls tight and the two sides of a facet agree to the bit, so that no path can leak or be turned back. */
    private void removeRounding() {
        largest = 0;
        for (int side = 0; side < outflows.length; side++) {
            int other = cells.opposites[side];
            int facet = network.facets[side];
            if (other < side && !isOpen[facet]) {
                // The less transmissive cell has the smaller error.
                if (other >= 0 && transmissivities[side / cells.corners] < transmissivities[other / cells.corners]) {
                    outflows[other] = -inflows[facet] - outflows[side];
                } else {
                    outflows[side] = -inflows[facet] - (other < 0 ? 0 : outflows[other]);
                }
            }
            largest = Math.max(largest, Math.abs(outflows[side]));
        }
        if (!Double.isFinite(largest)) {
            throw new NumericalFailure("A flux is " + largest + ".");
        }
    }

    /** The largest flux through any side. */
    double largest() {
        return largest;
    }

    /** What each of the patches on one facet takes out of the aquifer. A fixed head is alone on its facet. */
    double[] takenBy(List<Patch> patches) {
        return patches.stream()
                .mapToDouble(patch -> Math.max(0, -inflow(patch, heads[network.facets[patch.side()]])))
                .toArray();
    }
}
