package io.infgmc.model.jet;

import io.infgmc.error.NumericalFailure;
import io.infgmc.linalg.Dense;
import org.jspecify.annotations.Nullable;

/**
 * Inexact Newton steps with pseudo-time continuation. Each solves (J + D) s = -R, where D is 1/dt on the momentum rows and
 * 1/dt + |R| on those of k and ε: a short local time step at the jet's edge, where ε falls by orders of magnitude within a
 * few cells. The time step grows as the steps shrink. There is no line search, and the residual may rise on the way.
 */
final class Newton {
    /** On the root mean square of the residual. */
    private static final double TOLERANCE = 1e-10;

    private static final double STEP_TOLERANCE = 0.2;
    /** Past this many iterations a new factorisation is cheaper. */
    private static final int STALE_ITERATIONS = 20;

    private static final double WARM_TIME_STEP = 1000;
    private static final double COLD_TIME_STEP = 0.1;
    private static final double SHORTEST_TIME_STEP = 1e-6;
    private static final double LARGEST_VELOCITY_STEP = 0.5;
    private static final double LARGEST_LOG_RISE = 3;
    private static final double LARGEST_LOG_FALL = 1;
    private static final int MOST_STEPS = 100;

    private final JetGrid grid;
    private final Residual residual;
    private final LinearSolver linear;
    private final Preconditioner own;
    private final double[] rows;
    private final double[] shift;
    /** Minus the step. */
    private final double[] excess;

    Newton(JetGrid grid, Residual residual, LinearSolver linear) {
        this.grid = grid;
        this.residual = residual;
        this.linear = linear;
        own = linear.newPreconditioner();
        rows = new double[grid.unknowns()];
        shift = new double[grid.unknowns()];
        excess = new double[grid.unknowns()];
    }

    /**
     * Moves the state to the solution, and leaves the residual evaluated there.
     *
     * @param kept the factors at a start that solves a nearby problem, or null for a cold start; they are not overwritten
     * @return the factors that served last
     * @throws NumericalFailure if the steps do not converge
     */
    Preconditioner solve(double[] field, double[] state, @Nullable Preconditioner kept) {
        double timeStep = kept == null ? COLD_TIME_STEP : WARM_TIME_STEP;
        Preconditioner current = kept;
        for (int step = 0; step <= MOST_STEPS && timeStep >= SHORTEST_TIME_STEP; step++) {
            residual.evaluate(state, field, rows);
            double size = Math.sqrt(Dense.dot(rows, rows) / rows.length);
            if (!Double.isFinite(size)) {
                throw new NumericalFailure("The jet's equations overflow at this field.");
            }
            if (current != null) {
                current.moveTo(state);
                if (size < TOLERANCE) {
                    return current;
                }
            }
            current = findStep(state, timeStep, current);
            timeStep = takeStep(state, timeStep);
        }
        throw new NumericalFailure("Newton's method finds no steady jet at this field.");
    }

    private Preconditioner findStep(double[] state, double timeStep, @Nullable Preconditioner current) {
        for (int n = 0; n < JetGrid.P * grid.cells; n++) {
            shift[n] = 1 / timeStep + (n < JetGrid.LOG_K * grid.cells ? 0 : Math.abs(rows[n]));
        }
        if (current != null && linear.solveShifted(shift, current, rows, STEP_TOLERANCE, STALE_ITERATIONS, excess)) {
            return current;
        }
        linear.factorizeShifted(state, shift, own);
        if (!linear.solveShifted(shift, own, rows, STEP_TOLERANCE, STALE_ITERATIONS, excess)) {
            throw new NumericalFailure("The jet's Jacobian is singular on the way to this field's solution.");
        }
        return own;
    }

    /** Takes the step unless it is wild, and returns the next time step. */
    private double takeStep(double[] state, double timeStep) {
        if (largestExcess(JetGrid.U, JetGrid.LOG_K) > LARGEST_VELOCITY_STEP) {
            return Math.min(timeStep, 100) / 4;
        }
        double largest = largestExcess(JetGrid.LOG_K, JetGrid.P);
        for (int n = JetGrid.LOG_K * grid.cells; n < JetGrid.P * grid.cells; n++) {
            excess[n] = Math.max(-LARGEST_LOG_RISE, Math.min(LARGEST_LOG_FALL, excess[n]));
        }
        Dense.addScaled(-1, excess, state);
        return timeStep * (largest > 3 ? 0.5 : largest > 2 ? 1 : largest > 0.5 ? 1.5 : 4);
    }

    private double largestExcess(int firstVariable, int endVariable) {
        double largest = 0;
        for (int n = firstVariable * grid.cells; n < endVariable * grid.cells; n++) {
            largest = Math.max(largest, Math.abs(excess[n]));
        }
        return largest;
    }
}
