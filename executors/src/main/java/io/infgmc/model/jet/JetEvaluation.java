package io.infgmc.model.jet;

import io.infgmc.error.NumericalFailure;
import io.infgmc.linalg.lu.LuFactors;
import io.infgmc.model.Evaluation;
import java.util.function.BiConsumer;

/**
 * The readings H(q) of a solution R(q, m) = 0, and their derivative -H_q R_q⁻¹ R_m. One right-hand side borrows the
 * factors that Newton's method ended with; several pay for a factorisation at the solution.
 */
final class JetEvaluation implements Evaluation {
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
        differentiate(true, weights, (w, b) -> sensors.adjoint(state, w, b), residual::fieldAdjoint, results);
    }

    @Override
    public void tangent(double[][] directions, double[][] results) {
        differentiate(false, directions, residual::fieldTangent, (x, out) -> sensors.tangent(state, x, out), results);
    }

    /** Takes each input through the map before, minus the Jacobian's inverse, and the map after. */
    private void differentiate(
            boolean transposed,
            double[][] inputs,
            BiConsumer<double[], double[]> before,
            BiConsumer<double[], double[]> after,
            double[][] results) {
        for (int first = 0; first < inputs.length; first += LuFactors.BATCH) {
            double[][] vectors = linear.scratch(Math.min(LuFactors.BATCH, inputs.length - first));
            for (int v = 0; v < vectors.length; v++) {
                before.accept(inputs[first + v], vectors[v]);
            }
            boolean solved = (inputs.length == 1 && linear.solveStale(transposed, borrowed, vectors[0]))
                    || linear.solveFresh(transposed, exact(), vectors);
            if (!solved) {
                throw new NumericalFailure("The jet has no finite derivative at this field.");
            }
            for (int v = 0; v < vectors.length; v++) {
                double[] result = results[first + v];
                after.accept(vectors[v], result);
                for (int n = 0; n < result.length; n++) {
                    result[n] = -result[n];
                }
            }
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
