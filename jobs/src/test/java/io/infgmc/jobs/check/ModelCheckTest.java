package io.infgmc.jobs.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infgmc.error.BadInputException;
import io.infgmc.error.NumericalFailure;
import io.infgmc.jobs.check.Finding.Verdict;
import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import io.infgmc.prior.Priors;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelCheckTest {
    private static final int SIZE = 50;

    enum Flaw {
        NONE,
        SINGLE_PRECISION,
        ADJOINT_SIGN,
        ADJOINT_ONE_NODE,
        ADJOINT_AT_ZERO,
        ADJOINT_FIRST_VECTOR_ONLY,
        ADJOINT_ADDS,
        TANGENT_SCALE,
        BOTH_SCALED,
        DRIFTS,
        SHORT_OUTPUT,
        CHANGES_FIELD,
        FAILS_FAR_OUT,
        FAILS_ALWAYS
    }

    /** exp(u), entry by entry, with one flaw. */
    record Exponential(Flaw flaw) implements ForwardModel {
        @Override
        public int dimension() {
            return SIZE;
        }

        @Override
        public int outputs() {
            return SIZE;
        }

        @Override
        public boolean hasAdjoint() {
            return true;
        }

        @Override
        public boolean hasTangent() {
            return true;
        }

        @Override
        public Solver open() {
            AtomicInteger calls = new AtomicInteger();
            return field -> {
                if (flaw == Flaw.FAILS_ALWAYS
                        || (flaw == Flaw.FAILS_FAR_OUT && Arrays.stream(field).anyMatch(u -> u > 1))) {
                    throw new NumericalFailure("diverged");
                }
                double drift = flaw == Flaw.DRIFTS ? 1e-2 * calls.incrementAndGet() : 0;
                double[] values =
                        Arrays.stream(field).map(u -> Math.exp(u) + drift).toArray();
                field[0] += flaw == Flaw.CHANGES_FIELD ? 1 : 0;
                return new At(flaw, values);
            };
        }
    }

    record At(Flaw flaw, double[] values) implements Evaluation {
        @Override
        public double[] predicted() {
            return Arrays.stream(values)
                    .map(value -> flaw == Flaw.SINGLE_PRECISION ? (double) (float) value : value)
                    .limit(flaw == Flaw.SHORT_OUTPUT ? 1 : SIZE)
                    .toArray();
        }

        @Override
        public void adjoint(double[][] weights, double[][] results) {
            for (int k = 0; k < weights.length; k++) {
                for (int i = 0; i < SIZE; i++) {
                    double right = weights[k][i] * values[i];
                    results[k][i] = switch (flaw) {
                        case ADJOINT_SIGN -> -right;
                        case ADJOINT_ONE_NODE -> i == 7 ? 0 : right;
                        case ADJOINT_AT_ZERO -> weights[k][i];
                        case ADJOINT_FIRST_VECTOR_ONLY -> weights[0][i] * values[i];
                        case ADJOINT_ADDS -> results[k][i] + right;
                        case BOTH_SCALED -> 1.001 * right;
                        default -> right;
                    };
                }
            }
        }

        @Override
        public void tangent(double[][] directions, double[][] results) {
            double factor = flaw == Flaw.TANGENT_SCALE || flaw == Flaw.BOTH_SCALED ? 1.001 : 1;
            for (int k = 0; k < directions.length; k++) {
                double[] direction = directions[k];
                Arrays.setAll(results[k], i -> factor * direction[i] * values[i]);
            }
        }
    }

    private static List<Finding> check(Flaw flaw, long seed) {
        double[] ones = new double[SIZE];
        Arrays.fill(ones, 1);
        Problem problem = Problem.of(
                new Exponential(flaw), Priors.independent(new double[SIZE], ones), Observations.of(ones, 0.1));
        return ModelCheck.run(problem, Contract.open(problem.model()), new double[SIZE], seed)
                .findings();
    }

    @Test
    void aRightModelPassesEvenInSinglePrecision() {
        for (long seed = 0; seed < 100; seed++) {
            assertThat(check(Flaw.NONE, seed)).hasSize(5).allMatch(finding -> finding.verdict() == Verdict.PASSED);
            assertThat(check(Flaw.SINGLE_PRECISION, seed)).allMatch(finding -> finding.verdict() == Verdict.PASSED);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ADJOINT_SIGN|Taylor test, adjoint|FAILED",
                "ADJOINT_ONE_NODE|Taylor test, adjoint|FAILED",
                "ADJOINT_AT_ZERO|Taylor test, adjoint|FAILED",
                "ADJOINT_FIRST_VECTOR_ONLY|Taylor test, adjoint|FAILED",
                "ADJOINT_SIGN|Taylor test, tangent|PASSED",
                "TANGENT_SCALE|Taylor test, tangent|FAILED",
                "TANGENT_SCALE|Adjoint against tangent|FAILED",
                "BOTH_SCALED|Taylor test, adjoint|FAILED",
                "DRIFTS|Repeatability|FAILED",
                "FAILS_FAR_OUT|Solve|WARNING",
                "FAILS_ALWAYS|Solve|FAILED"
            })
    void aFlawIsFoundByTheRightTest(Flaw flaw, String test, Verdict verdict) {
        assertThat(check(flaw, 1))
                .filteredOn(finding -> finding.test().equals(test))
                .extracting(Finding::verdict)
                .containsExactly(verdict);
    }

    @ParameterizedTest
    @CsvSource({"ADJOINT_ADDS,must set every entry", "SHORT_OUTPUT,predicts 1 values", "CHANGES_FIELD,changes the field"
    })
    void aBreachOfTheInterfaceIsNamed(Flaw flaw, String message) {
        assertThatThrownBy(() -> check(flaw, 1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
