package io.infgmc.prior.neighbours;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Vecchia's approximation at every length, with one set of neighbours. Its weights are computed at evenly spaced knots in
 * the log length when they are first needed, and kept while memory lasts. Threads may share it.
 */
public final class LengthFamily {
    /** How many ever stricter rules there are for choosing neighbours. */
    public static final int RULES = ladder(1).size();

    /** The widest gap between the log lengths for which neighbours are chosen. */
    private static final double DESIGN_GAP = 1;

    private final Links links;
    private final KernelTable table;
    private final Kernel kernel;
    private final Map<Integer, Slot> knots = new ConcurrentHashMap<>();

    /**
     * A correlation function, and how to treat it.
     *
     * @param ofDistance at length 1
     * @param nugget the share of the variance that is white noise, which a smoother kernel needs more of
     * @param spacing of the knots
     */
    public record Kernel(DoubleUnaryOperator ofDistance, double nugget, double spacing) {}

    /** The log lengths at which the correlations must be within a tolerance. */
    public record Demand(double low, double high, double tolerance) {
        /** Evenly spread over the range, with this many to each gap between those that choose the neighbours. */
        double[] logLengths(int perGap) {
            int gaps = perGap * Math.max(1, (int) Math.ceil((high - low) / DESIGN_GAP));
            return IntStream.rangeClosed(0, gaps)
                    .mapToDouble(k -> low + (high - low) * k / gaps)
                    .toArray();
        }

        /** The largest error that a survey may find, which sees only some columns and lengths. */
        public double limit(int rule) {
            return ladder(tolerance).get(rule).limit();
        }
    }

    /** The largest errors found in a correlation and in an sd. */
    public record Errors(double correlation, double sd) {}

    private LengthFamily(Links links, KernelTable table, Kernel kernel) {
        this.links = links;
        this.table = table;
        this.kernel = kernel;
    }

    /** Each point is conditioned on all earlier ones. The coordinates are by axis and point. */
    public static LengthFamily complete(double[][] coordinates, Kernel kernel) {
        Links links = Links.complete(new MaximinOrder(Sites.of(coordinates)));
        return new LengthFamily(links, new KernelTable(kernel.ofDistance()), kernel);
    }

    /**
     * Each point has the neighbours that one of the {@link #RULES} gives it.
     *
     * @param most only this many of the coarsest points are kept, which have the same law as they have among all
     */
    public static LengthFamily sparse(double[][] coordinates, Kernel kernel, Demand demand, int rule, int most) {
        MaximinOrder order = new MaximinOrder(Sites.of(coordinates));
        KernelTable table = new KernelTable(kernel.ofDistance());
        Supplier<List<ScaledKernel>> kernels = () -> Arrays.stream(demand.logLengths(1))
                .mapToObj(logLength -> ScaledKernel.of(table, logLength, kernel.nugget()))
                .toList();
        int count = Math.min(most, order.ranked().count());
        Links links =
                Links.chosen(order, count, kernels, ladder(demand.tolerance()).get(rule));
        return new LengthFamily(links, table, kernel);
    }

    /** Neighbours that serve other lengths too leave less error than their slack suggests, so a looser rule comes first. */
    private static List<Rule> ladder(double tolerance) {
        List<Rule> usual = Rule.ladder(tolerance);
        Rule next = usual.get(0);
        Rule loose = new Rule(next.least(), next.first(), next.most(), 1.5 * next.slack(), next.limit());
        return Stream.concat(Stream.of(loose), usual.stream()).toList();
    }

    public int linkCount() {
        return links.neighbours().length;
    }

    public double meanNeighbours() {
        return (double) linkCount() / links.rows();
    }

    /** With one root and the four knots that it holds. */
    public long bytes() {
        return (Integer.BYTES + 6L * Double.BYTES) * linkCount() + 16L * Double.BYTES * links.rows();
    }

    public LengthRoot newRoot() {
        return new LengthRoot(this);
    }

    /** Looks at the lengths that chose the neighbours and halfway between, and stops at an error above the limit. */
    public Errors survey(Demand demand, double limit) {
        LengthSurvey survey = new LengthSurvey(links, newRoot());
        for (double logLength : demand.logLengths(2)) {
            if (survey.errors().correlation() <= limit) {
                survey.inspect(logLength, ScaledKernel.of(table, logLength, 0));
            }
        }
        return survey.errors();
    }

    Links links() {
        return links;
    }

    double spacing() {
        return kernel.spacing();
    }

    Knot knot(int index) {
        return knots.computeIfAbsent(index, unused -> new Slot())
                .get(() -> new Knot(links, () -> ScaledKernel.of(table, index * spacing(), kernel.nugget())));
    }

    /** A lock for each knot, so that a thread waits only for one that it needs. */
    private static final class Slot {
        private @Nullable SoftReference<Knot> reference;

        synchronized Knot get(Supplier<Knot> maker) {
            Knot knot = reference == null ? null : reference.get();
            if (knot == null) {
                knot = maker.get();
                reference = new SoftReference<>(knot);
            }
            return knot;
        }
    }
}
