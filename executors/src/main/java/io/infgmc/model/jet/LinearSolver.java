package io.infgmc.model.jet;

import io.infgmc.linalg.lu.Gmres;
import io.infgmc.linalg.lu.LuFactorizer;
import io.infgmc.linalg.lu.LuPlan;

/** Solves with the Jacobian where the {@link Residual} was last evaluated, by GMRES on its exact action. */
final class LinearSolver {
    static final int MOST_ITERATIONS = 40;

    private final JetGrid grid;
    private final Residual residual;
    private final Jacobian jacobian;
    private final LuPlan plan;
    private final LuFactorizer factorizer;
    private final Gmres gmres;
    private final double[] noShift;

    LinearSolver(JetGrid grid, Residual residual) {
        this.grid = grid;
        this.residual = residual;
        jacobian = new Jacobian(grid, residual);
        plan = LuPlan.of(grid.unknowns(), jacobian.rows, jacobian.columns, JetDissection.of(grid));
        factorizer = new LuFactorizer(plan);
        gmres = new Gmres(grid.unknowns(), MOST_ITERATIONS);
        noShift = new double[grid.unknowns()];
    }

    Preconditioner newPreconditioner() {
        return new Preconditioner(grid, plan);
    }

    void factorize(double[] state, Preconditioner into) {
        factorizeShifted(state, noShift, into);
    }

    void factorizeShifted(double[] state, double[] shift, Preconditioner into) {
        into.factorize(factorizer, jacobian.assemble(shift), state);
    }

    /** Solves (J + diag shift) x = b, and says whether it reached the relative tolerance. */
    boolean solveShifted(
            double[] shift, Preconditioner preconditioner, double[] b, double tolerance, int iterations, double[] x) {
        Gmres.Operator matrix = (vector, result) -> {
            residual.stateTangent(vector, result);
            for (int n = 0; n < result.length; n++) {
                result[n] += shift[n] * vector[n];
            }
        };
        return gmres.solve(matrix, preconditioner::apply, b, tolerance, iterations, x);
    }

    /** Solves J x = b, or Jᵀ x = b, and says whether it reached the relative tolerance. */
    boolean solve(boolean transposed, Preconditioner preconditioner, double[] b, double tolerance, double[] x) {
        return transposed
                ? gmres.solve(residual::stateAdjoint, preconditioner::applyTransposed, b, tolerance, MOST_ITERATIONS, x)
                : gmres.solve(residual::stateTangent, preconditioner::apply, b, tolerance, MOST_ITERATIONS, x);
    }
}
