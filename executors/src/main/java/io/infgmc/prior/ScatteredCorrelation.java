package io.infgmc.prior;

import io.infgmc.error.BadInputException;
import java.util.Arrays;

/** A Matérn correlation on any points. Only the points travel; each JVM factorises the matrix once. */
final class ScatteredCorrelation implements Correlation {
    private static final long serialVersionUID = 1;
    private static final SoftCache<ScatteredCorrelation, DenseFactor> FACTORS =
            new SoftCache<>(ScatteredCorrelation::factor);

    /** By axis and node, in lengths from the first node. */
    private final double[][] coordinates;

    private final double smoothness;

    ScatteredCorrelation(double[][] coordinates, double smoothness) {
        this.coordinates = coordinates;
        this.smoothness = smoothness;
    }

    double[][] coordinates() {
        return coordinates;
    }

    double smoothness() {
        return smoothness;
    }

    /** That of a factor of full rank, so that the answer needs no factorisation. */
    @Override
    public long bytes() {
        long nodes = coordinates[0].length;
        return Double.BYTES * nodes * ((nodes + 1) / 2 + 6);
    }

    @Override
    public Covariance open() {
        return FACTORS.get(this).open();
    }

    private DenseFactor factor() {
        Matern matern = new Matern(smoothness);
        double[][] lower = new double[coordinates[0].length][];
        for (int i = 0; i < lower.length; i++) {
            lower[i] = new double[i + 1];
            for (int j = 0; j <= i; j++) {
                lower[i][j] = matern.correlation(distance(i, j));
            }
        }
        return PivotedCholesky.factor(lower)
                .orElseThrow(() -> new BadInputException("Rounding makes the prior's matrix indefinite on these nodes."
                        + " Use a shorter length or a lower smoothness."));
    }

    private double distance(int i, int j) {
        double sum = 0;
        for (double[] axis : coordinates) {
            sum += (axis[i] - axis[j]) * (axis[i] - axis[j]);
        }
        return Math.sqrt(sum);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof ScatteredCorrelation that
                && smoothness == that.smoothness
                && Arrays.deepEquals(coordinates, that.coordinates);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.deepHashCode(coordinates) + Double.hashCode(smoothness);
    }
}
