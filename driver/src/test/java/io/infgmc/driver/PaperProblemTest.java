package io.infgmc.driver;

import static io.infgmc.testing.Runs.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.diagnostics.Marginal;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.model.elliptic.Boundary;
import io.infgmc.model.elliptic.EllipticModel;
import io.infgmc.prior.Priors;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.space.Points;
import io.infgmc.testing.Requirements;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The elliptic problem at full size, against figures from other programs. */
@Tag("slow")
@Tag("thorough")
class PaperProblemTest {
    @TempDir
    Path folder;

    private static double[][] columns(String file) throws IOException {
        List<String[]> rows = Files.readAllLines(Requirements.root().resolve(file)).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        return IntStream.range(0, rows.get(0).length)
                .mapToObj(k -> rows.stream()
                        .mapToDouble(row -> Double.parseDouble(row[k]))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static Problem problem(Boundary boundary, String dataFile) throws IOException {
        return problem(40, boundary, dataFile, 0.01);
    }

    private static Problem problem(int cells, Boundary boundary, String dataFile, double noise) throws IOException {
        double[][] data = columns(dataFile);
        EllipticModel model = EllipticModel.of(cells, boundary, Points.of(data[0], data[1]));
        return Problem.of(
                model,
                Priors.exponential(model.nodes().orElseThrow(), 0, 1.25, 0.125),
                Observations.of(data[2], noise));
    }

    /** The reference is from two long chains of a separate numpy sampler. */
    @Test
    void theDefaultRunAgreesWithTheReferencePosterior() throws IOException {
        RunFolder run = run(problem(Boundary.NO_FLOW, "conf/data/elliptic-observations.csv"), "", folder);
        assertThat(run.requireSummary().coarseForces()).isTrue();
        assertAgrees(run, "elliptic-posterior.csv");
    }

    /** The reference is from 5000 draws of a lifted kernel in numpy. */
    @Test
    void preciseDataAgreeWithTheirsToo() throws IOException {
        RunFolder run =
                run(problem(10, Boundary.NO_FLOW, "conf/data/precise-observations.csv", 5e-4), "draws=500", folder);
        assertThat(run.requireSummary().liftedRank()).isEqualTo(25);
        assertAgrees(run, "precise-posterior.csv");
    }

    private static void assertAgrees(RunFolder run, String file) throws IOException {
        double[][] reference = columns("driver/src/test/resources/reference/" + file);

        assertThat(run.requireSummary().converged()).isTrue();
        List<Marginal> nodes = run.marginals();
        assertThat(nodes).hasSize(reference[0].length);
        for (int node = 0; node < nodes.size(); node++) {
            Marginal found = nodes.get(node);
            assertThat(found.mean())
                    .isCloseTo(reference[2][node], within(5 * Math.hypot(found.mcseMean(), reference[4][node])));
            assertThat(found.sd() / reference[3][node]).isCloseTo(1, within(0.15));
        }
    }

    /** Steps and rates of the table for a signal-to-noise ratio of 100 in Lan (2019). */
    @ParameterizedTest
    @CsvSource({
        "pcn step=0.01, 0.57",
        "mala step=0.04, 0.61",
        "hmc step=0.04 leapfrog=4, 0.59",
        "adr-mmala step=0.25, 0.71",
        "adr-mhmc step=0.1 leapfrog=4, 0.69"
    })
    void acceptanceIsNearThePapers(String kernel, double published) throws IOException {
        Problem problem = problem(Boundary.ZERO, "conf/paper/elliptic-snr100.csv");
        RunFolder run = run(problem, "chains=2 warmup=500 subspace.lag=100 draws=300 kernel=" + kernel, folder);

        assertThat(run.requireSummary().acceptance()).isCloseTo(published, within(0.15));
    }
}
