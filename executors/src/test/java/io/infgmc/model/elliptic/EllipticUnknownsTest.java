package io.infgmc.model.elliptic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.infgmc.error.BadInputException;
import io.infgmc.error.NumericalFailure;
import io.infgmc.linalg.Dense;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.ModelContract;
import io.infgmc.model.Solver;
import io.infgmc.unknown.Distribution;
import io.infgmc.unknown.Unknown;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class EllipticUnknownsTest {
    private static final Distribution PRIOR = Distribution.normal(0.7, 2);

    /** Of the four sides, and the recharge. */
    private static final double[] VALUES = {3, -1.5, 0.4, 2, -0.8};

    /** The bits say which sides have a head, and which of the values are unknown. */
    private static EllipticModel site(int cells, int heads, int unknown) {
        EllipticBuilder builder =
                EllipticModel.builder().domain(0, 2, 0, 1).cells(cells, 5).well(0.7, 0.4, -1);
        for (int k = 0; k < 4; k++) {
            Side side = List.of(Side.values()).get(k);
            if (has(heads, k)) {
                builder = has(unknown, k) ? builder.head(side, PRIOR) : builder.head(side, VALUES[k]);
            } else {
                builder = has(unknown, k) ? builder.flux(side, PRIOR) : builder.flux(side, VALUES[k]);
            }
        }
        builder = has(unknown, 4) ? builder.recharge(PRIOR) : builder.recharge(VALUES[4]);
        for (double[] at : new double[][] {{0, 0}, {2, 1}, {0.02, 0.97}, {1.97, 0.03}, {1.1, 0.5}}) {
            builder.headSensor(at[0], at[1]);
        }
        return builder.fieldSensor(1, 0.3).build();
    }

    private static boolean has(int bits, int k) {
        return ((bits >> k) & 1) == 1;
    }

    private static double[] input(double[] field, int unknown) {
        DoubleStream numbers =
                IntStream.range(0, VALUES.length).filter(k -> has(unknown, k)).mapToDouble(k -> VALUES[k]);
        return DoubleStream.concat(Arrays.stream(field), numbers).toArray();
    }

    private static double[] predict(ForwardModel model, double[] input) {
        try (Solver solver = model.open()) {
            return solver.evaluate(input).predicted();
        }
    }

    @Property(tries = 60, seed = "1")
    void unknownsActAsFixedNumbersAndHaveTheirDerivatives(
            @ForAll @IntRange(min = 2, max = 40) int cells,
            @ForAll @IntRange(max = 15) int heads,
            @ForAll @IntRange(min = 1, max = 31) int unknown,
            @ForAll long seed) {
        Random random = new Random(seed);
        EllipticModel fixed = site(cells, heads, 0);
        EllipticModel model = site(cells, heads, unknown);
        double[] field = ModelContract.normal(random, fixed.dimension());
        double[] input = input(field, unknown);
        assertArrayEquals(predict(fixed, field), predict(model, input), 1e-9);
        assertArrayEquals(
                predict(fixed.coarse().orElseThrow(), field),
                predict(model.coarse().orElseThrow(), input),
                1e-9);
        ModelContract.assertDerivatives(model, input, 9, random);
        ModelContract.assertSecondOrder(model, input, 9, random);
        ModelContract.assertDerivativesByEachNumber(model, input);
    }

    @Test
    void theCoarseModelHasTheGradientOfTheSameInput() {
        EllipticModel model = site(6, 5, 31);
        ForwardModel coarse = model.coarse().orElseThrow();
        assertThat(coarse.unknowns()).isEqualTo(model.unknowns());
        Random random = new Random(2);
        double[] input = ModelContract.normal(random, coarse.dimension());
        double[] weights = ModelContract.normal(random, coarse.outputs());
        double[][] gradient = new double[1][input.length];
        coarse.open().evaluate(input).adjoint(new double[][] {weights}, gradient);
        for (int k = input.length - 7; k < input.length; k++) {
            double[] up = input.clone();
            double[] down = input.clone();
            up[k] += 1e-4;
            down[k] -= 1e-4;
            double rise = Dense.dot(weights, predict(coarse, up)) - Dense.dot(weights, predict(coarse, down));
            assertEquals(rise / 2e-4, gradient[0][k], 1e-7);
        }
    }

    @Test
    void rechargeRaisesAParabolaBetweenTwoHeads() {
        EllipticModel model = EllipticModel.builder()
                .domain(0, 4, 0, 3)
                .cells(3, 2)
                .head(Side.WEST, 0)
                .head(Side.EAST, 0)
                .recharge(0.5)
                .headSensor(1, 0.7)
                .build();
        assertEquals(0.5 * 1 * 3 / 2, predict(model, new double[model.dimension()])[0], 1e-12);
    }

    @Test
    void namesItsNumbersAndSurvivesABadOne() throws Exception {
        EllipticModel model = site(6, 1, 25);
        assertThat(model.unknowns())
                .extracting(Unknown::key)
                .containsExactly("model.head.west", "model.flux.north", "model.recharge");
        assertThat(model.dimension()).isEqualTo(model.nodes().orElseThrow().count() + 3);
        ModelContract.assertMemoryEstimate(model);
        double[] input = ModelContract.normal(new Random(3), model.dimension());
        input[input.length - 3] = 2000;
        double[] bad = input.clone();
        bad[bad.length - 1] = Double.NaN;
        try (Solver used = model.open()) {
            used.evaluate(new double[input.length]);
            assertThatThrownBy(() -> used.evaluate(bad))
                    .isInstanceOf(NumericalFailure.class)
                    .hasMessageContaining("model.recharge");
            ModelContract.assertRepeatable(model, used, input, 4000);
        }
    }

    @Test
    void anUnknownHeadDrivesAFlowOnlyBesideAnother() {
        EllipticBuilder builder = EllipticModel.builder().head(Side.WEST, PRIOR).headSensor(0.5, 0.5);
        assertThatThrownBy(builder::build).isInstanceOf(BadInputException.class).hasMessageContaining("Nothing drives");
        assertThat(builder.head(Side.EAST, PRIOR.median()).build().unknowns()).hasSize(1);
        assertThat(builder.head(Side.WEST, 9).build().unknowns()).isEmpty();
    }
}
