package io.infgmc.driver.ensemble;

import io.infgmc.linalg.Dense;
import io.infgmc.linalg.SymmetricEigen;
import io.infgmc.problem.FisherRoot;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.problem.Role;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The members' residuals in the fitted rows, whitened so that the noise is standard normal. */
final class Residuals {
    /** Weaker directions are the rounding of a Gram matrix. */
    private static final double LEAST_EIGENVALUE = 1e-13;

    private final double[] eigenvalues;
    private final double[][] directions;
    private final double[] offsets;
    private final int members;
    private final double[][] centred;

    /** From each member's whitened residuals. */
    Residuals(double[][] byMember) {
        members = byMember.length;
        int rows = byMember[0].length;
        double[] mean = new double[rows];
        for (double[] member : byMember) {
            Dense.addScaled(1.0 / members, member, mean);
        }
        centred = Arrays.stream(byMember).map(double[]::clone).toArray(double[][]::new);
        for (double[] member : centred) {
            Dense.addScaled(-1, mean, member);
        }
        boolean fewRows = rows < members;
        double[][] columns = fewRows ? transposed(centred) : centred;
        SymmetricEigen eigen = SymmetricEigen.of(Dense.innerProducts(columns, columns));
        double least = LEAST_EIGENVALUE * eigen.values()[0];
        eigenvalues =
                Arrays.stream(eigen.values()).filter(value -> value > least).toArray();
        double[][] vectors = Arrays.copyOf(eigen.vectors(), eigenvalues.length);
        directions = fewRows ? normalised(Dense.multiply(columns, vectors)) : vectors;
        offsets = Dense.project(directions, Dense.project(centred, mean));
    }

    /** Each member's, from its outputs. */
    static double[][] whitened(Problem problem, List<double[]> outputs) {
        Observations data = problem.observations().orElseThrow();
        FisherRoot root = problem.likelihood().fisherRoot().orElseThrow();
        int[] fitted = data.rows(Role.FIT);
        return outputs.stream()
                .map(predicted -> {
                    double[] differences = new double[predicted.length];
                    IntStream.of(fitted).forEach(row -> differences[row] = predicted[row] - data.value(row));
                    double[] whitened = root.times(differences);
                    return IntStream.of(fitted)
                            .mapToDouble(row -> whitened[row])
                            .toArray();
                })
                .toArray(double[][]::new);
    }

    int members() {
        return members;
    }

    /** The squared singular values of the centred residuals, largest first. */
    double[] eigenvalues() {
        return eigenvalues;
    }

    /** Their singular vectors, each with one entry for each member. */
    double[][] directions() {
        return directions;
    }

    /** A member's residual along a direction, times that direction's singular value. */
    double along(int direction, int member) {
        return eigenvalues[direction] * directions[direction][member] + offsets[direction];
    }

    /** The coordinates of some vectors of the data's space, along the left singular vectors. */
    double[][] alongDirections(double[][] vectors) {
        return Dense.innerProducts(normalised(Dense.multiply(centred, directions)), vectors);
    }

    /** How many directions the data would tell more of than these members do. */
    double informedDirections() {
        return Arrays.stream(eigenvalues)
                .map(value -> value / (value + members - 1))
                .sum();
    }

    private static double[][] transposed(double[][] matrix) {
        double[][] result = new double[matrix[0].length][matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < result.length; j++) {
                result[j][i] = matrix[i][j];
            }
        }
        return result;
    }

    private static double[][] normalised(double[][] vectors) {
        for (double[] vector : vectors) {
            double length = Math.sqrt(Dense.dot(vector, vector));
            Arrays.setAll(vector, i -> vector[i] / length);
        }
        return vectors;
    }
}
