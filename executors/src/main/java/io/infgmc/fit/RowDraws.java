package io.infgmc.fit;

import io.infgmc.linalg.Dense;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.problem.RowNoise;
import io.infgmc.problem.noise.NoiseLevels;
import io.infgmc.random.RandomStream;
import io.infgmc.store.DrawStore;
import io.infgmc.store.Variable;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Reads the draws of a few rows of the data. Each array that it gives has one chain after the other. */
final class RowDraws {
    private final DrawStore store;
    private final int draws;
    private final int allDraws;
    private final Observations data;
    private final RowNoise noise;

    /** The most columns that are read at once. */
    private final int span;

    /** What multiplies the sds, as [level][draw]. */
    private final double[][] factors;

    RowDraws(Problem problem, DrawStore store, int draws, int span) throws IOException {
        this.store = store;
        this.draws = draws;
        this.span = span;
        allDraws = store.layout().chains() * draws;
        data = problem.observations().orElseThrow();
        noise = new RowNoise(data);
        NoiseLevels levels = noise.levels().of(new int[0]);
        int end = store.layout().unknowns().size();
        double[][] numbers = read(
                Variable.UNKNOWNS,
                IntStream.range(end - levels.unknowns().size(), end).toArray());
        factors = new double[levels.count()][allDraws];
        for (int s = 0; s < allDraws && factors.length > 0; s++) {
            int draw = s;
            double[] logs = levels.appendedTo(
                    new double[0],
                    Arrays.stream(numbers).mapToDouble(number -> number[draw]).toArray());
            IntStream.range(0, logs.length).forEach(level -> factors[level][draw] = Math.exp(logs[level]));
        }
    }

    /** Of some rows, which ascend. */
    double[][] predictions(int[] rows) throws IOException {
        return read(Variable.PREDICTED, rows);
    }

    private double[][] read(Variable variable, int[] columns) throws IOException {
        double[][] result = new double[columns.length][allDraws];
        for (int first = 0, end = 0; first < columns.length; first = end) {
            while (end < columns.length && columns[end] < columns[first] + span) {
                end++;
            }
            double[][][] read = store.readColumns(variable, columns[first], columns[end - 1] + 1, draws);
            for (int k = first; k < end; k++) {
                double[][] chains = read[columns[k] - columns[first]];
                for (int chain = 0; chain < chains.length; chain++) {
                    System.arraycopy(chains[chain], 0, result[k], chain * draws, draws);
                }
            }
        }
        return result;
    }

    double[] sds(int row) {
        double[] sds = new double[allDraws];
        int level = noise.levels().levelOf(row);
        for (int s = 0; s < allDraws; s++) {
            sds[s] = data.sd(row) * (level == NoiseLevels.KNOWN ? 1 : factors[level][s]);
        }
        return sds;
    }

    /** The datum less each prediction, over its sd. */
    double[] scaledResiduals(int row, double[] predictions) {
        double[] residuals = sds(row);
        for (int s = 0; s < allDraws; s++) {
            residuals[s] = (data.value(row) - predictions[s]) / residuals[s];
        }
        return residuals;
    }

    /** Some weighted sums of the scaled residuals of all rows. */
    double[][] sums(double[][] weights) throws IOException {
        double[][] sums = new double[weights.length][allDraws];
        int[] needed = IntStream.range(0, data.count())
                .filter(row -> Arrays.stream(weights).anyMatch(own -> own[row] != 0))
                .toArray();
        for (int first = 0; first < needed.length; first += span) {
            int[] rows = Arrays.copyOfRange(needed, first, Math.min(needed.length, first + span));
            double[][] predictions = predictions(rows);
            for (int j = 0; j < rows.length; j++) {
                double[] residuals = scaledResiduals(rows[j], predictions[j]);
                for (int k = 0; k < weights.length; k++) {
                    Dense.addScaled(weights[k][rows[j]], residuals, sums[k]);
                }
            }
        }
        return sums;
    }

    /** New measurements. A forecast without an sd gets no noise. */
    double[][] replicates(int[] rows, double[][] predictions, long seed) {
        double[][] values = noise.isCorrelated()
                ? correlatedNoise(rows, seed)
                : IntStream.of(rows).mapToObj(row -> ownNoise(row, seed)).toArray(double[][]::new);
        for (int k = 0; k < rows.length; k++) {
            double[] sds = sds(rows[k]);
            for (int s = 0; s < allDraws; s++) {
                values[k][s] = predictions[k][s] + (Double.isNaN(sds[s]) ? 0 : sds[s] * values[k][s]);
            }
        }
        return values;
    }

    private double[][] correlatedNoise(int[] rows, long seed) {
        double[][] mixing = IntStream.of(rows).mapToObj(noise::mixing).toArray(double[][]::new);
        double[][] values = new double[rows.length][allDraws];
        for (int source = 0; source <= rows[rows.length - 1]; source++) {
            double[] own = ownNoise(source, seed);
            for (int k = 0; k < rows.length; k++) {
                if (source <= rows[k]) {
                    Dense.addScaled(mixing[k][source], own, values[k]);
                }
            }
        }
        return values;
    }

    /** Each row and chain has a stream, so a longer run begins with the noise of the shorter. */
    private double[] ownNoise(int row, long seed) {
        double[] values = new double[allDraws];
        for (int chain = 0; chain < store.layout().chains(); chain++) {
            double[] ofChain = noise.law().draw(RandomStream.REPLICATE.of(seed, chain, row), draws);
            System.arraycopy(ofChain, 0, values, chain * draws, draws);
        }
        return values;
    }
}
