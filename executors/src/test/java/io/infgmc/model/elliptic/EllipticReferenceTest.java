package io.infgmc.model.elliptic;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.infgmc.linalg.Vectorization;
import io.infgmc.model.Evaluation;
import io.infgmc.space.Points;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The paper's problem against a separate solver in numpy, which agrees with FEniCS to 1e-14. */
class EllipticReferenceTest {
    private static double[] column(String file, int column) throws IOException {
        try (InputStream in = EllipticReferenceTest.class.getResourceAsStream(file)) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .skip(1)
                    .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
                    .toArray();
        }
    }

    private static void assertMatches(Boundary boundary, String data, int column, double misfit) throws IOException {
        EllipticModel model = EllipticModel.of(40, boundary, Points.of(column(data, 0), column(data, 1)));
        assertArrayEquals(column("field.csv", 0), model.nodes().orElseThrow().coordinates(0), 1e-15);
        assertArrayEquals(column("field.csv", 1), model.nodes().orElseThrow().coordinates(1), 1e-15);
        Evaluation evaluation = model.open().evaluate(column("field.csv", 2));
        assertArrayEquals(column("field-predicted.csv", column), evaluation.predicted(), 1e-12);

        double[] observed = column(data, 2);
        double[] slopes = new double[observed.length];
        double sum = 0;
        for (int i = 0; i < slopes.length; i++) {
            double residual = (evaluation.predicted()[i] - observed[i]) / 0.01;
            slopes[i] = residual / 0.01;
            sum += 0.5 * residual * residual;
        }
        assertEquals(misfit, sum, 1e-9 * misfit);
        double[][] gradient = new double[1][model.dimension()];
        evaluation.adjoint(new double[][] {slopes}, gradient);
        assertArrayEquals(column("field-gradient.csv", column), gradient[0], 1e-9);
    }

    @Test
    void matchesUnderBothBoundaries() throws IOException {
        assertMatches(Boundary.NO_FLOW, "observations-no-flow-snr100.csv", 0, 206.093381106);
        assertMatches(Boundary.ZERO, "observations-zero-snr100.csv", 1, 155.075272449);
    }

    @Test
    void matchesInAJvmWithoutTheVectorApi() throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java, "-cp", System.getProperty("java.class.path"), WithoutVectors.class.getName())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }

    static final class WithoutVectors {
        private WithoutVectors() {}

        public static void main(String[] arguments) throws IOException {
            assertThat(Vectorization.available()).isFalse();
            new EllipticReferenceTest().matchesUnderBothBoundaries();
        }
    }
}
