package io.infgmc.geometry;

import static io.infgmc.geometry.GeometryChecks.local;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.error.NumericalFailure;
import io.infgmc.error.RunStoppedException;
import io.infgmc.geometry.LocalGeometry.Eigensolver;
import io.infgmc.posterior.Target;
import io.infgmc.prior.Priors;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.testing.StubModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Finite differences of models that round, fail or are cancelled. Each observes node i with the slope i + 1. */
class RoughModelsTest {
    private static final LocalGeometry LEAST = new LocalGeometry(Eigensolver.EXACT, Truncation.NONE, 1e-4, 1);
    private static final LocalGeometry LOCAL = local(Eigensolver.EXACT, Truncation.NONE);

    private static Target target(StubModel.Outputs change) {
        return Target.open(Problem.of(
                new StubModel(3, 3, field -> change.apply(StubModel.each(3, i -> (i + 1) * field[i]))),
                Priors.independent(new double[3], new double[] {1, 1, 1}),
                Observations.of(new double[3], 0.1)));
    }

    @Test
    void aSmoothModelKeepsTheLeastStep() {
        assertThat(DifferenceStep.of(target(values -> StubModel.each(3, i -> Math.sin(values[i]))), LEAST)
                        .step())
                .isEqualTo(1e-4);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-3, 1e-4, 1e-5})
    void roundedOutputsGetAStepThatSeesTheirSlopes(double unit) {
        Target target = target(values -> StubModel.each(3, i -> unit * Math.rint((100.3 + values[i]) / unit)));
        double step = DifferenceStep.of(target, LEAST).step();
        double[] eigenvalues = LOCAL.withDifferenceStep(step)
                .curvature(target, new double[] {0.123456, -0.34567, 0.56789})
                .geometry()
                .eigenvalues();
        assertThat(StubModel.each(3, k -> Math.sqrt(eigenvalues[k])))
                .containsExactly(new double[] {30, 20, 10}, within(0.5));
    }

    @Test
    void aColumnThatFailsOneWayIsTakenTheOtherAndOneThatFailsBothIsLeftOut() {
        Target target = target(values -> {
            if (values[0] > 0 || values[1] != 0) {
                throw new NumericalFailure("No answer.");
            }
            return values;
        });
        assertThat(LOCAL.curvature(target, new double[3]).geometry().eigenvalues())
                .containsExactly(new double[] {900, 100}, within(1e-6));
    }

    @Test
    void anInterruptionEndsThemAtTheNextSolve() {
        Target target = target(values -> {
            Thread.currentThread().interrupt();
            return values;
        });
        try {
            assertThatThrownBy(() -> LOCAL.curvature(target, new double[3])).isInstanceOf(RunStoppedException.class);
            assertThat(target.solves()).isEqualTo(1);
        } finally {
            Thread.interrupted();
        }
    }
}
