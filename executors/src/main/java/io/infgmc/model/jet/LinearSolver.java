package io.infgmc.model.jet;

import io.infgmc.linalg.lu.Gmres;
import io.infgmc.linalg.lu.LuFactorizer;
import io.infgmc.linalg.lu.LuFactors;
import io.infgmc.linalg.lu.LuPlan;
import io.infgmc.linalg.lu.Refinement;
import java.util.Arrays;

/** Solves with the Jacobian where the {@link Residual} was last evaluated, by iterating on its exact action. */
final class LinearSolver {
    /** On the relative residual of the solves behind a derivative. */
    private static final double TOLERANCE = 1e-8;
    /** Past this many iterations a new factorisation is cheaper. */
    private static final int MOST_ITERATIONS = 40;

    private final JetGrid grid;
    private final Residual residual;
    private final Jacobian jacobian;
    private final LuPlan plan;
    private final LuFactorizer factorizer;
    private final Gmres gmres;
    private final Refinement refinement;
    private final double[] noShift;
    private final double[][] scratch;

    LinearSolver(JetGrid grid, Residual residual) {
        this.grid = grid;
        this.residual = residual;
        jacobian = new Jacobian(grid, residual);
        plan = LuPlan.of(grid.unknowns(), jacobian.rows, jacobian.columns, JetDissection.of(grid));
        factorizer = new LuFactorizer(plan);
        gmres = new Gmres(grid.unknowns(), MOST_ITERATIONS);
        refinement = new Refinement(grid.unknowns());
        scratch = new double[LuFactors.BATCH][grid.unknowns()];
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

    /** Overwrites b with J⁻¹ b or J⁻ᵀ b, if factors from another state get there. */
    boolean solveStale(boolean transposed, Preconditioner preconditioner, double[] b) {
        return transposed
                ? gmres.solve(residual::stateAdjoint, preconditioner::applyTransposed, b, TOLERANCE, MOST_ITERATIONS, b)
                : gmres.solve(residual::stateTangent, preconditioner::apply, b, TOLERANCE, MOST_ITERATIONS, b);
    }

    /** The same for a batch of vectors, with factors from this state. */
    boolean solveFresh(boolean transposed, Preconditioner exact, double[][] vectors) {
        return transposed
                ? refinement.solve(residual::stateAdjoint, exact.unscaled()::solveTransposed, vectors, TOLERANCE)
                : refinement.solve(residual::stateTangent, exact.unscaled()::solve, vectors, TOLERANCE);
    }

    /** Up to a batch of vectors for the caller to fill and solve for. */
    double[][] scratch(int count) {
        return Arrays.copyOf(scratch, count);
    }
}
