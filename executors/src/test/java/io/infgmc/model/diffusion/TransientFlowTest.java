package io.infgmc.model.diffusion;

import static io.infgmc.model.diffusion.Sites.predict;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.infgmc.model.ModelContract;
import io.infgmc.space.Mesh;
import io.infgmc.testing.BoxMeshes;
import io.infgmc.testing.Theis;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.numbers.gamma.Erfc;
import org.junit.jupiter.api.Test;

class TransientFlowTest {
    private static final double T = 2e-3;
    private static final double S = 5e-4;
    private static final double PUMPED = 0.01;

    /** From -reach to reach on each axis, with cells that grow away from 0. */
    private static Mesh graded(int cells, double reach, double growth) {
        return BoxMeshes.mapped(
                BoxMeshes.regular(2, cells),
                at -> Arrays.stream(at)
                        .map(share -> reach * Math.sinh(growth * (2 * share - 1)) / Math.sinh(growth))
                        .toArray());
    }

    private static double[] logSpaced(double first, int decades) {
        return IntStream.rangeClosed(0, 4 * decades)
                .mapToDouble(k -> first * Math.pow(10, k / 4.0))
                .toArray();
    }

    /** Five decades take two windows. The aquifer is closed, but too wide for that to show. */
    @Test
    void drawdownIsTheisOverFiveDecades() {
        DiffusionBuilder builder =
                DiffusionModel.builder(graded(44, 20_000, 8)).storage(S).well(Well.at(new double[] {0, 0}, -PUMPED));
        double[] times = logSpaced(40, 5);
        Arrays.stream(times)
                .forEach(time -> builder.measure(Measurement.drawdown(20, 15).atTime(time)));
        double[] drawdowns = predict(builder, Math.log(T));
        for (int k = 0; k < times.length; k++) {
            assertThat(drawdowns[k]).isCloseTo(Theis.drawdown(PUMPED, T, S, 25, times[k]), withinPercentage(1));
        }
    }

    @Test
    void stepsInTheRateAndTheRecoveryAddUp() {
        double[] well = {0, 0};
        DiffusionBuilder builder = DiffusionModel.builder(graded(32, 3000, 6))
                .storage(S)
                .head("west", BoundaryValues.of(50))
                .well(Well.at(well, -PUMPED).between(100, 700))
                .well(Well.at(well, -3 * PUMPED).between(700, 2000));
        double[] times = {-5, 100, 400, 700, 1500, 2400, 9000};
        Arrays.stream(times)
                .forEach(time -> builder.measure(Measurement.head(20, 15).atTime(time)));
        double[] expected = Arrays.stream(times)
                .map(time -> 50
                        - Theis.drawdown(PUMPED, T, S, 25, time - 100)
                        - Theis.drawdown(2 * PUMPED, T, S, 25, time - 700)
                        + Theis.drawdown(3 * PUMPED, T, S, 25, time - 2000))
                .toArray();
        double[] heads = predict(builder, Math.log(T));
        for (int k = 0; k < times.length; k++) {
            assertThat(heads[k]).isCloseTo(expected[k], within(0.01 * (50 - expected[k]) + 1e-10));
        }
    }

    /** Glover and Balmer (1954): a well at the distance d takes the share erfc √(d² S / 4 T t) of its water from a stream. */
    @Test
    void aWellDepletesAStream() {
        DiffusionBuilder builder = DiffusionModel.builder(graded(32, 3000, 5))
                .storage(S)
                .head("middle", BoundaryValues.of(0))
                .well(Well.at(new double[] {40, 0}, -PUMPED));
        double[] times = logSpaced(50, 3);
        Arrays.stream(times)
                .forEach(time -> builder.measure(Measurement.flow("middle").atTime(time)));
        double[] expected = Arrays.stream(times)
                .map(time -> PUMPED * Erfc.value(Math.sqrt(40 * 40 * S / (4 * T * time))))
                .toArray();
        assertArrayEquals(expected, predict(builder, Math.log(T)), 2e-3 * PUMPED);
    }

    /** A point in space: Q erfc(r / √(4 K t / S)) / 4π K r. By symmetry one octant serves, with an eighth of Q. */
    @Test
    void aPointInSpaceHasItsClosedForm() {
        Mesh octant = BoxMeshes.mapped(
                BoxMeshes.regular(3, 10),
                at -> Arrays.stream(at)
                        .map(share -> 12 * Math.sinh(3.2 * share) / Math.sinh(3.2))
                        .toArray());
        DiffusionBuilder builder =
                DiffusionModel.builder(octant).storage(1).well(Well.at(new double[] {0, 0, 0}, -1.0 / 8));
        double[] times = {2, 5, 12};
        Arrays.stream(times)
                .forEach(time -> builder.measure(Measurement.drawdown(2, 1, 2).atTime(time)));
        double[] drawdowns = predict(builder, 0);
        for (int k = 0; k < times.length; k++) {
            double expected = Erfc.value(3 / Math.sqrt(4 * times[k])) / (4 * Math.PI * 3);
            assertThat(drawdowns[k]).isCloseTo(expected, withinPercentage(2));
        }
    }

    @Test
    void longAfterTheStartTheStateIsSteady() {
        Random random = new Random(7);
        Mesh mesh = BoxMeshes.shaken(2, 6, 0.2, random);
        double[] field = ModelContract.normal(random, mesh.vertexCount());
        double[][] outputs = new double[2][];
        for (int k = 0; k < 2; k++) {
            DiffusionBuilder builder = DiffusionModel.builder(mesh)
                    .head("west", BoundaryValues.of(1))
                    .river("middle", BoundaryValues.of(2), BoundaryValues.of(3))
                    .recharge(0.5);
            double time = k == 0 ? Double.NaN : 100;
            (k == 0 ? builder : builder.storage(1)).well(Well.at(new double[] {0.1, 0.4}, -1));
            List.of(Measurement.head(0.8, 0.3), Measurement.flow("west"), Measurement.flow("middle"))
                    .forEach(measurement -> builder.measure(measurement.atTime(time)));
            outputs[k] = predict(builder, field);
        }
        assertArrayEquals(outputs[0], outputs[1], 1e-4);
    }

    /** Runs the recurrence on a single mode, whose response is known. */
    @Property(tries = 60, seed = "11")
    void everyModeIsWithinTheToleranceAtEveryTime(
            @ForAll @DoubleRange(min = 0, max = 9) double decades,
            @ForAll @DoubleRange(min = 0, max = 1) double share,
            @ForAll @DoubleRange(min = -12, max = 5) double logRate) {
        double time = Math.pow(10, share * decades);
        double rate = Math.pow(10, logRate);
        TimeWindow window = TimeWindow.covering(new double[] {1, time, Math.pow(10, decades)}).stream()
                .filter(candidate -> time <= candidate.last())
                .findFirst()
                .orElseThrow();
        double[] samples = TimeWindow.newSamples();
        window.addRise(1, time, samples);
        double[] weights = window.weights(samples);
        double inverse = 1 / (rate + window.shift());
        double response = weights[0] * inverse;
        double term = inverse;
        double earlier = 0;
        for (int step = 1; step < weights.length; step++) {
            double solution = inverse * window.shift() * term;
            response += weights[step] * solution;
            double next = Recurrence.factor(step - 1) * (2 * solution - term) - earlier;
            earlier = term;
            term = next;
        }
        assertThat(response).isCloseTo(-Math.expm1(-rate * time) / rate, within(1e-4 * inverse));
    }
}
