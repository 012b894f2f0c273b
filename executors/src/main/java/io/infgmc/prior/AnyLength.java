package io.infgmc.prior;

import io.infgmc.error.BadInputException;
import io.infgmc.error.NumericalFailure;
import io.infgmc.prior.neighbours.LengthFamily;
import io.infgmc.prior.neighbours.LengthRoot;
import io.infgmc.prior.pattern.Pattern;
import io.infgmc.space.Points;
import io.infgmc.unknown.Distribution;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A Matérn field of unit variance and any length. Only the points travel; each JVM makes the same root once. */
final class AnyLength implements Pattern {
    /** Up to here every node is conditioned on all earlier ones. */
    static final int MAX_EXACT_NODES = 128;

    static final int MAX_NODES = 300_000;

    /** Each thread then holds about 450 MB. */
    private static final int MAX_LINKS = 1 << 23;

    /** On average. A knot's work grows as the cube, and beyond this the knots of a few thousand nodes take minutes. */
    private static final int MAX_MEAN_NEIGHBOURS = 100;

    /** How far a log length may be from the median's. */
    private static final double REACH = 15;

    /** The 99% quantile of a standard normal. */
    private static final double PLAUSIBLE = 2.3263478740408408;

    /** A rule is first tried on this many of the coarsest nodes, where it fails cheaply. */
    private static final int TRIAL_NODES = 1024;

    private static final long serialVersionUID = 1;
    private static final SoftCache<LengthPlan, LengthFamily> FAMILIES = new SoftCache<>(LengthPlan::family);

    private final LengthPlan plan;
    private final double logMedian;
    private final long bytes;
    private final @Nullable Approximation measured;

    private AnyLength(LengthPlan plan, double median, @Nullable Approximation measured) {
        this.plan = plan;
        this.logMedian = StrictMath.log(median);
        this.bytes = FAMILIES.get(plan).bytes();
        this.measured = measured;
    }

    /** Chooses the neighbours at once, so that the error is known before a run starts. */
    static AnyLength of(Points nodes, double smoothness, Distribution length) {
        int count = nodes.count();
        if (count > MAX_NODES) {
            throw new BadInputException("The prior has " + count + " nodes, and may have at most " + MAX_NODES
                    + " if its length is unknown. Use fewer nodes, or give the length as a number.");
        }
        double median = length.requirePositive("the prior's length").median();
        ScatteredCorrelation points = new ScatteredCorrelation(
                Frame.of(nodes.axes(), new double[] {median}, 0).coordinates(nodes), smoothness);
        if (count <= MAX_EXACT_NODES) {
            return new AnyLength(new LengthPlan(points, 0, 0, LengthPlan.COMPLETE), median, null);
        }
        double low = Math.max(-REACH, StrictMath.log(length.value(-PLAUSIBLE) / median));
        double high = Math.min(REACH, StrictMath.log(length.value(PLAUSIBLE) / median));
        for (int rule = 0; ; rule++) {
            LengthPlan plan = new LengthPlan(points, low, high, rule);
            Optional<Approximation> measured = attempt(plan, count);
            if (measured.isPresent()) {
                return new AnyLength(plan, median, measured.get());
            }
            if (rule == LengthFamily.RULES - 1) {
                throw new BadInputException("On these " + count + " nodes, no affordable number of neighbours keeps"
                        + " the prior's correlations within " + plan.demand().tolerance() + " of a function of"
                        + " smoothness " + smoothness + " at all the lengths of " + length + ". Take a smoothness"
                        + " nearer 1, or narrow the length's distribution, or give the length as a number.");
            }
        }
    }

    /** Empty if the plan misses the tolerance. */
    private static Optional<Approximation> attempt(LengthPlan plan, int count) {
        if (count > 4 * TRIAL_NODES && measure(plan.coarsest(TRIAL_NODES), plan).isEmpty()) {
            return Optional.empty();
        }
        LengthFamily family = FAMILIES.get(plan);
        if (family.linkCount() > MAX_LINKS) {
            throw new BadInputException("With an unknown length, the prior's " + count + " nodes need "
                    + family.linkCount() + " neighbours in all, and memory allows " + MAX_LINKS + ". Use fewer nodes,"
                    + " or take a smoothness nearer 1, or give the length as a number.");
        }
        return measure(family, plan);
    }

    private static Optional<Approximation> measure(LengthFamily family, LengthPlan plan) {
        double neighbours = family.meanNeighbours();
        if (neighbours > MAX_MEAN_NEIGHBOURS) {
            return Optional.empty();
        }
        LengthFamily.Demand demand = plan.demand();
        double limit = demand.limit(plan.rule());
        LengthFamily.Errors errors = family.survey(demand, limit);
        return errors.correlation() <= limit
                ? Optional.of(new Approximation(neighbours, errors.correlation(), errors.sd(), demand.tolerance()))
                : Optional.empty();
    }

    /** The largest errors at some of the plausible lengths. Empty on so few nodes that all are within 10⁻⁴. */
    Optional<Approximation> approximation() {
        return Optional.ofNullable(measured);
    }

    @Override
    public long bytes() {
        return bytes;
    }

    @Override
    public Shaper open() {
        return new Open(FAMILIES.get(plan).newRoot(), logMedian);
    }

    private record Open(LengthRoot root, double logMedian) implements Shaper {
        @Override
        public Shape at(double[] latent, double logLength) {
            root.moveTo(offset(logLength));
            return new Field(root, latent);
        }

        @Override
        public double[] latentOf(double[] values, double logLength) {
            root.moveTo(offset(logLength));
            return root.whiten(values);
        }

        @Override
        public Carrier carrier(double[][] duals, double logLength) {
            root.moveTo(offset(logLength));
            double[][] byValues = root.byValues(duals);
            return (copies, otherLogLength) -> {
                root.moveTo(offset(otherLogLength));
                root.byLatent(byValues, copies);
            };
        }

        private double offset(double logLength) {
            if (!(Math.abs(logLength - logMedian) <= REACH)) {
                throw new NumericalFailure("The prior's length " + Math.exp(logLength) + " is too far from its median, "
                        + Math.exp(logMedian) + ".");
            }
            return logLength - logMedian;
        }
    }

    private static final class Field implements Shape {
        private final LengthRoot root;
        private final double[] latent;
        private final double[] values;

        Field(LengthRoot root, double[] latent) {
            this.root = root;
            this.latent = latent;
            this.values = root.colour(latent);
        }

        @Override
        public double[] values() {
            return values.clone();
        }

        @Override
        public double[] tangent(double[] direction, double logLengthChange) {
            return root.tangent(latent, values, direction, logLengthChange);
        }

        @Override
        public double[] adjoint(double[] weights) {
            return root.adjoint(latent, values, weights);
        }

        @Override
        public double[] lengthDrift(double[] dual) {
            return root.drift(dual);
        }
    }
}
