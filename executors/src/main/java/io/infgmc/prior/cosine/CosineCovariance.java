package io.infgmc.prior.cosine;

import io.infgmc.linalg.Dense;
import io.infgmc.prior.Covariance;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Sums a cosine series one axis at a time. Uneven grid lines rule out a fast transform. */
final class CosineCovariance implements Covariance {
    private final CosineAxis x;
    private final CosineAxis y;
    private final double[][] weights;
    private final double[][] table;
    private final double[][] halfway;

    CosineCovariance(CosineAxis x, CosineAxis y, double[][] weights) {
        this.x = x;
        this.y = y;
        this.weights = weights;
        table = new double[weights.length][weights[0].length];
        halfway = new double[weights.length][weights[0].length];
    }

    @Override
    public void draw(RandomGenerator random, double[] result) {
        for (int b = 0; b < table.length; b++) {
            for (int a = 0; a < table[b].length; a++) {
                table[b][a] = weights[b][a] * random.nextGaussian();
            }
        }
        sumSeries(result);
    }

    @Override
    public void apply(double[] vector, double[] result) {
        for (int j = 0; j < table.length; j++) {
            System.arraycopy(vector, j * table[j].length, table[j], 0, table[j].length);
        }
        transform(y.byMode(), x.byLine());
        for (int b = 0; b < table.length; b++) {
            for (int a = 0; a < table[b].length; a++) {
                table[b][a] *= weights[b][a] * weights[b][a];
            }
        }
        sumSeries(result);
    }

    double[] variances() {
        double[][] alongX = Dense.multiply(squared(x.byMode()), squared(weights));
        return Arrays.stream(Dense.multiply(alongX, squared(y.byLine())))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private static double[][] squared(double[][] matrix) {
        return Arrays.stream(matrix)
                .map(row -> Arrays.stream(row).map(entry -> entry * entry).toArray())
                .toArray(double[][]::new);
    }

    private void sumSeries(double[] result) {
        transform(y.byLine(), x.byMode());
        for (int j = 0; j < table.length; j++) {
            System.arraycopy(table[j], 0, result, j * table[j].length, table[j].length);
        }
    }

    /** {@code table = left · table · right}, each given by its rows. */
    private void transform(double[][] left, double[][] right) {
        for (int j = 0; j < table.length; j++) {
            Arrays.fill(halfway[j], 0);
            Dense.addCombination(right, table[j], halfway[j]);
        }
        for (int j = 0; j < table.length; j++) {
            Arrays.fill(table[j], 0);
            Dense.addCombination(halfway, left[j], table[j]);
        }
    }
}
