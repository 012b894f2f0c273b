package io.infgmc.model.elliptic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.infgmc.error.BadInputException;
import io.infgmc.error.NumericalFailure;
import io.infgmc.model.ModelContract;
import io.infgmc.model.Solver;
import io.infgmc.space.Points;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class EllipticModelTest {
    private static final Points CORNERS = Points.of(new double[] {0, 1, 0, 1, 0.4}, new double[] {0, 0, 1, 1, 0.55});

    @Property(tries = 40, seed = "1")
    void derivativesHoldOnAnyAquifer(
            @ForAll @IntRange(min = 1, max = 24) int cellsX,
            @ForAll @IntRange(min = 1, max = 24) int cellsY,
            @ForAll Set<Side> fixedSides,
            @ForAll @IntRange(min = 1, max = 10) int count,
            @ForAll long seed) {
        Random random = new Random(seed);
        EllipticBuilder builder = EllipticModel.builder().domain(-1, 2, 5, 7).cells(cellsX, cellsY);
        for (Side side : Side.values()) {
            if (fixedSides.contains(side)) {
                builder.head(side, random.nextGaussian());
            } else {
                builder.flux(side, random.nextGaussian());
            }
        }
        builder.well(0.3, 5.9, -2).plume(1, 6.5, 0.2, 1).headSensor(2, 7).fieldSensor(-1, 5);
        for (int k = 0; k < 3; k++) {
            builder.headSensor(random.nextDouble(-1, 2), random.nextDouble(5, 7));
            builder.fieldSensor(random.nextDouble(-1, 2), random.nextDouble(5, 7));
        }
        EllipticModel model = builder.build();
        ModelContract.assertDerivatives(model, ModelContract.normal(random, model.dimension()), count, random);
        ModelContract.assertSecondOrder(model, ModelContract.normal(random, model.dimension()), count, random);
    }

    @Example
    void thePaperProblemWorksOnEverySmallMesh() {
        Random random = new Random(2);
        for (int cells = 1; cells <= 13; cells++) {
            for (Boundary boundary : Boundary.values()) {
                EllipticModel model = EllipticModel.of(cells, boundary, CORNERS);
                assertEquals((2 * cells + 1) * (2 * cells + 1), model.dimension());
                ModelContract.assertDerivatives(model, ModelContract.normal(random, model.dimension()), 1, random);
            }
        }
    }

    @Example
    void overflowIsAFailureThatLeavesNoTrace() throws IOException, ClassNotFoundException {
        EllipticModel model = EllipticModel.of(9, Boundary.NO_FLOW, CORNERS);
        double[] field = ModelContract.normal(new Random(3), model.dimension());
        Solver solver = model.open();
        for (double bad : new double[] {800, -800, Double.NaN, Double.POSITIVE_INFINITY}) {
            double[] spoiled = field.clone();
            spoiled[100] = bad;
            assertThatThrownBy(() -> solver.evaluate(spoiled)).isInstanceOf(NumericalFailure.class);
        }
        double[] wild = Arrays.stream(field).map(value -> 100 * value).toArray();
        assertThatThrownBy(() -> solver.evaluate(wild)).hasMessageContaining("pivot");
        ModelContract.assertRepeatable(model, solver, field);
    }

    @Example
    void theExponentialIsRightToARoundingOrTwoBeforeAndAfterCompilation() {
        double[] arguments = new Random(4).doubles(4800, -700, 700).toArray();
        double[] first = arguments.clone();
        TriangleLoops.BEST.exponentiate(first);
        for (int k = 0; k < first.length; k++) {
            assertEquals(StrictMath.exp(arguments[k]), first[k], 2 * Math.ulp(first[k]));
        }
        for (int repeat = 0; repeat < 300; repeat++) {
            double[] again = arguments.clone();
            TriangleLoops.BEST.exponentiate(again);
            assertThat(Arrays.equals(again, first)).isTrue();
        }
    }

    @Example
    void theMemoryEstimateBoundsWhatAFurtherSolverAllocates() {
        for (int[] cells : new int[][] {{1, 1}, {40, 40}, {53, 47}, {700, 2}}) {
            EllipticModel model = EllipticModel.builder()
                    .cells(cells[0], cells[1])
                    .fieldSensor(0, 0)
                    .build();
            ModelContract.assertMemoryEstimate(model);
        }
    }

    private static void assertRefused(UnaryOperator<EllipticBuilder> change, String message) {
        assertThatThrownBy(() -> change.apply(EllipticModel.builder().headSensor(0.5, 0.5))
                        .build())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Example
    void badInputIsNamed() {
        assertRefused(b -> b.paperSource().headSensor(1.000001, 0.5), "Sensor 2 of 2 at (1.000001, 0.5) is outside");
        assertRefused(b -> b.paperSource().fieldSensor(0.5, Double.NaN), "Sensor 2 of 2");
        assertRefused(b -> b.well(0.9, 0.9, 1).domain(0, 0.8, 0, 1), "The well at (0.9, 0.9) is outside");
        assertRefused(b -> b.well(0.9, 0.9, Double.NaN), "The rate of the well");
        assertRefused(b -> b.plume(0.5, 0.5, 0, 1), "has sd 0.0");
        assertRefused(b -> b.cells(0, 4), "0 x 4 cells");
        assertRefused(b -> b.cells(Integer.MAX_VALUE, Integer.MAX_VALUE), "nodes");
        assertRefused(b -> b.domain(1, 1, 0, 1), "is empty");
        assertRefused(b -> b.domain(1e15, 1e15 + 1, 0, 1), "Move the origin");
        assertRefused(b -> b.flux(Side.NORTH, Double.NaN), "north side");
        assertRefused(b -> b.head(Side.WEST, 3).head(Side.EAST, 3), "Nothing drives a flow");
        assertThatThrownBy(() -> EllipticModel.builder().build()).hasMessageContaining("no sensors");
    }
}
