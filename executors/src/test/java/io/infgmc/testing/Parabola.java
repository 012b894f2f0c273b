package io.infgmc.testing;

import io.infgmc.model.ForwardModel;
import io.infgmc.prior.GaussianPrior;
import io.infgmc.prior.Priors;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import java.util.function.DoubleUnaryOperator;

/** Three standard normals, of which x + y² is measured. x integrates out, so all is a quadrature over y at any noise. */
public record Parabola(double noise) {
    public static final double DATUM = 1;
    public static final ForwardModel MODEL = new StubModel(
            3,
            1,
            u -> new double[] {u[0] + u[1] * u[1]},
            (u, output, node) -> node == 0 ? 1 : node == 1 ? 2 * u[1] : 0);
    public static final GaussianPrior PRIOR = Priors.independent(new double[3], new double[] {1, 1, 1});

    public Problem problem() {
        return Problem.of(MODEL, PRIOR, Observations.of(new double[] {DATUM}, noise));
    }

    public double logEvidence() {
        return Math.log(integral(y -> 1));
    }

    /** The posterior mean of a function of y. */
    public double mean(DoubleUnaryOperator function) {
        return integral(function) / integral(y -> 1);
    }

    private double integral(DoubleUnaryOperator function) {
        double variance = 1 + noise * noise;
        double spacing = 0.01;
        return StubModel.sum(1601, k -> {
            double y = spacing * (k - 800);
            double density = Math.exp(-0.5 * (y * y + Math.pow(DATUM - y * y, 2) / variance));
            return spacing * function.applyAsDouble(y) * density / (2 * Math.PI * Math.sqrt(variance));
        });
    }
}
