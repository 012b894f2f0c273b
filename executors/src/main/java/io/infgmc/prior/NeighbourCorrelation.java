package io.infgmc.prior;

import io.infgmc.error.BadInputException;
import io.infgmc.prior.neighbours.NeighbourFactor;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/** Vecchia's approximation of a Matérn correlation. Only the points travel; each JVM makes the same factor once. */
record NeighbourCorrelation(Request request, Approximation measured, long bytes) implements Correlation {
    static final int AS_NEEDED = 0;

    private static final double PLANE_TOLERANCE = 0.01;
    private static final double SPACE_TOLERANCE = 0.06;

    /** Of a factor with a given number of neighbours, which then takes 1 GiB. */
    private static final long MAX_ENTRIES = 1 << 27;

    private static final SoftCache<Request, Optional<NeighbourFactor>> FACTORS = new SoftCache<>(Request::factor);

    record Request(ScatteredCorrelation exact, int neighbours) implements Serializable {
        double tolerance() {
            long spanned = Arrays.stream(exact.coordinates())
                    .filter(axis -> Arrays.stream(axis).anyMatch(offset -> offset != 0))
                    .count();
            return spanned < 3 ? PLANE_TOLERANCE : SPACE_TOLERANCE;
        }

        /** Without it a smooth function gives large weights, which magnify the errors of the coarser points. */
        private double nugget() {
            return exact.smoothness() <= 3 ? 1e-10 : exact.smoothness() <= 8 ? 1e-6 : 1e-4;
        }

        private Optional<NeighbourFactor> factor() {
            DoubleUnaryOperator kernel = Matern.portable(exact.smoothness());
            return neighbours == AS_NEEDED
                    ? NeighbourFactor.within(exact.coordinates(), kernel, nugget(), tolerance())
                    : Optional.of(NeighbourFactor.withNeighbours(exact.coordinates(), kernel, nugget(), neighbours));
        }
    }

    static Correlation of(ScatteredCorrelation exact, int neighbours) {
        int nodes = exact.coordinates()[0].length;
        if ((long) nodes * neighbours > MAX_ENTRIES) {
            throw new BadInputException("The prior's " + nodes + " nodes with " + neighbours + " neighbours each would"
                    + " take more than 1 GiB. Give at most " + MAX_ENTRIES / nodes + " neighbours.");
        }
        return attempt(exact, neighbours)
                .orElseThrow(() -> new BadInputException("On these " + nodes + " nodes, no affordable number of"
                        + " neighbours keeps the prior's correlations within "
                        + new Request(exact, neighbours).tolerance()
                        + " of a function of smoothness " + exact.smoothness()
                        + ". Take a smoothness nearer 1, or accept a"
                        + " larger error by setting prior.neighbours, say to 60: `check` then reports it."));
    }

    /** Makes the factor at once, so that its error is known before a run starts. Empty if it misses the tolerance. */
    static Optional<Correlation> attempt(ScatteredCorrelation exact, int neighbours) {
        Request request = new Request(exact, neighbours);
        return FACTORS.get(request)
                .map(factor -> new NeighbourCorrelation(
                        request,
                        new Approximation(
                                factor.neighbours(), factor.correlationError(), factor.sdError(), request.tolerance()),
                        factor.bytes()
                                + (long) Double.BYTES * exact.coordinates().length * exact.coordinates()[0].length));
    }

    @Override
    public Optional<Approximation> approximation() {
        return Optional.of(measured);
    }

    @Override
    public Covariance open() {
        return new Operator(FACTORS.get(request));
    }

    private static final class Operator implements Covariance {
        /** The very object that the cache refers to, which it then keeps for other threads however short memory is. */
        private final Optional<NeighbourFactor> shared;

        private final double[] work;

        Operator(Optional<NeighbourFactor> shared) {
            this.shared = shared;
            this.work = shared.orElseThrow().newWork();
        }

        @Override
        public void draw(RandomGenerator random, double[] result) {
            shared.orElseThrow().draw(random, work, result);
        }

        @Override
        public void apply(double[] vector, double[] result) {
            shared.orElseThrow().apply(vector, work, result);
        }
    }
}
