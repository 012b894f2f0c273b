package io.infgmc.tracking;

import io.infgmc.fem.Stencil;
import java.util.Arrays;
import java.util.BitSet;

/** What takes water from within the cells while some pumps run. It is never changed, so threads share it. */
final class Sinks {
    private final Cells cells;

    /** The pumps that run and take water. */
    final int[] pumping;

    /** The cells in which point wells take more than they give. */
    private final BitSet wells = new BitSet();

    /** What the spread wells take from each cell; empty if there are none. */
    private final double[] spread;

    Sinks(Cells cells, BitSet running) {
        this.cells = cells;
        pumping = running.stream().filter(pump -> pump(pump).rate() < 0).toArray();
        double[] atPoints = new double[cells.count];
        running.stream()
                .filter(pump -> pump(pump).spread() == 0)
                .forEach(pump -> cells.pumpShares.get(pump).addTo(pump(pump).rate(), atPoints));
        Arrays.stream(Stencil.of(atPoints).nodes())
                .filter(cell -> atPoints[cell] < 0)
                .forEach(wells::set);
        int[] spreadPumps =
                Arrays.stream(pumping).filter(pump -> pump(pump).spread() > 0).toArray();
        spread = new double[spreadPumps.length == 0 ? 0 : cells.count];
        for (int pump : spreadPumps) {
            cells.pumpShares.get(pump).addTo(-pump(pump).rate(), spread);
        }
    }

    private Pump pump(int index) {
        return cells.site.pumps().get(index);
    }

    boolean hasPointWell(int cell) {
        return wells.get(cell);
    }

    double takenBySpreadWells(int cell) {
        return spread.length == 0 ? 0 : spread[cell];
    }

    /** What each of {@link #pumping} takes from a cell, counting either the point wells or the spread ones. */
    double[] takenByEach(int cell, boolean points) {
        return Arrays.stream(pumping)
                .mapToDouble(pump -> {
                    Stencil shares = cells.pumpShares.get(pump);
                    int at = Arrays.binarySearch(shares.nodes(), cell);
                    return at < 0 || (pump(pump).spread() == 0) != points
                            ? 0
                            : -pump(pump).rate() * shares.weights()[at];
                })
                .toArray();
    }
}
