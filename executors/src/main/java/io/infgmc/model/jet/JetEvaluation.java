package io.infgmc.model.jet;

import io.infgmc.error.NumericalFailure;
import io.infgmc.model.Evaluation;

/**
 * The readings H(q) of a solution R(q, m) = 0, and their derivative -H_q R_q⁻¹ R_m. A few right-hand sides borrow the
 * factors that Newton's method ended with; many pay for a factorisation at the solution.
 */
final class JetEvaluation implements Evaluation {
    /** On the relative residual of each linear solve. */
    private static final double TOLERANCE = 1e-9;

    private static final int MOST_BORROWERS = 2;

    private final Residual residual;
    private final LinearSolver linear;
    private final Sensors sensors;
    private final double[] state;
    private final Preconditioner borrowed;
    private final Preconditioner exact;
    private boolean exactIsCurrent;

    JetEvaluation(
            Residual residual,
            LinearSolver linear,
            Sensors sensors,
            double[] state,
            Preconditioner borrowed,
            Preconditioner exact) {
        this.residual = residual;
        this.linear = linear;
        this.sensors = sensors;
        this.state = state;
        this.borrowed = borrowed;
        this.exact = exact;
    }

    double[] state() {
        return state;
    }

    @Override
    public double[] predicted() {
        return sensors.read(state);
    }

    @Override
    public void adjoint(double[][] weights, double[][] results) {
        double[] vector = new double[state.length];
        for (int k = 0; k < weights.length; k++) {
            sensors.adjoint(state, weights[k], vector);
            solveNegated(true, weights.length, vector);
            residual.fieldAdjoint(vector, results[k]);
        }
    }

    @Override
    public void tangent(double[][] directions, double[][] results) {
        double[] vector = new double[state.length];
        for (int k = 0; k < directions.length; k++) {
            residual.fieldTangent(directions[k], vector);
            solveNegated(false, directions.length, vector);
            sensors.tangent(state, vector, results[k]);
        }
    }

    private void solveNegated(boolean transposed, int batch, double[] vector) {
        boolean solved = (batch <= MOST_BORROWERS && linear.solve(transposed, borrowed, vector, TOLERANCE, vector))
                || linear.solve(transposed, exact(), vector, TOLERANCE, vector);
        if (!solved) {
            throw new NumericalFailure("The jet has no derivative at this field: its Jacobian is singular.");
        }
        for (int n = 0; n < vector.length; n++) {
            vector[n] = -vector[n];
        }
    }

    private Preconditioner exact() {
        if (!exactIsCurrent) {
            linear.factorize(state, exact);
            exactIsCurrent = true;
        }
        return exact;
    }
}
