package io.infgmc.tracking;

import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import io.infgmc.space.Location;
import io.infgmc.space.Points;
import io.infgmc.unknown.Unknown;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * How long water takes from each start until it leaves the aquifer, and where it does. The outputs are each start's time, and
 * then each one's index among the {@link #destinations}. The time is infinite if that is the last. There are no derivatives.
 */
public final class TravelModel implements ForwardModel {
    private static final long serialVersionUID = 1;

    /**
     * Where a path begins.
     *
     * @param position within the mesh
     * @param running the indices of the site's pumps that run all the while
     */
    public record Start(double[] position, BitSet running) implements Serializable {}

    /** The starts that share one flow. */
    private record Regime(BitSet running, Sinks sinks, List<Integer> starts) {}

    private record Tables(Cells cells, Network network, List<Location> starts, List<Regime> regimes) {}

    private final FlowSite site;
    private final double pores;
    private final Start[] starts;

    private transient @Nullable Tables shared;

    /** The pores are the porosity, which in the plane is multiplied by the thickness. */
    public TravelModel(FlowSite site, double pores, List<Start> starts) {
        this.site = site;
        this.pores = pores;
        this.starts = starts.toArray(Start[]::new);
    }

    /** The names of the places where a path can end. The last is for water that never leaves. */
    public List<String> destinations() {
        return new Destinations(site).names();
    }

    @Override
    public int dimension() {
        return site.mesh().vertexCount() + site.unknowns().size();
    }

    @Override
    public List<Unknown> unknowns() {
        return site.unknowns();
    }

    @Override
    public int outputs() {
        return 2 * starts.length;
    }

    @Override
    public Optional<Points> nodes() {
        return Optional.of(Points.of(site.mesh()));
    }

    /** This includes the tables that the solvers of one process share. */
    @Override
    public long solverBytes() {
        Network network = tables().network();
        return network.plan.bytes() + 40L * network.from.length + 80L * network.facetCount;
    }

    @Override
    public Solver open() {
        Tables tables = tables();
        Flow flow = new Flow(tables.cells(), tables.network());
        Destinations destinations = new Destinations(site);
        return input -> {
            flow.factorize(input);
            long seed = seedOf(input);
            double[] outputs = new double[outputs()];
            for (Regime regime : tables.regimes()) {
                flow.solve(regime.running());
                for (int start : regime.starts()) {
                    Particle.Arrival arrival = new Particle(
                                    tables.cells(),
                                    flow,
                                    regime.sinks(),
                                    destinations,
                                    tables.starts().get(start),
                                    seed)
                            .travel();
                    outputs[start] = pores * arrival.time();
                    outputs[starts.length + start] = arrival.destination();
                }
            }
            return () -> outputs;
        };
    }

    /** The lots that decide a capture come from the input alone: they differ from draw to draw, yet each draw repeats. */
    private static long seedOf(double[] input) {
        long seed = 0;
        for (double value : input) {
            seed = new SplittableRandom(seed ^ Double.doubleToLongBits(value)).nextLong();
        }
        return seed;
    }

    private synchronized Tables tables() {
        if (shared == null) {
            Cells cells = new Cells(site);
            List<Location> locations = new ArrayList<>();
            Map<BitSet, Regime> regimes = new LinkedHashMap<>();
            for (Start start : starts) {
                regimes.computeIfAbsent(
                                start.running(),
                                running -> new Regime(running, new Sinks(cells, running), new ArrayList<>()))
                        .starts()
                        .add(locations.size());
                locations.add(cells.locate(start.position()));
            }
            shared = new Tables(cells, new Network(cells), locations, List.copyOf(regimes.values()));
        }
        return shared;
    }
}
