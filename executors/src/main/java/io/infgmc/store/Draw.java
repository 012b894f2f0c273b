package io.infgmc.store;

import java.util.function.Function;

/** One kept draw. Its statistics cover all the iterations since the draw before. */
public record Draw(
        double[] field,
        double[] predicted,
        double[] subspace,
        double misfit,
        double acceptance,
        double step,
        long leapfrogSteps,
        boolean diverging) {

    static Draw of(Function<Variable, double[]> values) {
        return new Draw(
                values.apply(Variable.FIELD),
                values.apply(Variable.PREDICTED),
                values.apply(Variable.SUBSPACE),
                values.apply(Variable.MISFIT)[0],
                values.apply(Variable.ACCEPTANCE)[0],
                values.apply(Variable.STEP)[0],
                (long) values.apply(Variable.LEAPFROG_STEPS)[0],
                values.apply(Variable.DIVERGING)[0] != 0);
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
        };
    }
}
