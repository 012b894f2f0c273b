package io.infgmc.prior.cosine;

import io.infgmc.error.BadInputException;
import io.infgmc.prior.Covariance;
import io.infgmc.prior.GaussianPrior;
import io.infgmc.space.Grid;
import io.infgmc.space.Points;
import java.util.Arrays;

/**
 * The prior whose covariance is proportional to (1 - ℓx² ∂²/∂x² - ℓy² ∂²/∂y²)⁻² on a grid's rectangle, with zero normal
 * derivative on its sides.
 *
 * <p>A draw is mean + Σ w(a, b) v(a, b) X_a(x) Y_b(y) with v white and as many modes on each axis as grid lines. X_0 = 1
 * and X_a = √2 cos(a π x / Lx); w(a, b) is proportional to 1 / (1 + (ℓx a π / Lx)² + (ℓy b π / Ly)²), with Σ w² = sd².
 * So sd² is the variance averaged over the rectangle; it is higher near the sides. The lines may be unevenly spaced.
 */
public final class CosinePrior implements GaussianPrior {
    private static final long serialVersionUID = 1;

    private final Grid grid;
    private final double mean;
    private final double sd;
    private final double lengthX;
    private final double lengthY;

    private CosinePrior(Grid grid, double mean, double sd, double lengthX, double lengthY) {
        this.grid = grid;
        this.mean = mean;
        this.sd = sd;
        this.lengthX = lengthX;
        this.lengthY = lengthY;
    }

    /** The prior on the nodes of a grid, with a correlation length for each axis. */
    public static CosinePrior of(Points nodes, double mean, double sd, double lengthX, double lengthY) {
        Grid grid = nodes.grid()
                .orElseThrow(() -> new BadInputException("The cosine prior needs a model whose nodes form a grid in the"
                        + " plane. For scattered nodes choose the matern or exponential prior."));
        if (!Double.isFinite(mean)) {
            throw new BadInputException("The prior's mean is " + mean + ". Give a finite number.");
        }
        requirePositive("sd", sd);
        requirePositive("length along x", lengthX);
        requirePositive("length along y", lengthY);
        return new CosinePrior(grid, mean, sd, lengthX, lengthY);
    }

    private static void requirePositive(String name, double value) {
        if (!Double.isFinite(value) || value <= 0) {
            throw new BadInputException("The prior's " + name + " is " + value + ". Give a positive, finite number.");
        }
    }

    @Override
    public double[] mean() {
        double[] values = new double[dimension()];
        Arrays.fill(values, mean);
        return values;
    }

    @Override
    public int dimension() {
        return grid.x().length * grid.y().length;
    }

    @Override
    public long bytes() {
        long columns = grid.x().length;
        long rows = grid.y().length;
        return Double.BYTES * (2 * columns * columns + 2 * rows * rows + 4 * columns * rows);
    }

    @Override
    public double[] variances() {
        return series().variances();
    }

    @Override
    public Covariance open() {
        return series();
    }

    private CosineCovariance series() {
        CosineAxis x = CosineAxis.of(grid.x(), grid.xEdges());
        CosineAxis y = CosineAxis.of(grid.y(), grid.yEdges());
        double[][] weights = new double[grid.y().length][grid.x().length];
        double squares = 0;
        for (int b = 0; b < weights.length; b++) {
            for (int a = 0; a < weights[b].length; a++) {
                double alongX = lengthX * x.waveNumbers()[a];
                double alongY = lengthY * y.waveNumbers()[b];
                weights[b][a] = 1 / (1 + alongX * alongX + alongY * alongY);
                squares += weights[b][a] * weights[b][a];
            }
        }
        double scale = sd / Math.sqrt(squares);
        for (double[] row : weights) {
            Arrays.setAll(row, a -> scale * row[a]);
        }
        return new CosineCovariance(x, y, weights);
    }
}
