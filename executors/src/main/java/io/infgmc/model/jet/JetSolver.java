package io.infgmc.model.jet;

import io.infgmc.error.NumericalFailure;
import io.infgmc.model.Solver;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves from the anchor's solution, and failing that from cold. The anchor's own solution is found from that of m = 0,
 * and that one from cold, so nothing depends on earlier calls. Until it is set, the anchor is m = 0.
 */
final class JetSolver implements Solver {
    /** A solution, and the Jacobian's factors there. */
    private record Start(double[] state, Preconditioner factors) {}

    private final JetGrid grid;
    private final Sensors sensors;
    private final Residual residual;
    private final LinearSolver linear;
    private final Newton newton;
    private final double[] coldState;
    private final double[] state;
    private final Preconditioner anchorFactors;
    private final Preconditioner exactFactors;
    private final @Nullable Start origin;

    private double[] anchorField;
    private boolean anchorIsSolved = true;
    private @Nullable Start anchor;

    JetSolver(JetSettings settings, JetGrid grid, Sensors sensors) {
        this.grid = grid;
        this.sensors = sensors;
        residual = new Residual(grid, settings);
        linear = new LinearSolver(grid, residual);
        newton = new Newton(grid, residual, linear);
        coldState = new Surroundings(settings.ambientK()).coldState(grid);
        state = new double[grid.unknowns()];
        anchorFactors = linear.newPreconditioner();
        exactFactors = linear.newPreconditioner();
        anchorField = new double[grid.cells];
        origin = startAt(anchorField, null, linear.newPreconditioner());
        anchor = origin;
    }

    @Override
    public void anchor(double[] field) {
        requireSize(field);
        if (!Arrays.equals(field, anchorField)) {
            anchorField = field.clone();
            anchorIsSolved = false;
        }
    }

    @Override
    public JetEvaluation evaluate(double[] field) {
        requireSize(field);
        if (!anchorIsSolved) {
            Start start = startAt(anchorField, origin, anchorFactors);
            anchor = start == null ? origin : start;
            anchorIsSolved = true;
        }
        return new JetEvaluation(residual, linear, sensors, state, solve(field, anchor), exactFactors);
    }

    private @Nullable Start startAt(double[] field, @Nullable Start from, Preconditioner factors) {
        try {
            solve(field, from);
            linear.factorize(state, factors);
            return new Start(state.clone(), factors);
        } catch (NumericalFailure noSolution) {
            return null;
        }
    }

    private Preconditioner solve(double[] field, @Nullable Start from) {
        if (from == null) {
            System.arraycopy(coldState, 0, state, 0, state.length);
            return newton.solve(field, state, null);
        }
        try {
            System.arraycopy(from.state, 0, state, 0, state.length);
            return newton.solve(field, state, from.factors);
        } catch (NumericalFailure tooFar) {
            return solve(field, null);
        }
    }

    private void requireSize(double[] field) {
        if (field.length != grid.cells) {
            throw new IllegalArgumentException("The jet has " + grid.cells + " cells, not " + field.length + ".");
        }
    }
}
