package io.infgmc.prior.neighbours;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/** One approximate correlation matrix, for both draws and products. Immutable: each thread brings its own work vector. */
public final class NeighbourFactor {
    private static final int FIRST_BAND = 256;

    private final Root root;

    /** By point. Points that coincide share one. */
    private final int[] slots;

    private final double correlationError;
    private final double sdError;

    private NeighbourFactor(Root root, int[] slots, Survey survey) {
        this.root = root;
        this.slots = slots;
        this.correlationError = survey.correlationError();
        this.sdError = survey.sdError();
    }

    /**
     * The factor in which each point has this many neighbours, whatever error that leaves.
     *
     * @param coordinates by axis and point, in the kernel's lengths
     * @param kernel the correlation at a distance
     * @param nugget a small variance to add at every point, which a smoother kernel needs more of
     */
    public static NeighbourFactor withNeighbours(
            double[][] coordinates, DoubleUnaryOperator kernel, double nugget, int neighbours) {
        MaximinOrder order = new MaximinOrder(Sites.of(coordinates));
        return grow(order, new KernelTable(kernel), nugget, Rule.exactly(neighbours))
                .orElseThrow();
    }

    /** The factor in which each point has as many neighbours as keep all correlations within a tolerance, if any do. */
    public static Optional<NeighbourFactor> within(
            double[][] coordinates, DoubleUnaryOperator kernel, double nugget, double tolerance) {
        MaximinOrder order = new MaximinOrder(Sites.of(coordinates));
        KernelTable table = new KernelTable(kernel);
        for (Rule rule : Rule.ladder(tolerance)) {
            Optional<NeighbourFactor> factor = grow(order, table, nugget, rule);
            if (factor.isPresent()) {
                return factor;
            }
        }
        return Optional.empty();
    }

    /** Doubles the root band by band, and gives up as soon as it finds an error above the rule's limit. */
    private static Optional<NeighbourFactor> grow(MaximinOrder order, KernelTable kernel, double nugget, Rule rule) {
        Sites sites = order.ranked();
        int[] slots = new int[sites.count()];
        Survey survey = new Survey(kernel);
        Root root = Root.EMPTY;
        while (root.size() < sites.count()) {
            int first = root.size();
            BoxTree tree = new BoxTree(sites, Math.min(sites.count(), Math.max(FIRST_BAND, 2 * first)));
            Band band = new Band(
                    tree,
                    () -> new Conditioner(tree, order, kernel.copy(), nugget, rule.fromRank(first)),
                    first,
                    slots);
            root = root.extended(band, tree.count());
            survey.inspect(root, first, sites, slots);
            if (survey.correlationError() > rule.limit()) {
                return Optional.empty();
            }
        }
        int[] slotOfPoint =
                Arrays.stream(order.ranks()).map(rank -> slots[rank]).toArray();
        return Optional.of(new NeighbourFactor(root, slotOfPoint, survey));
    }

    /** The largest difference from the kernel that was found in any entry. */
    public double correlationError() {
        return correlationError;
    }

    /** The largest difference from 1 that was found in any sd. */
    public double sdError() {
        return sdError;
    }

    /** The mean number of a point's neighbours. */
    public double neighbours() {
        return (double) root.bands().stream().mapToLong(Band::links).sum() / root.size();
    }

    /** With one work vector. */
    public long bytes() {
        return root.bands().stream().mapToLong(Band::bytes).sum()
                + (long) Integer.BYTES * slots.length
                + (long) Double.BYTES * root.size();
    }

    public double[] newWork() {
        return new double[root.size()];
    }

    public void draw(RandomGenerator random, double[] work, double[] result) {
        for (int slot = 0; slot < work.length; slot++) {
            work[slot] = random.nextGaussian();
        }
        root.colour(work);
        read(work, result);
    }

    public void apply(double[] vector, double[] work, double[] result) {
        Arrays.fill(work, 0);
        for (int point = 0; point < slots.length; point++) {
            work[slots[point]] += vector[point];
        }
        root.correlate(work);
        read(work, result);
    }

    private void read(double[] work, double[] result) {
        for (int point = 0; point < slots.length; point++) {
            result[point] = work[slots[point]];
        }
    }
}
