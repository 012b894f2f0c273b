package io.infgmc.model.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.infgmc.error.NumericalFailure;
import io.infgmc.fem.BlockLoops;
import io.infgmc.model.Evaluation;
import io.infgmc.model.ModelContract;
import io.infgmc.model.Solver;
import io.infgmc.space.Mesh;
import io.infgmc.testing.BoxMeshes;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiffusionContractTest {
    /** A site with every kind of boundary, source and measurement. */
    private static DiffusionModel site(
            int axes, int cells, int degree, boolean inTime, int experiments, Random random) {
        Mesh mesh = BoxMeshes.shaken(axes, cells, 0.15, random);
        DiffusionBuilder builder = DiffusionModel.builder(mesh)
                .degree(degree)
                .head("west", Sites.sampled(List.of(new double[] {0, 0}, new double[] {0, 1}), at -> 3 + at[1]))
                .head("south", BoundaryValues.of(1))
                .flux("north", BoundaryValues.of(0.4))
                .river("middle", BoundaryValues.of(2), BoundaryValues.of(7))
                .recharge(0.3);
        if (inTime) {
            builder.storage(0.5);
        }
        builder.well(Well.at(random.doubles(axes).toArray(), -1).spreadBy(0.3));
        for (int k = 0; k < experiments; k++) {
            Well well = Well.at(random.doubles(axes).toArray(), -2).in("test " + k);
            builder.well(inTime ? well.between(0, 0.05) : well);
        }
        for (int k = -1; k < experiments; k++) {
            double[] at = random.doubles(axes).toArray();
            for (Measurement measurement : List.of(
                    Measurement.head(at),
                    experiments == 0 ? Measurement.head(at) : Measurement.drawdown(at),
                    Measurement.field(at),
                    Measurement.flow(List.of("west", "middle", "south", "north").get((k + 1) % 4)))) {
                double time = inTime ? Math.pow(10, random.nextDouble(-5, 1)) : Double.NaN;
                builder.measure(measurement.in(k < 0 ? "" : "test " + k).atTime(time));
            }
        }
        return builder.build();
    }

    @ParameterizedTest
    @CsvSource({
        "2, 1, false", "2, 2, false", "3, 1, false", "3, 2, false",
        "2, 1, true", "2, 2, true", "3, 1, true", "3, 2, true"
    })
    void eachVariantKeepsTheContract(int axes, int degree, boolean inTime) throws Exception {
        Random random = new Random(1);
        DiffusionModel model = site(axes, 4, degree, inTime, 2, random);
        double[] field = ModelContract.normal(random, model.dimension());
        ModelContract.assertDerivatives(model, field, 3, random);
        ModelContract.assertSecondOrder(model, field, 3, random);
        ModelContract.assertMemoryEstimate(model);
        try (Solver used = model.open()) {
            double[] far = new double[field.length];
            Arrays.fill(far, 500);
            used.evaluate(ModelContract.normal(random, field.length))
                    .tangent(new double[][] {field}, new double[1][model.outputs()]);
            assertThatThrownBy(() -> used.evaluate(far)).isInstanceOf(NumericalFailure.class);
            ModelContract.assertRepeatable(
                    model, used, field, 200L * model.dimension() + 300L * model.outputs() + 5000);
        }
    }

    /** Up to 19 loads take every width of a batch, and several batches. */
    @Property(tries = 25, seed = "5")
    void derivativesHoldForAnyNumberOfExperiments(
            @ForAll @IntRange(max = 18) int experiments, @ForAll boolean inTime, @ForAll long seed) {
        Random random = new Random(seed);
        DiffusionModel model = site(2, 2 + 2 * random.nextInt(2), 1 + random.nextInt(2), inTime, experiments, random);
        ModelContract.assertDerivatives(model, ModelContract.normal(random, model.dimension()), 1, random);
    }

    @ParameterizedTest
    @CsvSource({"2, 2", "3, 6"})
    void plainLoopsAgreeWithVectors(int axes, int experiments) {
        Random random = new Random(2);
        DiffusionModel model = site(axes, 2, 2, true, experiments, random);
        double[] field = ModelContract.normal(random, model.dimension());
        double[][] gradients = new double[2][field.length];
        for (int k = 0; k < 2; k++) {
            Evaluation evaluation =
                    model.open(k == 0 ? BlockLoops.PLAIN : BlockLoops.BEST).evaluate(field);
            evaluation.adjoint(new double[][] {evaluation.predicted()}, new double[][] {gradients[k]});
        }
        assertArrayEquals(gradients[0], gradients[1], 1e-8);
    }

    @Test
    void theCoarseModelIsTheOneOfDegreeOne() {
        DiffusionModel linear = site(2, 4, 1, false, 1, new Random(3));
        double[] field = ModelContract.normal(new Random(4), linear.dimension());
        assertThat(linear.coarse()).isEmpty();
        assertArrayEquals(
                linear.open().evaluate(field).predicted(),
                site(2, 4, 2, false, 1, new Random(3))
                        .coarse()
                        .orElseThrow()
                        .open()
                        .evaluate(field)
                        .predicted());
    }
}
