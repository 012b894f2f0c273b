package io.infgmc.prior;

import io.infgmc.error.BadInputException;
import io.infgmc.space.Points;
import java.util.Optional;

/**
 * A Matérn correlation function, with its axes and the way to compute it, for {@link Priors#of}. Immutable.
 *
 * <pre>{@code CorrelationFunction.matern(1.5, 400, 150).turned(30)}</pre>
 */
public final class CorrelationFunction {
    /** Beyond this a dense product takes longer than a solve on the same mesh. */
    private static final int MAX_DENSE_VERTICES = 1000;

    private static final int EXACT_IF_POSSIBLE = -1;

    private final double smoothness;
    private final double[] lengths;
    private final double degrees;
    private final int neighbours;

    private CorrelationFunction(double smoothness, double[] lengths, double degrees, int neighbours) {
        this.smoothness = smoothness;
        this.lengths = lengths;
        this.degrees = degrees;
        this.neighbours = neighbours;
    }

    /** exp(-r), where r is the distance once each axis is divided by its length. */
    public static CorrelationFunction exponential(double... lengths) {
        return matern(0.5, lengths);
    }

    /**
     * 2^(1-ν) / Γ(ν) z^ν K_ν(z), where z = √(2ν) r.
     *
     * @param smoothness ν; infinity gives exp(-r²/2)
     * @param lengths one for all axes, or one for each
     */
    public static CorrelationFunction matern(double smoothness, double... lengths) {
        if (!(smoothness >= Matern.MIN_SMOOTHNESS)) {
            throw new BadInputException("The prior's smoothness is " + smoothness + ". Give at least "
                    + Matern.MIN_SMOOTHNESS + "; 0.5 is the exponential correlation function.");
        }
        return new CorrelationFunction(smoothness, lengths.clone(), 0, EXACT_IF_POSSIBLE);
    }

    /** With the axis of the first length this many degrees anticlockwise from x. In 3-D the axes turn about z. */
    public CorrelationFunction turned(double angle) {
        if (!Double.isFinite(angle)) {
            throw new BadInputException("The prior's angle is " + angle + ". Give a finite number of degrees.");
        }
        return new CorrelationFunction(smoothness, lengths, angle, neighbours);
    }

    /** Approximated on any number of nodes, with as many neighbours as the usual tolerance needs. */
    public CorrelationFunction withNeighbours() {
        return new CorrelationFunction(smoothness, lengths, degrees, NeighbourCorrelation.AS_NEEDED);
    }

    /** Approximated with this many neighbours for each node, whatever {@link GaussianPrior#approximation} then says. */
    public CorrelationFunction withNeighbours(int count) {
        if (count < 1 || count > Priors.MAX_NEIGHBOURS) {
            throw new BadInputException("The prior has " + count + " neighbours for each node. Give 1 to "
                    + Priors.MAX_NEIGHBOURS + "; 30 is usual.");
        }
        return new CorrelationFunction(smoothness, lengths, degrees, count);
    }

    Correlation on(Points nodes) {
        Frame frame = Frame.of(nodes.axes(), lengths, degrees);
        if (neighbours != EXACT_IF_POSSIBLE) {
            return NeighbourCorrelation.of(scatter(nodes, frame), neighbours);
        }
        Optional<Lattice> lattice = frame.isTurned() ? Optional.empty() : Lattice.of(nodes, frame.lengths());
        if (lattice.isPresent()) {
            return LatticeCorrelation.of(lattice.get(), smoothness);
        }
        ScatteredCorrelation exact = scatter(nodes, frame);
        if (nodes.count() > Priors.MAX_DENSE_NODES) {
            return NeighbourCorrelation.of(exact, NeighbourCorrelation.AS_NEEDED);
        }
        if (nodes.mesh().isPresent() && nodes.count() > MAX_DENSE_VERTICES) {
            return NeighbourCorrelation.attempt(exact, NeighbourCorrelation.AS_NEEDED)
                    .orElse(exact);
        }
        return exact;
    }

    private ScatteredCorrelation scatter(Points nodes, Frame frame) {
        if (nodes.count() > Priors.MAX_SCATTERED_NODES) {
            throw new BadInputException("The prior has " + nodes.count() + " nodes, and may have at most "
                    + Priors.MAX_SCATTERED_NODES + " unless they are a uniform grid on a line or in a plane, listed row"
                    + " by row, with no angle and no neighbours. Use fewer nodes, or such a grid.");
        }
        return new ScatteredCorrelation(frame.coordinates(nodes), smoothness);
    }
}
