package io.infgmc.jobs.check;

import io.infgmc.prior.Approximation;
import io.infgmc.prior.FieldPrior;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Says how far a prior is from the covariance that was asked for. */
public final class PriorAccuracy {
    private static final int DECIMALS = 6;

    private PriorAccuracy() {}

    public static String describe(FieldPrior prior) {
        return prior.approximation().map(PriorAccuracy::describe).orElse("exact");
    }

    private static String describe(Approximation found) {
        return "approximate, from " + Math.round(found.neighbours()) + " neighbours a node: largest error found "
                + roundedUp(found.correlationError()) + " in a correlation ("
                + (found.isWithinTolerance() ? "within " : "ABOVE ") + found.tolerance() + "), "
                + roundedUp(100 * found.sdError()) + "% in an sd";
    }

    private static String roundedUp(double error) {
        if (!Double.isFinite(error)) {
            return String.valueOf(error);
        }
        return new BigDecimal(error, new MathContext(2, RoundingMode.UP))
                .setScale(DECIMALS, RoundingMode.UP)
                .stripTrailingZeros()
                .toPlainString();
    }
}
