package io.infgmc.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.summary.FitRow;
import io.infgmc.driver.summary.Summary;
import io.infgmc.fit.Outlier;
import io.infgmc.geometry.Geometry;
import io.infgmc.jobs.config.Setup;
import io.infgmc.jobs.report.ReportPage;
import io.infgmc.model.linear.LinearModel;
import io.infgmc.prior.Priors;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.problem.Role;
import io.infgmc.store.InferenceData;
import io.infgmc.store.PointwiseStore.Group;
import io.infgmc.store.Variable;
import io.infgmc.store.fs.Folder;
import io.infgmc.testing.Requirements;
import io.infgmc.testing.Runs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.commons.io.FileUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class FitOutputsTest {
    private static final String ARVIZ = """
            import json, sys, arviz as az, matplotlib, xarray as xr
            matplotlib.use("Agg")
            run = xr.open_datatree(sys.argv[1], engine="zarr")
            if az.__version__.startswith("0."):
                run = az.InferenceData.from_datatree(run)
                az.plot_ppc(run, num_pp_samples=3)
                loo = az.loo(run, pointwise=True)
                elpd = loo.elpd_loo
            else:
                az.plot_ppc_dist(run, num_samples=3)
                loo = az.loo(run, pointwise=True)
                elpd = loo.elpd
            names = run.predictions["name"].values.tolist()
            print(json.dumps({"elpd": float(elpd), "k": loo.pareto_k.values.tolist(), "others": names}))
            """;

    private static final double[][] NOISE = {{4, 1, 1, 2}, {1, 2, 0.5, 0}, {1, 0.5, 3, -1}, {2, 0, -1, 5}};

    private static final Problem PROBLEM = Problem.of(
            LinearModel.of(new double[][] {{1, 0}, {1, 1}, {0, 1}, {1, -1}, {2, 1}}),
            Priors.independent(new double[2], new double[] {1, 1}),
            Observations.of(
                            new double[] {1, 0.5, -1, 2, Double.NaN},
                            new double[] {1, 1, 1, 1, Double.NaN},
                            List.of(Role.FIT, Role.CHECK, Role.FIT, Role.FIT, Role.FORECAST))
                    .withCovariance(NOISE)
                    .named(List.of("a", "b", "c", "d", "e")));

    private record FromArviz(double elpd, double[] k, List<String> others) {}

    @TempDir
    Path folder;

    @Test
    void arvizReadsTheGroupsAndAgrees() throws IOException, InterruptedException {
        String python = Objects.requireNonNullElse(
                System.getenv("ARVIZ_PYTHON"),
                Requirements.root().resolve("target/arviz/bin/python").toString());
        Requirements.require(
                Files.isExecutable(Path.of(python)), "Needs a Python with ArviZ in ARVIZ_PYTHON or target/arviz");
        RunFolder run = Runs.run(PROBLEM, "warmup=50 draws=500", folder);
        Process process = new ProcessBuilder(python, "-W", "ignore", "-c", ARVIZ, folder + "/draws.zarr")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String json = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).isZero();

        FromArviz arviz = new Gson().fromJson(json, FromArviz.class);
        assertThat(arviz.others).containsExactly("b", "e");
        // ArviZ 1 estimates the draws' efficiency otherwise than 0.23, and so fits a tail of another length.
        assertThat(arviz.elpd).isCloseTo(run.requireSummary().loo().elpd(), within(0.05));
        assertThat(arviz.k)
                .containsExactly(
                        run.fit().stream()
                                .filter(row -> row.role() == Role.FIT)
                                .mapToDouble(FitRow::paretoK)
                                .toArray(),
                        within(0.1));
    }

    private static double[] noiseOf(RunFolder run, Group group, int place, int row) {
        double[] noise = Arrays.stream(run.pointwise(group, place))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        double[] predicted = Arrays.stream(run.columns(Variable.PREDICTED, row, row + 1)[0])
                .flatMapToDouble(Arrays::stream)
                .toArray();
        Arrays.setAll(noise, s -> noise[s] - predicted[s]);
        return noise;
    }

    @Test
    void theGroupsFollowTheRunAndAreMended() throws IOException {
        RunFolder run = Runs.run(PROBLEM, "warmup=50 draws=100", folder);
        ReportPage.write(run);
        double[][] first = run.pointwise(Group.POSTERIOR_PREDICTIVE, 1);
        Files.write(folder.resolve("draws.zarr/posterior_predictive/value/0.0.1"), new byte[8 * 400]);
        assertThatThrownBy(() -> run.pointwise(Group.POSTERIOR_PREDICTIVE, 1)).hasMessageContaining("damaged");
        assertThat(Runs.resume(PROBLEM, "", folder).pointwise(Group.POSTERIOR_PREDICTIVE, 1))
                .isDeepEqualTo(first);

        RunFolder longer = Runs.resume(PROBLEM, "draws=1000", folder);
        assertThat(longer.pointwise(Group.POSTERIOR_PREDICTIVE, 1)[2])
                .hasSize(1000)
                .startsWith(first[2]);
        double[][] noises = {
            noiseOf(longer, Group.POSTERIOR_PREDICTIVE, 0, 0),
            noiseOf(longer, Group.PREDICTIONS, 0, 1),
            noiseOf(longer, Group.POSTERIOR_PREDICTIVE, 1, 2),
            noiseOf(longer, Group.POSTERIOR_PREDICTIVE, 2, 3)
        };
        for (int i = 0; i < NOISE.length; i++) {
            for (int j = 0; j <= i; j++) {
                double error = Math.sqrt((NOISE[i][i] * NOISE[j][j] + NOISE[i][j] * NOISE[i][j]) / 4000);
                assertThat(new Covariance().covariance(noises[i], noises[j])).isCloseTo(NOISE[i][j], within(5 * error));
            }
        }
        assertThat(noiseOf(longer, Group.PREDICTIONS, 1, 4)).containsOnly(0);

        double[][] directions = longer.eigenfunctions();
        Geometry subspace = new Geometry(new double[directions.length], directions, directions);
        InferenceData.describe(longer.store(), PROBLEM, subspace, 1000);
        assertThat(folder.resolve("draws.zarr/.zmetadata")).content().contains("log_likelihood/value");
        InferenceData.describe(longer.store(), PROBLEM, subspace, 1001);
        assertThat(folder.resolve("draws.zarr/.zmetadata")).content().doesNotContain("log_likelihood");
        assertThat(folder.resolve("draws.zarr/log_likelihood")).doesNotExist();
    }

    @Test
    void aFinishedRunOfTheFirstReleaseGetsThemFromResume() throws IOException {
        FileUtils.copyDirectory(
                Requirements.root()
                        .resolve("jobs/src/test/runs/format-1/auto-smc")
                        .toFile(),
                folder.toFile());
        RunFolder stored = RunFolder.open(Folder.of(folder.toString()));
        assertThat(stored.fit()).isEmpty();
        Problem problem = Setup.restore(stored.inputs(), List.of()).problem();
        RunFolder run = Runs.resume(problem, "", folder);

        assertThat(run.fit()).hasSize(run.layout().observations());
        double sum = 0;
        for (int row = 0; row < run.fit().size(); row++) {
            sum += run.pointwise(Group.LOG_LIKELIHOOD, row)[0][3];
        }
        assertThat(sum).isCloseTo(problem.logNormalizer() - run.columns(Variable.MISFIT, 0, 1)[0][0][3], within(1e-9));
    }

    /** The value that is expected comes from a run of 12,000 draws in which that row is only checked. */
    @Test
    void aHeadThatIsTwoMetresOffIsNamed() throws IOException {
        Path conf = Requirements.root().resolve("conf");
        String heads = Files.readString(conf.resolve("data/groundwater-observations.csv"));
        Path data = Files.writeString(folder.resolve("typo.csv"), heads.replace("111.56", "113.56"));
        Problem problem = Setup.load(
                        conf.resolve("groundwater.conf"),
                        List.of("model.cells=[15,9]", "data.truth=null", "data.file=" + data))
                .problem();
        Summary summary =
                Runs.run(problem, "warmup=150 draws=500", folder.resolve("run")).requireSummary();

        Outlier suspect = summary.loo().suspect();
        assertThat(suspect.name()).isEqualTo("P13");
        assertThat(suspect.expected()).isCloseTo(112.33, within(0.1));
        assertThat(summary.warnings()).anyMatch(warning -> warning.contains("P13"));
    }
}
