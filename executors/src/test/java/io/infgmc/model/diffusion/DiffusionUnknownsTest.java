package io.infgmc.model.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.infgmc.error.BadInputException;
import io.infgmc.error.NumericalFailure;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.ModelContract;
import io.infgmc.model.Solver;
import io.infgmc.space.FacetGroup;
import io.infgmc.space.Mesh;
import io.infgmc.testing.BoxMeshes;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiffusionUnknownsTest {
    private static final Distribution PRIOR = Distribution.logNormal(1.3, 1);

    /** Two heads, a flux, the stage and conductance of two rivers, the recharge and the storage. */
    private static final double[] VALUES = {3, 1, 0.4, 2, 7, 2.5, 0.9, 0.3, 0.5};

    private static final int ALL = (1 << 9) - 1;
    private static final int STORAGE = 1 << 8;

    /** The bits say which values are unknown. Both rivers and the flux touch a fixed head, and the two heads meet. */
    private static DiffusionModel site(int axes, int degree, boolean inTime, int unknown) {
        Random random = new Random(1);
        DiffusionBuilder builder = DiffusionModel.builder(BoxMeshes.shaken(axes, axes == 2 ? 4 : 2, 0.15, random))
                .degree(degree)
                .head("west", value(unknown, 0))
                .head("south", value(unknown, 1))
                .flux("north", value(unknown, 2))
                .river("middle", value(unknown, 3), value(unknown, 4))
                .river("east", value(unknown, 5), value(unknown, 6));
        builder = has(unknown, 7) ? builder.recharge(PRIOR) : builder.recharge(VALUES[7]);
        if (inTime) {
            builder = has(unknown, 8) ? builder.storage(PRIOR) : builder.storage(VALUES[8]);
        }
        builder.well(Well.at(random.doubles(axes).toArray(), -1).spreadBy(0.3));
        Well well = Well.at(random.doubles(axes).toArray(), -2).in("test");
        builder.well(inTime ? well.between(0, 0.05) : well);
        for (double time : inTime ? new double[] {-1, 1e-6, 0.02, 0.08} : new double[] {Double.NaN}) {
            double[] at = random.doubles(axes).toArray();
            builder.measure(Measurement.field(at))
                    .measure(Measurement.head(at).atTime(time))
                    .measure(Measurement.drawdown(at).in("test").atTime(time));
            for (String name : List.of("west", "south", "north", "middle", "east")) {
                builder.measure(Measurement.flow(name).in("test").atTime(time));
            }
        }
        return builder.build();
    }

    private static BoundaryValues value(int unknown, int k) {
        return has(unknown, k) ? BoundaryValues.of(PRIOR) : BoundaryValues.of(VALUES[k]);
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

    private static void assertActsAsFixed(int axes, int degree, boolean inTime, int unknown, Random random) {
        DiffusionModel fixed = site(axes, degree, inTime, 0);
        DiffusionModel model = site(axes, degree, inTime, unknown);
        double[] field = ModelContract.normal(random, fixed.dimension());
        double[] input = input(field, inTime ? unknown : unknown & ~STORAGE);
        assertArrayEquals(predict(fixed, field), predict(model, input), 1e-10);
        model.coarse()
                .ifPresent(coarse ->
                        assertArrayEquals(predict(fixed.coarse().orElseThrow(), field), predict(coarse, input), 1e-10));
        ModelContract.assertDerivatives(model, input, 2, random);
        ModelContract.assertSecondOrder(model, input, 2, random);
        ModelContract.assertDerivativesByEachNumber(model, input);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 8, 16, 32, 64, 128, STORAGE, ALL})
    void eachNumberActsAsAFixedOneAndHasItsDerivatives(int unknown) {
        assertActsAsFixed(2, 2, false, unknown, new Random(2));
        assertActsAsFixed(2, 2, true, unknown, new Random(3));
    }

    @Property(tries = 20, seed = "4")
    void soDoesAnySetOfThem(
            @ForAll @IntRange(min = 2, max = 3) int axes,
            @ForAll @IntRange(min = 1, max = 2) int degree,
            @ForAll boolean inTime,
            @ForAll long seed) {
        Random random = new Random(seed);
        assertActsAsFixed(axes, degree, inTime, random.nextInt(ALL + 1), random);
    }

    @Test
    void namesItsNumbersAndSurvivesBadOnes() throws Exception {
        DiffusionModel model = site(2, 2, true, ALL & ~0b1100010);
        assertThat(model.unknowns())
                .extracting(Unknown::key)
                .containsExactly(
                        "model.boundary.west.head",
                        "model.boundary.north.flux",
                        "model.boundary.middle.stage",
                        "model.boundary.middle.conductance",
                        "model.recharge",
                        "model.storage");
        int vertices = model.nodes().orElseThrow().count();
        ModelContract.assertMemoryEstimate(model);
        double[] input = input(ModelContract.normal(new Random(5), vertices), ALL & ~0b1100010);
        input[vertices] = 2000;
        try (Solver used = model.open()) {
            used.evaluate(input).tangent(new double[][] {input}, new double[1][model.outputs()]);
            for (double[] fault : new double[][] {{0, Double.NaN}, {3, 0}, {4, Double.POSITIVE_INFINITY}, {5, -1}}) {
                double[] bad = input.clone();
                bad[vertices + (int) fault[0]] = fault[1];
                assertThatThrownBy(() -> used.evaluate(bad))
                        .isInstanceOf(NumericalFailure.class)
                        .hasMessageContaining(
                                model.unknowns().get((int) fault[0]).key());
            }
            ModelContract.assertRepeatable(model, used, input, 30_000);
        }
    }

    @Test
    void aRiverOfUnknownConductanceFixesTheLevel() {
        DiffusionModel model = DiffusionModel.builder(BoxMeshes.regular(2, 2))
                .river("west", BoundaryValues.of(5), BoundaryValues.of(PRIOR))
                .flux("east", BoundaryValues.of(2))
                .measure(Measurement.head(0, 0.5))
                .build();
        double[] input = new double[model.dimension()];
        input[input.length - 1] = 4;
        assertArrayEquals(new double[] {5 + 2.0 / 4}, predict(model, input), 1e-12);
    }

    @Test
    void refusesADistributionThatReachesBelowZero() {
        DiffusionBuilder builder = DiffusionModel.builder(BoxMeshes.regular(2, 2));
        assertThatThrownBy(() -> builder.storage(Distribution.normal(1, 0.1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("a storage below zero");
        BoundaryValues either = BoundaryValues.of(Distribution.uniform(-1, 5));
        assertThatThrownBy(() -> builder.river("west", either, either))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("a conductance below zero");
    }

    @Test
    void refusesAGroupThatListsAFacetTwice() {
        Mesh mesh = Mesh.of(
                new double[][] {{0, 1, 0}, {0, 0, 1}},
                new int[] {0, 1, 2},
                List.of(new FacetGroup("shore", new int[] {0, 1, 1, 2, 1, 0})));
        assertThatThrownBy(() -> DiffusionModel.builder(mesh).flux("shore", BoundaryValues.of(1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("shore", "(1, 0) twice");
    }
}
