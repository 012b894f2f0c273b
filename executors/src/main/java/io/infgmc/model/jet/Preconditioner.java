package io.infgmc.model.jet;

import io.infgmc.linalg.lu.LuFactorizer;
import io.infgmc.linalg.lu.LuFactors;
import io.infgmc.linalg.lu.LuPlan;
import java.util.Arrays;

/**
 * A Jacobian factorised at one state and used at others. The equations are nearly linear in k and ε, not in their
 * logarithms, so it applies Z⁻¹ J⁻¹ Z with Z = diag(1, 1, k / k₀, ε / ε₀, 1).
 */
final class Preconditioner {
    private final JetGrid grid;
    private final LuFactors factors;
    private final double[] origin;
    private final double[] ratios;
    private final double[] inverseRatios;

    Preconditioner(JetGrid grid, LuPlan plan) {
        this.grid = grid;
        factors = new LuFactors(plan);
        origin = new double[grid.unknowns()];
        ratios = new double[grid.unknowns()];
        Arrays.fill(ratios, 1);
        inverseRatios = ratios.clone();
    }

    void factorize(LuFactorizer factorizer, double[] entries, double[] state) {
        factorizer.factorize(entries, factors);
        System.arraycopy(state, 0, origin, 0, origin.length);
        moveTo(state);
    }

    void moveTo(double[] state) {
        for (int n = JetGrid.LOG_K * grid.cells; n < JetGrid.P * grid.cells; n++) {
            ratios[n] = Math.exp(state[n] - origin[n]);
            inverseRatios[n] = 1 / ratios[n];
        }
    }

    void apply(double[] vector, double[] result) {
        multiply(vector, ratios, result);
        factors.solve(result);
        multiply(result, inverseRatios, result);
    }

    void applyTransposed(double[] vector, double[] result) {
        multiply(vector, inverseRatios, result);
        factors.solveTransposed(result);
        multiply(result, ratios, result);
    }

    /** The factors as they stand: right only at the state where they were made. */
    LuFactors unscaled() {
        return factors;
    }

    private static void multiply(double[] a, double[] b, double[] result) {
        for (int n = 0; n < result.length; n++) {
            result[n] = a[n] * b[n];
        }
    }
}
