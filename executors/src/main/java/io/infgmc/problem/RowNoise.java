package io.infgmc.problem;

import io.infgmc.linalg.DenseCholesky;
import io.infgmc.problem.noise.Correlated;
import io.infgmc.problem.noise.Independent;
import io.infgmc.problem.noise.NoiseLevels;
import io.infgmc.problem.noise.NoiseShape;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** The noise of the data, row by row. A <em>scaled</em> residual is one over its row's sd. */
public final class RowNoise {
    /**
     * One row's noise, given that of all other fitted rows.
     *
     * @param weights of the scaled residuals of all rows, whose sum is this row's surprise, of unit scale; none if the
     *     rows are independent, and it is the row's own
     * @param share of the row's sd that is left
     */
    public record Given(double[] weights, double share) {}

    private final Observations data;
    private final int[] fitted;

    public RowNoise(Observations data) {
        this.data = data;
        fitted = data.rows(Role.FIT);
    }

    /** The law of one scaled residual alone. */
    public NoiseShape law() {
        return isCorrelated() ? new Independent() : data.shape();
    }

    public boolean isCorrelated() {
        return data.shape() instanceof Correlated;
    }

    public NoiseLevels levels() {
        return data.levels();
    }

    /** Of a row that is no forecast. */
    public Given given(int row) {
        Optional<DenseCholesky> ofFitted = factor(data.fittedShape());
        if (ofFitted.isEmpty()) {
            return new Given(new double[0], 1);
        }
        double[] weights = new double[data.count()];
        int place = Arrays.binarySearch(fitted, row);
        if (place >= 0) {
            double[] unit = new double[fitted.length];
            unit[place] = 1;
            double[] precisions = ofFitted.get().solve(unit);
            double share = 1 / Math.sqrt(precisions[place]);
            IntStream.range(0, fitted.length).forEach(k -> weights[fitted[k]] = share * precisions[k]);
            return new Given(weights, share);
        }
        double[] withAll = factor(data.shape()).orElseThrow().multiply(Arrays.copyOf(mixing(row), data.count()));
        double[] whitened =
                whitened(IntStream.of(fitted).mapToDouble(k -> withAll[k]).toArray());
        double share =
                Math.sqrt(1 - Arrays.stream(whitened).map(part -> part * part).sum());
        double[] slopes = whitenedTranspose(whitened);
        IntStream.range(0, fitted.length).forEach(k -> weights[fitted[k]] = -slopes[k] / share);
        weights[row] = 1 / share;
        return new Given(weights, share);
    }

    /** A correlated row's scaled noise, as the weights of one independent normal for each row up to it. */
    public double[] mixing(int row) {
        return factor(data.shape()).orElseThrow().row(row);
    }

    /** Makes the scaled residuals of the fitted rows uncorrelated. It may return its argument. */
    public double[] whitened(double[] scaled) {
        return factor(data.fittedShape()).map(root -> root.solveLower(scaled)).orElse(scaled);
    }

    /** The transpose of {@link #whitened}. */
    public double[] whitenedTranspose(double[] vector) {
        return factor(data.fittedShape()).map(root -> root.solveUpper(vector)).orElse(vector);
    }

    private static Optional<DenseCholesky> factor(NoiseShape shape) {
        return shape instanceof Correlated correlated ? Optional.of(correlated.factor()) : Optional.empty();
    }
}
