package io.infgmc.jobs.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.jobs.config.Setup;
import io.infgmc.jobs.config.StoredProblem;
import io.infgmc.space.Mesh;
import io.infgmc.space.Points;
import io.infgmc.store.Variable;
import io.infgmc.store.fs.Folder;
import io.infgmc.testing.ExampleRuns;
import io.infgmc.testing.MeshRuns;
import io.infgmc.testing.Requirements;
import io.infgmc.unknown.Distribution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NarrowingTest {
    private static double[] priorSds(Setup setup) {
        return StoredProblem.of(setup.inputs())
                .orElseThrow()
                .priorSpread(setup.unknowns().count(), setup.unknowns().nodes())
                .orElseThrow()
                .sds();
    }

    private static Setup example(String name, String... overrides) {
        return Setup.load(Requirements.root().resolve("conf").resolve(name), List.of(overrides));
    }

    @Test
    void theCosinePriorIsWiderAtItsSides() {
        Setup setup = example("jet.conf", "model.cells=[12,24]");
        assertThat(priorSds(setup))
                .containsExactly(
                        Arrays.stream(setup.problem().prior().variances())
                                .map(Math::sqrt)
                                .toArray(),
                        within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"type = covariance, file = c.csv", "type = independent, sd = sd.csv"})
    void filesThatNameTheirNodesMayHaveAnotherOrder(String prior, @TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("g.csv"), "name,a,b\np,1,0\nq,0,1\nr,1,1\n");
        Files.writeString(folder.resolve("d.csv"), "name,value\np,1\nq,2\nr,3\n");
        Files.writeString(folder.resolve("c.csv"), "name,b,a\nb,9,1\na,1,4\n");
        Files.writeString(folder.resolve("sd.csv"), "name,sd\nb,3\na,2\n");
        Path file = Files.writeString(
                folder.resolve("run.conf"),
                "model { type = linear, matrix = g.csv }, data { file = d.csv, noise-sd = 1 }, prior { " + prior
                        + " }");
        assertThat(priorSds(Setup.load(file, List.of()))).containsExactly(2, 3);
    }

    /** The mean of 2,000 squares of a Laplace variable has a relative sd of 5%, and a sum of several has less. */
    @Test
    void aBesovPriorHasItsVarianceOnAverage() {
        double[] sds = priorSds(
                example("elliptic.conf", "model.cells=3", "prior.type=besov", "prior.length=null", "prior.sd=2"));
        assertThat(Arrays.stream(sds).map(sd -> sd * sd).average().orElseThrow())
                .isCloseTo(4, within(4 * 4 * 0.05));
    }

    @Test
    void unknownSettingsWidenThePriorAndNoClassIsLoaded() {
        String configuration = """
                model.type = no.such.Model
                prior { type = independent, mean.uniform = [-1, 2], sd.log-normal = [1.5, 0.4], transform.type = no.such.Map }
                """;
        double variance = 0;
        for (int step = -800; step <= 800; step++) {
            double z = step / 100.0;
            variance += (Math.pow(Distribution.uniform(-1, 2).value(z) - 0.5, 2)
                            + Math.pow(Distribution.logNormal(1.5, 0.4).value(z), 2))
                    * Math.exp(-z * z / 2)
                    / Math.sqrt(2 * Math.PI)
                    / 100;
        }
        StoredProblem problem = StoredProblem.of(Map.of("run.conf", configuration.getBytes(UTF_8)))
                .orElseThrow();
        assertThat(problem.priorSpread(1, null).orElseThrow().sds()[0]).isCloseTo(Math.sqrt(variance), within(1e-9));
    }

    @Test
    void aTransformedFieldIsJudgedBeforeItsTransform() {
        RunFolder run = ExampleRuns.levelSet();
        double[] twos = new double[12];
        Arrays.fill(twos, 2);
        Narrowing narrowing =
                Narrowing.of(run, Domain.of(Optional.empty(), 12, 12), new StoredProblem.Spread(twos, 0), twos);
        double[] draws = Arrays.stream(run.columns(Variable.GAUSSIAN, 5, 6)[0])
                .flatMapToDouble(Arrays::stream)
                .toArray();
        double mean = Arrays.stream(draws).average().orElseThrow();
        double squares = Arrays.stream(draws)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        assertThat(narrowing.ratios()[5]).isCloseTo(Math.sqrt(squares / (draws.length - 1)) / 2, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void sharesFindTheCentreOfAGradedMesh(int axes) {
        double[][] lines = Arrays.copyOf(new double[][] {{0, 0.1, 0.3, 1, 10}, {0, 1, 5}, {0, 2, 3}}, axes);
        Mesh mesh = Mesh.of(MeshRuns.vertices(lines), MeshRuns.simplices(lines, box -> true), List.of());
        Domain domain = Domain.of(Optional.of(Points.of(mesh)), Optional.empty(), mesh.vertexCount(), 1000);
        double[] shares = Shares.of(domain);
        double moment = IntStream.range(0, shares.length)
                .mapToDouble(k -> shares[k] * domain.coordinates()[0][k])
                .sum();
        assertThat(moment / Arrays.stream(shares).sum()).isCloseTo(5, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mcmc", "smc", "auto", "coarse-forces", "misread-labels"})
    void aRunOfTheReleaseHasItsPriorAndNoLeaveOneOut(String name) {
        RunFolder run = RunFolder.open(Folder.of(Requirements.root()
                .resolve("jobs/src/test/runs/format-1")
                .resolve(name)
                .toString()));
        Gaps gaps = new Gaps();
        Findings findings = RunData.of(run, run.requireSummary(), gaps).findings();
        assertThat(gaps.notes()).isEmpty();
        assertThat(findings.narrowing().mean()).isPositive();
        assertThat(findings.tally().screened()).isFalse();
    }
}
