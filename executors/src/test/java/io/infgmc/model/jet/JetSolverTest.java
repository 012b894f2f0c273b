package io.infgmc.model.jet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.error.NumericalFailure;
import io.infgmc.linalg.Dense;
import io.infgmc.model.Evaluation;
import io.infgmc.model.Solver;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class JetSolverTest {
    private static final JetModel MODEL = Jets.model(Jets.COARSE);
    private static final int CELLS = MODEL.dimension();

    @Test
    void taylorRemainderIsOfSecondOrderAtARoughField() {
        Solver solver = MODEL.open();
        double[] field = Jets.rough(MODEL, 1);
        double[] direction = Jets.rough(MODEL, 3);
        double[] weights = Jets.uniform(MODEL.outputs(), 5);
        Evaluation evaluation = solver.evaluate(field);
        double value = Dense.dot(weights, evaluation.predicted());
        double slope = Dense.dot(gradient(evaluation, weights), direction);
        double[] remainders = new double[4];
        for (int k = 0; k < remainders.length; k++) {
            double step = 0.02 / (1 << k);
            double[] moved = solver.evaluate(Jets.along(field, step, direction)).predicted();
            remainders[k] = Dense.dot(weights, moved) - value - step * slope;
        }
        for (int k = 1; k < remainders.length; k++) {
            assertThat(remainders[k - 1] / remainders[k]).isCloseTo(4, within(0.1));
        }
    }

    /** One vector goes through GMRES on the anchor's factors, several through factors of their own. */
    @Property(tries = 8, seed = "7")
    void adjointIsTheTransposeOfTheTangent(@ForAll @IntRange(min = 1, max = 20) int count, @ForAll int seed) {
        Evaluation evaluation = MODEL.open().evaluate(Jets.rough(MODEL, seed));
        double[][] weights = new double[count][];
        double[][] directions = new double[count][];
        Arrays.setAll(weights, k -> Jets.uniform(MODEL.outputs(), seed + 10L + k));
        Arrays.setAll(directions, k -> Jets.uniform(CELLS, seed + 100L + k));
        double[][] gradients = new double[count][CELLS];
        double[][] changes = new double[count][MODEL.outputs()];
        evaluation.adjoint(weights, gradients);
        evaluation.tangent(directions, changes);
        for (int k = 0; k < count; k++) {
            double scale = Math.sqrt(Dense.dot(gradients[k], gradients[k]));
            assertThat(Dense.dot(gradients[k], directions[k]))
                    .isCloseTo(Dense.dot(weights[k], changes[k]), within(1e-6 * scale));
            assertThat(gradient(evaluation, weights[k])).containsExactly(gradients[k], within(1e-6 * scale));
        }
    }

    @Test
    void everyStartReachesTheSameSolution() {
        double[] field = Jets.rough(MODEL, 11);
        var grid = new JetGrid(Jets.COARSE);
        var residual = new Residual(grid, Jets.COARSE);
        double[] fromCold = new Surroundings(Jets.COARSE.ambientK()).coldState(grid);
        new Newton(grid, residual, new LinearSolver(grid, residual)).solve(field, fromCold, null);
        var solver = (JetSolver) MODEL.open();
        assertThat(solver.evaluate(field).state()).containsExactly(fromCold, within(1e-5));
        for (int seed = 0; seed < 3; seed++) {
            solver.anchor(Jets.smooth(MODEL, 0.5, seed));
            assertThat(solver.evaluate(field).state()).containsExactly(fromCold, within(1e-5));
        }
    }

    @Test
    void resultsDependOnlyOnTheFieldAndTheAnchor() {
        double[] anchor = Jets.smooth(MODEL, 0.3, 21);
        double[] field = Jets.smooth(MODEL, 0.3, 22);
        double[] weights = Jets.uniform(MODEL.outputs(), 23);
        Solver fresh = MODEL.open();
        fresh.anchor(anchor);
        Evaluation expected = fresh.evaluate(field);

        Solver used = MODEL.open();
        used.anchor(Jets.rough(MODEL, 24));
        used.evaluate(Jets.smooth(MODEL, 1, 25));
        double[] scribbled = anchor.clone();
        used.anchor(scribbled);
        Arrays.fill(scribbled, 1);
        used.evaluate(Jets.smooth(MODEL, 1, 26));
        assertThatThrownBy(() -> used.evaluate(constant(Double.NaN))).isInstanceOf(NumericalFailure.class);
        Evaluation found = used.evaluate(field);
        assertThatThrownBy(() -> gradient(found, Jets.along(weights, Double.NaN, weights)))
                .isInstanceOf(NumericalFailure.class);
        found.adjoint(new double[][] {weights, weights}, new double[2][CELLS]);

        assertThat(found.predicted()).containsExactly(expected.predicted());
        assertThat(gradient(found, weights)).containsExactly(gradient(expected, weights));
    }

    @Test
    @Timeout(20)
    void aHopelessFieldFailsAndIsHarmlessAsAnAnchor() {
        Solver solver = MODEL.open();
        double[] field = Jets.smooth(MODEL, 0.2, 31);
        double[] expected = solver.evaluate(field).predicted();
        for (double[] hopeless :
                new double[][] {constant(1000), Jets.along(constant(0), 60, Jets.uniform(CELLS, 32))}) {
            assertThatThrownBy(() -> solver.evaluate(hopeless)).isInstanceOf(NumericalFailure.class);
            solver.anchor(hopeless);
            assertThat(solver.evaluate(field).predicted()).containsExactly(expected);
        }
    }

    @Test
    void zeroWeightsGiveAZeroGradient() {
        Evaluation evaluation = MODEL.open().evaluate(constant(0));
        double[][] gradients = {constant(1), constant(1)};
        evaluation.adjoint(new double[2][MODEL.outputs()], gradients);
        assertThat(gradients[1]).containsOnly(new double[] {0}, within(0.0));
        assertThat(gradient(evaluation, new double[MODEL.outputs()])).containsOnly(new double[] {0}, within(0.0));
    }

    private static double[] gradient(Evaluation evaluation, double[] weights) {
        double[][] result = new double[1][CELLS];
        evaluation.adjoint(new double[][] {weights}, result);
        return result[0];
    }

    private static double[] constant(double value) {
        double[] field = new double[CELLS];
        Arrays.fill(field, value);
        return field;
    }
}
