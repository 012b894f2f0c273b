package io.infgmc.store;

import java.util.Arrays;
import java.util.function.Function;

/**
 * One kept draw. Its statistics cover all the iterations since the draw before.
 *
 * @param field as the model sees it
 * @param gaussian the field before the prior's transform; empty without one
 * @param latent a normal for each unknown, preceded by the field's latent vector unless that is the Gaussian field
 * @param unknowns the values of the unknown numbers
 */
public record Draw(
        double[] field,
        double[] predicted,
        double[] subspace,
        double misfit,
        double acceptance,
        double step,
        long leapfrogSteps,
        boolean diverging,
        double[] gaussian,
        double[] latent,
        double[] unknowns) {
    private static final double[] NONE = {};

    /** A draw whose field is the sampled vector. */
    public Draw(
            double[] field,
            double[] predicted,
            double[] subspace,
            double misfit,
            double acceptance,
            double step,
            long leapfrogSteps,
            boolean diverging) {
        this(field, predicted, subspace, misfit, acceptance, step, leapfrogSteps, diverging, NONE, NONE, NONE);
    }

    /** The vector that the sampler was at, to the bit. */
    public double[] sampled() {
        if (latent.length > unknowns.length) {
            return latent;
        }
        double[] sampled = Arrays.copyOf(gaussian.length > 0 ? gaussian : field, field.length + latent.length);
        System.arraycopy(latent, 0, sampled, field.length, latent.length);
        return sampled;
    }

    static Draw of(Function<Variable, double[]> values) {
        return new Draw(
                values.apply(Variable.FIELD),
                values.apply(Variable.PREDICTED),
                values.apply(Variable.SUBSPACE),
                values.apply(Variable.MISFIT)[0],
                values.apply(Variable.ACCEPTANCE)[0],
                values.apply(Variable.STEP)[0],
                (long) values.apply(Variable.LEAPFROG_STEPS)[0],
                values.apply(Variable.DIVERGING)[0] != 0,
                values.apply(Variable.GAUSSIAN),
                values.apply(Variable.LATENT),
                values.apply(Variable.UNKNOWNS));
    }

    double[] values(Variable variable) {
        return switch (variable) {
            case FIELD -> field;
            case PREDICTED -> predicted;
            case SUBSPACE -> subspace;
            case MISFIT -> new double[] {misfit};
            case ACCEPTANCE -> new double[] {acceptance};
            case STEP -> new double[] {step};
            case LEAPFROG_STEPS -> new double[] {(double) leapfrogSteps};
            case DIVERGING -> new double[] {diverging ? 1 : 0};
            case GAUSSIAN -> gaussian;
            case LATENT -> latent;
            case UNKNOWNS -> unknowns;
        };
    }
}
