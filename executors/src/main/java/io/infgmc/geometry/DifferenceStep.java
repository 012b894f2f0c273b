package io.infgmc.geometry;

import io.infgmc.error.NumericalFailure;
import io.infgmc.linalg.Dense;
import io.infgmc.posterior.Target;
import io.infgmc.random.RandomStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The step of finite differences that suits the noise in a model's own outputs, such as rounding in a text file or a
 * loose tolerance. The noise is read from a table of differences along one line, as in Moré and Wild (2011),
 * "Estimating computational noise".
 *
 * @param step in prior sds
 * @param noise of all outputs together: in noise sds of the data, or in units of a log likelihood
 * @param solves what it took to find them
 */
public record DifferenceStep(double step, double noise, long solves) implements Serializable {
    private static final int POINTS = 7;

    /** Differences of this order hold little of a smooth function, and 70 times the variance of its noise. */
    private static final int NOISE_ORDER = 4;

    private static final double NOISE_GAIN = 70;

    /** Spacings rise tenfold, from the least step to below this. */
    private static final double WIDEST_SPACING = 0.2;

    private static final double LARGEST_STEP = 0.5;

    /**
     * The error that noise may leave in the Hessian's root, over all directions. Where that is 1, data and prior weigh
     * alike.
     */
    private static final double TOLERATED = 0.1;

    /** Lines from prior draws that are tried where the model fails on the one from the prior mean. */
    private static final int MOST_LINES = 5;

    /** The geometry's own step, unless noise would swamp its differences. */
    public static DifferenceStep of(Target target, LocalGeometry local) {
        double least = local.differenceStep();
        long seed = local.seed();
        int directions = local.directions().count(target.problem());
        long before = target.solves();
        target.anchor(target.problem().prior().mean());
        for (int line = 0; line < MOST_LINES; line++) {
            double[] start = target.field(
                    line == 0
                            ? new double[target.dimension()]
                            : target.drawNoise(RandomStream.NOISE.of(seed, line, 0)));
            try {
                DifferenceStep found =
                        along(target, start, target.drawNoise(RandomStream.NOISE.of(seed, line, 1)), least, directions);
                return new DifferenceStep(found.step, found.noise, target.solves() - before);
            } catch (NumericalFailure e) {
                // The next line may lie where the model has answers.
            }
        }
        return new DifferenceStep(least, Double.NaN, target.solves() - before);
    }

    private static DifferenceStep along(
            Target target, double[] start, double[] direction, double least, int directions) {
        // A Jacobian takes first differences, and the Hessian of a log likelihood second ones.
        int order = target.problem().likelihood().fisherRoot().isPresent() ? 1 : 2;
        List<double[][]> tables = new ArrayList<>();
        double spacing = least;
        while (true) {
            double[][] table = table(target, start, direction, spacing);
            tables.add(table);
            double noise = noise(tables);
            double enough = Math.pow(2 * noise * Math.sqrt(directions) / TOLERATED, 1.0 / order);
            if (enough <= least && Arrays.stream(table).allMatch(DifferenceStep::moves)) {
                return new DifferenceStep(least, noise, 0);
            }
            if (10 * spacing > WIDEST_SPACING) {
                // Past this step, the model's own bending would cost more than the noise does.
                double bending = length(table, order + 1) / Math.pow(spacing, order + 1);
                double balanced = bending > 0 ? Math.pow(4 * noise / bending, 1.0 / (order + 1)) : LARGEST_STEP;
                return new DifferenceStep(
                        Math.max(least, Math.min(LARGEST_STEP, Math.min(enough, balanced))), noise, 0);
            }
            spacing *= 10;
        }
    }

    /** For each output, its values at equally spaced points, in units of the data's noise. */
    private static double[][] table(Target target, double[] start, double[] direction, double spacing) {
        double[][] table = new double[target.problem().model().outputs()][POINTS];
        for (int point = 0; point < POINTS; point++) {
            double[] field = start.clone();
            Dense.addScaled(point * spacing, direction, field);
            double[] predicted = target.solve(field).state().predicted();
            double[] scaled = target.problem()
                    .likelihood()
                    .fisherRoot()
                    .map(fisher -> fisher.times(predicted))
                    .orElse(predicted);
            for (int output = 0; output < table.length; output++) {
                table[output][point] = scaled[output];
            }
        }
        return table;
    }

    /** A rounded output stands still over short steps, and shows its noise only at the first spacing that moves it. */
    private static double noise(List<double[][]> tables) {
        double[][] widest = tables.get(tables.size() - 1);
        double[][] telling = new double[widest.length][];
        Arrays.setAll(
                telling,
                output -> tables.stream()
                        .map(table -> table[output])
                        .filter(DifferenceStep::moves)
                        .findFirst()
                        .orElse(widest[output]));
        // Rounded values can lie on a line by chance, which would hide their noise at one spacing.
        double first = length(tables.get(0), NOISE_ORDER);
        return Math.max(first, length(telling, NOISE_ORDER)) / Math.sqrt(NOISE_GAIN);
    }

    private static boolean moves(double[] values) {
        return IntStream.range(1, values.length).allMatch(k -> values[k] != values[k - 1]);
    }

    /** The root of the sum, over outputs, of the mean squared difference of an order. */
    private static double length(double[][] table, int order) {
        double sum = 0;
        for (double[] values : table) {
            double[] differences = values;
            for (int k = 0; k < order; k++) {
                double[] lower = differences;
                differences = new double[lower.length - 1];
                Arrays.setAll(differences, i -> lower[i + 1] - lower[i]);
            }
            sum += Dense.dot(differences, differences) / differences.length;
        }
        return Math.sqrt(sum);
    }
}
