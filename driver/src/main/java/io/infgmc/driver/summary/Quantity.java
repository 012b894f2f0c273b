package io.infgmc.driver.summary;

import io.infgmc.diagnostics.Marginal;
import io.infgmc.diagnostics.Mixing;
import io.infgmc.diagnostics.Nested;
import io.infgmc.problem.Problem;
import io.infgmc.store.Variable;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One column of the draws, with its diagnostics.
 *
 * @param nested absent unless the run has many short chains, whose verdict then takes its figures from here
 */
public record Quantity(
        Variable variable,
        int index,
        Marginal marginal,
        Mixing mixing,
        @Nullable Nested nested) implements Serializable {
    double essBulk() {
        return nested == null ? marginal.essBulk() : nested.essBulk();
    }

    double essTail() {
        return nested == null ? marginal.essTail() : nested.essTail();
    }

    double essSpread() {
        return nested == null ? mixing.essSpread() : nested.essSpread();
    }

    double rHat() {
        return nested == null ? marginal.rHat() : nested.rHat();
    }

    /**
     * Of many chains, one often begins its draws in a long tail. That counts only if it shifts the sd by more than the
     * Monte Carlo error of this ESS.
     */
    boolean hasStrayStart(double ess) {
        return mixing.strayChain() >= 0 && (nested == null || nested.strayShare() > Math.sqrt(2 / ess));
    }

    double drift() {
        return nested == null ? 0 : nested.drift();
    }

    /** As a warning calls it. */
    String name(Problem problem) {
        return switch (variable) {
            case FIELD -> "node " + index;
            case GAUSSIAN -> "node " + index + " before the transform";
            case UNKNOWNS -> problem.parameterization().unknowns().get(index).key();
            case PREDICTED ->
                "the prediction of observation \""
                        + problem.observations().orElseThrow().name(index) + "\"";
            case SUBSPACE -> "subspace coordinate " + index;
            default -> "the misfit";
        };
    }

    boolean isNode() {
        return variable == Variable.FIELD || variable == Variable.GAUSSIAN;
    }

    /** Whether users read its sd. */
    boolean isReported() {
        return isNode() || variable == Variable.PREDICTED || variable == Variable.UNKNOWNS;
    }

    boolean varies() {
        return !(marginal.sd() <= 1e-13 * Math.abs(marginal.mean()));
    }
}
