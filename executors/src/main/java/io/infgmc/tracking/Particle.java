package io.infgmc.tracking;

import io.infgmc.error.NumericalFailure;
import io.infgmc.space.Location;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * One drop of water, followed exactly from cell to cell.
 *
 * <p>In a cell with d axes, the pore volume V and outflows Fⱼ that sum to S, its barycentric coordinates change as
 * dλⱼ/dτ = S λⱼ - Fⱼ, where t = d V τ. So it moves along a straight line: λⱼ + (S λⱼ - Fⱼ) s, with s = (exp(S τ) - 1) / S.
 *
 * <p>Where only a share of the passing water is taken, the drop is taken with that chance.
 */
final class Particle {
    /**
     * Where a path ended.
     *
     * @param time for a porosity of 1, and in the plane a thickness of 1
     */
    record Arrival(double time, int destination) {}

    /** A start is moved this share of the way to its cell's centre, and so off any wall or water divide. */
    private static final double NUDGE = 1e-9;

    /** As a share of the largest flux: no more than the solver's rounding leaves in still water. */
    private static final double STILL = 1e-11;

    /** Obtuse cells in a rough field can make a small eddy that no real flow has. This many visits show one. */
    private static final int VISITS_IN_EDDY = 4;

    private static final int MOST_VISITS = 100_000;
    private static final int UNDER_WAY = -1;

    private final Cells cells;
    private final Flow flow;
    private final Sinks sinks;
    private final Destinations destinations;
    private final SplittableRandom random;
    private final Map<Integer, Integer> visits = new HashMap<>();
    private final double[] point;
    private final double[] outflows;
    private int cell;
    private double time;

    /** The drop is taken once the water that it started with has dwindled by this many factors of e. */
    private double endurance;

    Particle(Cells cells, Flow flow, Sinks sinks, Destinations destinations, Location start, long seed) {
        this.cells = cells;
        this.flow = flow;
        this.sinks = sinks;
        this.destinations = destinations;
        random = new SplittableRandom(seed);
        endurance = -StrictMath.log(random.nextDouble(Double.MIN_NORMAL, 1));
        point = Arrays.stream(start.barycentric())
                .map(weight -> weight + NUDGE * (1.0 / cells.corners - weight))
                .toArray();
        outflows = new double[cells.corners];
        enter(start.cell());
    }

    Arrival travel() {
        boolean isStill = Arrays.stream(outflows).allMatch(outflow -> Math.abs(outflow) <= STILL * flow.largest());
        int destination = isStill ? destinations.never() : UNDER_WAY;
        while (destination == UNDER_WAY) {
            destination = crossCell();
        }
        return new Arrival(destination == destinations.never() ? Double.POSITIVE_INFINITY : time, destination);
    }

    private void enter(int next) {
        cell = next;
        System.arraycopy(flow.outflows, cell * cells.corners, outflows, 0, cells.corners);
    }

    private int crossCell() {
        if (sinks.hasPointWell(cell)) {
            return destinations.ofPump(sinks.pumping[pick(sinks.takenByEach(cell, true))]);
        }
        int visit = visits.merge(cell, 1, Integer::sum);
        if (visit > MOST_VISITS) {
            throw new NumericalFailure(
                    "A path circles without end. The field is too rough for this mesh's obtuse cells.");
        }
        Exit exit = visit < VISITS_IN_EDDY ? followLine() : mix();
        double taken = sinks.takenBySpreadWells(cell) + Math.max(0, -flow.recharge(cell));
        int axes = cells.corners - 1;
        if (taken > 0 && taken * axes * exit.tau() >= endurance) {
            time += cells.volumes[cell] * endurance / taken;
            return takerInCell();
        }
        if (exit.tau() == Double.POSITIVE_INFINITY) {
            return destinations.never();
        }
        endurance -= taken * axes * exit.tau();
        time += axes * cells.volumes[cell] * exit.tau();
        return crossFacet(exit.corner());
    }

    /** The facet by which the drop leaves its cell, and the τ until then: infinite if it stays. */
    private record Exit(int corner, double tau) {
        static final Exit NONE = new Exit(-1, Double.POSITIVE_INFINITY);
    }

    private Exit followLine() {
        double net = 0;
        for (double outflow : outflows) {
            net += outflow;
        }
        int exit = -1;
        double reach = Double.POSITIVE_INFINITY;
        for (int corner = 0; corner < point.length; corner++) {
            double approach = outflows[corner] - net * point[corner];
            if (outflows[corner] > 0 && approach > 0 && point[corner] / approach < reach) {
                exit = corner;
                reach = point[corner] / approach;
            }
        }
        double growth = net * reach;
        if (exit < 0 || growth <= -1) {
            return Exit.NONE;
        }
        double total = 0;
        for (int corner = 0; corner < point.length; corner++) {
            point[corner] =
                    corner == exit ? 0 : Math.max(0, point[corner] + (net * point[corner] - outflows[corner]) * reach);
            total += point[corner];
        }
        for (int corner = 0; corner < point.length; corner++) {
            point[corner] /= total;
        }
        return new Exit(exit, growth == 0 ? reach : reach * StrictMath.log1p(growth) / growth);
    }

    /** Leaves the cell as if it were stirred: by any facet, in proportion to its outflow. */
    private Exit mix() {
        double[] leaving =
                Arrays.stream(outflows).map(outflow -> Math.max(0, outflow)).toArray();
        double total = Arrays.stream(leaving).sum();
        if (total == 0) {
            return Exit.NONE;
        }
        int exit = pick(leaving);
        int axes = point.length - 1;
        Arrays.fill(point, 1.0 / axes);
        point[exit] = 0;
        return new Exit(exit, 1 / (axes * total));
    }

    private int takerInCell() {
        int wells = sinks.pumping.length;
        double[] taken = Arrays.copyOf(sinks.takenByEach(cell, false), wells + 1);
        taken[wells] = Math.max(0, -flow.recharge(cell));
        int taker = pick(taken);
        return taker == wells ? destinations.ofRecharge() : destinations.ofPump(sinks.pumping[taker]);
    }

    private int crossFacet(int corner) {
        int side = cell * cells.corners + corner;
        int next = cells.opposites[side];
        List<Patch> patches = cells.patchesAt(side);
        if (!patches.isEmpty()) {
            double onward = next < 0 ? 0 : Math.max(0, -flow.outflows[next]);
            endurance += StrictMath.log(Math.min(1, onward / outflows[corner]));
            if (endurance <= 0) {
                return destinations.ofPatch(patches.get(pick(flow.takenBy(patches))));
            }
        }
        int opposite = next % cells.corners;
        System.arraycopy(point, corner + 1, point, corner, point.length - 1 - corner);
        System.arraycopy(point, opposite, point, opposite + 1, point.length - 1 - opposite);
        point[opposite] = 0;
        enter(next / cells.corners);
        return UNDER_WAY;
    }

    /** An index, with chances in proportion to the weights; the first if all are 0. */
    private int pick(double[] weights) {
        double left = random.nextDouble() * Arrays.stream(weights).sum();
        int picked = 0;
        for (int index = 0; index < weights.length && left >= 0; index++) {
            picked = weights[index] > 0 ? index : picked;
            left -= weights[index];
        }
        return picked;
    }
}
