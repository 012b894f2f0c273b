package io.infgmc.model.linear;

import io.infgmc.error.BadInputException;
import io.infgmc.linalg.Dense;
import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import java.util.Arrays;

/** Predicts a matrix times the field. With a Gaussian prior its posterior is Gaussian, and known in closed form. */
public final class LinearModel implements ForwardModel {
    private static final long serialVersionUID = 1;

    private final double[][] rows;

    private LinearModel(double[][] rows) {
        this.rows = rows;
    }

    /** The model with a copy of these rows, one for each observation. */
    public static LinearModel of(double[][] rows) {
        if (rows.length == 0 || rows[0].length == 0) {
            throw new BadInputException("The matrix is empty. Give a row for each observation.");
        }
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].length != rows[0].length) {
                throw new BadInputException(
                        "Row " + (i + 1) + " of the matrix has " + rows[i].length + " entries, but the first has "
                                + rows[0].length + ". Give every row one entry for each node.");
            }
            if (!Arrays.stream(rows[i]).allMatch(Double::isFinite)) {
                throw new BadInputException(
                        "Row " + (i + 1) + " of the matrix has an entry that is not finite. Give finite numbers.");
            }
        }
        return new LinearModel(Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new));
    }

    @Override
    public int dimension() {
        return rows[0].length;
    }

    @Override
    public int outputs() {
        return rows.length;
    }

    @Override
    public boolean hasAdjoint() {
        return true;
    }

    @Override
    public boolean hasTangent() {
        return true;
    }

    @Override
    public Solver open() {
        return field -> new Product(rows, Dense.project(rows, field));
    }

    private record Product(double[][] rows, double[] predicted) implements Evaluation {
        @Override
        public void adjoint(double[][] weights, double[][] results) {
            for (int k = 0; k < weights.length; k++) {
                Arrays.fill(results[k], 0);
                Dense.addCombination(rows, weights[k], results[k]);
            }
        }

        @Override
        public void tangent(double[][] directions, double[][] results) {
            for (int k = 0; k < directions.length; k++) {
                System.arraycopy(Dense.project(rows, directions[k]), 0, results[k], 0, rows.length);
            }
        }
    }
}
