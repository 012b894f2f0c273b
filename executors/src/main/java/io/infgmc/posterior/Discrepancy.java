package io.infgmc.posterior;

import io.infgmc.error.NumericalFailure;
import io.infgmc.linalg.Dense;
import io.infgmc.problem.Problem;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * How a model and its coarse model differ at some fields.
 *
 * @param exact the model's predictions at each field
 * @param coarse the coarse model's
 * @param slopeSums for each output, the differences of the two gradients, summed over the fields; or none
 */
public record Discrepancy(double[][] exact, double[][] coarse, double[][] slopeSums) implements Serializable {
    /** With more outputs, the slopes would cost a leapfrog step about what the coarse model saves. */
    private static final int MOST_SLOPES = 64;

    /**
     * Solves both models at each field.
     *
     * @throws NumericalFailure if either has no answer at one
     */
    public static Discrepancy at(Target target, List<double[]> fields) {
        return at(target, fields, true);
    }

    /** The same, with or without the slopes, which take two adjoint solves for each output. */
    public static Discrepancy at(Target target, List<double[]> fields, boolean withSlopes) {
        int outputs = target.problem().model().outputs();
        double[][] units = new double[withSlopes ? slopes(target.problem()) : 0][outputs];
        for (int k = 0; k < units.length; k++) {
            units[k][k] = 1;
        }
        double[][] slopeSums = new double[units.length][target.dimension()];
        List<double[]> exact = new ArrayList<>();
        List<double[]> coarse = new ArrayList<>();
        for (double[] field : fields) {
            exact.add(addSlopes(1, target.solve(field), units, slopeSums));
            coarse.add(addSlopes(-1, target.coarse().solve(field), units, slopeSums));
        }
        return new Discrepancy(exact.toArray(double[][]::new), coarse.toArray(double[][]::new), slopeSums);
    }

    /** How many outputs have their slopes corrected: all, or none. */
    public static int slopes(Problem problem) {
        int outputs = problem.model().outputs();
        return outputs <= MOST_SLOPES ? outputs : 0;
    }

    /** Returns the predictions. */
    private static double[] addSlopes(int sign, Solution solution, double[][] units, double[][] sums) {
        if (units.length > 0) {
            add(sign, solution.adjoint(units), sums);
        }
        return solution.state().predicted();
    }

    private static void add(double factor, double[][] rows, double[][] sums) {
        for (int k = 0; k < rows.length; k++) {
            Dense.addScaled(factor, rows[k], sums[k]);
        }
    }

    /** The discrepancy at these fields and then the other's. */
    public Discrepancy plus(Discrepancy other) {
        double[][] sums = Stream.of(slopeSums).map(double[]::clone).toArray(double[][]::new);
        add(1, other.slopeSums, sums);
        return new Discrepancy(joined(exact, other.exact), joined(coarse, other.coarse), sums);
    }

    private static double[][] joined(double[][] first, double[][] second) {
        return Stream.concat(Stream.of(first), Stream.of(second)).toArray(double[][]::new);
    }

    /** The correction with the mean slopes, which leaves no mean error at these, the same fields. */
    public Correction correction(List<double[]> fields) {
        double share = 1.0 / fields.size();
        double[][] slopes = new double[slopeSums.length][fields.get(0).length];
        add(share, slopeSums, slopes);
        double[] offset = new double[exact[0].length];
        for (int k = 0; k < fields.size(); k++) {
            Dense.addScaled(share, exact[k], offset);
            Dense.addScaled(-share, coarse[k], offset);
            Dense.addScaled(-share, Dense.project(slopes, fields.get(k)), offset);
        }
        return new Correction(offset, slopes);
    }

    /** The share of moves between two or more fields that the model would accept, if the corrected one accepted all. */
    public double acceptance(Problem problem, List<double[]> fields, Correction correction, double temperature) {
        double[] errors = new double[fields.size()];
        Arrays.setAll(
                errors, k -> problem.misfit(exact[k]) - problem.misfit(correction.applied(fields.get(k), coarse[k])));
        double sum = 0;
        for (int i = 0; i < errors.length; i++) {
            for (int j = 0; j < i; j++) {
                // The acceptance of a move from i to j plus that of its reverse; one of the two is always 1.
                sum += 1 + Math.exp(-temperature * Math.abs(errors[i] - errors[j]));
            }
        }
        return sum / (errors.length * (errors.length - 1.0));
    }
}
