package io.infgmc.jobs.check;

import io.infgmc.error.NumericalFailure;
import io.infgmc.linalg.Dense;
import io.infgmc.model.Solver;
import java.util.Arrays;
import java.util.Optional;

/**
 * J d by central differences, whose Taylor remainder falls as the square of the step until rounding takes over. The
 * change from one step to the next bounds its error, which tells a wrong derivative from a noisy solver.
 *
 * @param uncertainty relative to the size of {@code slopes}
 */
record Difference(double[] slopes, double step, double uncertainty) {
    private static final int STEPS = 7;
    private static final double GOOD_ENOUGH = 1e-7;

    /** The steadiest of the steps 0.1, 0.01, ...; empty if the model answers at no two in a row. */
    static Optional<Difference> along(Solver solver, double[] field, double[] direction, OutputScale scale) {
        Difference best = null;
        double[] previous = null;
        for (int k = 1; k <= STEPS; k++) {
            double step = Math.pow(10, -k);
            double[] slopes = quotient(solver, field, direction, step).orElse(null);
            if (slopes != null && previous != null) {
                double uncertainty = scale.relativeDistance(slopes, previous);
                // Past the steadiest step, rounded outputs can agree by being equal, so the search ends there.
                if (best != null && uncertainty > best.uncertainty && best.uncertainty < 0.01) {
                    break;
                }
                boolean flattened = best != null && scale.norm(slopes) == 0;
                if (best == null || (uncertainty < best.uncertainty && !flattened)) {
                    best = new Difference(slopes, step, uncertainty);
                }
                if (best.uncertainty < GOOD_ENOUGH) {
                    break;
                }
            }
            previous = slopes;
        }
        return Optional.ofNullable(best);
    }

    private static Optional<double[]> quotient(Solver solver, double[] field, double[] direction, double step) {
        try {
            double[] ahead = predict(solver, field, direction, step);
            double[] behind = predict(solver, field, direction, -step);
            Arrays.setAll(ahead, i -> (ahead[i] - behind[i]) / (2 * step));
            return Optional.of(ahead);
        } catch (NumericalFailure e) {
            return Optional.empty();
        }
    }

    private static double[] predict(Solver solver, double[] field, double[] direction, double step) {
        double[] moved = field.clone();
        Dense.addScaled(step, direction, moved);
        return solver.evaluate(moved).predicted().clone();
    }
}
