package io.infgmc.adapt;

import io.infgmc.kernel.Steps;
import java.io.Serializable;
import java.util.List;

/**
 * Robbins-Monro on the logarithm of the step's angle, with Polyak averaging. The gain falls only when the error changes
 * sign (Kesten 1958), so a step that is wrong by orders of magnitude is soon mended.
 */
public record StepTuner(double logAngle, int reversals, double lastError, double logAngleSum, int updates)
        implements Serializable {

    /** A quarter turn, h = 4: a longer one would only alternate signs. */
    private static final double LARGEST = Math.log(Math.PI / 2);

    private static final double SMALLEST = Math.log(1e-10);

    /**
     * When the kernel may have changed, the count of sign changes drops to this, so that the step adapts fast again.
     */
    private static final int RESTART = 6;

    public static StepTuner at(double step) {
        return new StepTuner(Math.log(Steps.angleOf(step)), 0, 0, 0, 0);
    }

    /** One tuner to go on from, at the mean of the chains' averages. */
    public static StepTuner pooled(List<StepTuner> tuners) {
        double logAngle = tuners.stream().mapToDouble(StepTuner::average).sum() / tuners.size();
        int reversals = tuners.stream().mapToInt(StepTuner::reversals).min().orElse(0);
        return new StepTuner(logAngle, Math.min(reversals, RESTART), 0, 0, 0);
    }

    /** The step that suits a whole population, from its acceptance rate at the last one. */
    public static double corrected(double step, double acceptance, double target) {
        // Roughly, the rejection rate grows as the square of the angle until most proposals are refused.
        return scaled(step, Math.sqrt(rejectionRatio(acceptance, target)));
    }

    /**
     * The same for long trajectories, whose rejections grow faster than that as the step nears its limit of stability. The
     * square root would overshoot at every stage, each time the other way.
     */
    public static double correctedGently(double step, double acceptance, double target) {
        return scaled(step, Math.pow(rejectionRatio(acceptance, target), 0.25));
    }

    private static double rejectionRatio(double acceptance, double target) {
        return Math.log(target) / Math.log(Math.min(acceptance, 0.999));
    }

    private static double scaled(double step, double ratio) {
        return Steps.ofAngle(Math.exp(bounded(Math.log(Steps.angleOf(step) * Math.max(0.2, Math.min(ratio, 2))))));
    }

    public double step() {
        return Steps.ofAngle(Math.exp(logAngle));
    }

    /** The tuner after a move; an acceptance of NaN changes nothing. */
    public StepTuner updated(double acceptance, double target) {
        if (Double.isNaN(acceptance)) {
            return this;
        }
        double error = acceptance - target;
        int newReversals = reversals + (error * lastError < 0 ? 1 : 0);
        double next = bounded(logAngle + 1.5 * error / Math.pow(3 + newReversals, 0.8));
        return new StepTuner(next, newReversals, error, logAngleSum + next, updates + 1);
    }

    private double average() {
        return updates == 0 ? logAngle : logAngleSum / updates;
    }

    private static double bounded(double logAngle) {
        return Math.max(SMALLEST, Math.min(LARGEST, logAngle));
    }
}
