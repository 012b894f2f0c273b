package io.infgmc.model.membrane;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.infgmc.error.BadInputException;
import io.infgmc.error.NumericalFailure;
import io.infgmc.model.ModelContract;
import io.infgmc.model.Solver;
import io.infgmc.space.Points;
import io.infgmc.testing.Requirements;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MembraneModelTest {
    private static final int FINE_CELLS = 256;

    private static double[] numbers(Path file) throws IOException {
        return Arrays.stream(Files.readString(file).trim().split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static double[] column(Path file, int column) throws IOException {
        return Files.readAllLines(file).stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
                .toArray();
    }

    @Test
    void matchesTheTenPublishedCases() throws IOException {
        Path folder = Requirements.shared("reference/membrane");
        double[] observed = column(folder.resolve("observations.csv"), 2);
        Solver solver = MembraneModel.published().open();
        for (int n = 0; n < 10; n++) {
            double[] field = Arrays.stream(numbers(folder.resolve("input." + n + ".txt")))
                    .map(Math::log)
                    .toArray();
            double[] predicted = solver.evaluate(field).predicted();
            assertArrayEquals(numbers(folder.resolve("output." + n + ".z.txt")), predicted, 1e-10);
            double misfit = 0;
            for (int i = 0; i < observed.length; i++) {
                misfit += 0.5 * Math.pow((predicted[i] - observed[i]) / 0.05, 2);
            }
            assertEquals(-numbers(folder.resolve("output." + n + ".loglikelihood.txt"))[0], misfit, 1e-10 * misfit);
        }
    }

    @Test
    void theExampleDataAreTheTruthOnAFineMesh() throws IOException {
        double[] truth = new double[64];
        for (int block : new int[] {9, 10, 17, 18}) {
            truth[block] = Math.log(0.1);
            truth[block + 36] = Math.log(10);
        }
        Points sensors = MembraneModel.publishedSensors();
        double[] predicted =
                MembraneModel.of(FINE_CELLS, sensors).open().evaluate(truth).predicted();
        Path file = Requirements.root().resolve("conf/data/membrane-observations.csv");
        assertArrayEquals(sensors.coordinates(0), column(file, 0));
        assertArrayEquals(sensors.coordinates(1), column(file, 1));
        assertArrayEquals(predicted, column(file, 2), 1e-10);
    }

    @Test
    void aUniformMembraneSagsAsTheSeriesSays() {
        double series = 0.125;
        for (int n = 1; n < 20; n += 2) {
            series -= 4 * Math.sin(n * Math.PI / 2) / (Math.pow(n * Math.PI, 3) * Math.cosh(n * Math.PI / 2));
        }
        Points centre = Points.of(new double[] {0.5}, new double[] {0.5});
        double coarse =
                MembraneModel.of(32, centre).open().evaluate(new double[64]).predicted()[0];
        double fine =
                MembraneModel.of(64, centre).open().evaluate(new double[64]).predicted()[0];
        // Extrapolation removes the error of second order, which leaves one of about 32⁻⁴.
        assertEquals(10 * series, (4 * fine - coarse) / 3, 1e-6);
    }

    @Property(tries = 12, seed = "1")
    void derivativesHold(
            @ForAll @IntRange(min = 1, max = 6) int cellsPerBlock,
            @ForAll @IntRange(min = 1, max = 10) int count,
            @ForAll long seed) {
        Random random = new Random(seed);
        Points sensors = Points.of(
                new double[] {1, 0, random.nextDouble(), random.nextDouble()},
                new double[] {1, 0.5, random.nextDouble(), random.nextDouble()});
        ModelContract.assertDerivatives(
                MembraneModel.of(8 * cellsPerBlock, sensors), ModelContract.normal(random, 64), count, random);
    }

    @Test
    void overflowIsAFailureThatLeavesNoTrace() throws IOException, ClassNotFoundException {
        MembraneModel model = MembraneModel.published();
        Solver solver = model.open();
        for (double bad : new double[] {800, -800, Double.NaN}) {
            double[] field = new double[64];
            field[27] = bad;
            assertThatThrownBy(() -> solver.evaluate(field)).isInstanceOf(NumericalFailure.class);
        }
        ModelContract.assertRepeatable(model, solver, ModelContract.normal(new Random(2), 64));
    }

    @Test
    void theMemoryEstimateIsClose() {
        for (int cells : new int[] {8, 32, 136}) {
            ModelContract.assertMemoryEstimate(MembraneModel.of(cells, MembraneModel.publishedSensors()));
        }
    }

    @Test
    void badInputIsNamed() {
        assertThatThrownBy(() -> MembraneModel.of(30, MembraneModel.publishedSensors()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("multiple of 8");
        assertThatThrownBy(() -> MembraneModel.of(32, Points.of(new double[] {0.5, -0.1}, new double[] {0.5, 0.5})))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Sensor 2 of 2 at (-0.1, 0.5)");
    }
}
