package io.infgmc.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.summary.FitRow;
import io.infgmc.driver.summary.Summary;
import io.infgmc.jobs.config.Setup;
import io.infgmc.linalg.Dense;
import io.infgmc.posterior.Target;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.testing.Requirements;
import io.infgmc.testing.Runs;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * How often good data get an outlier. Each site is a draw of the groundwater example's prior, measured with its noise.
 * {@code -Dsites} sets their number.
 */
class OutlierBenchmark {
    @Test
    void cleanSites(@TempDir Path folder) {
        Problem given = Setup.load(
                        Requirements.root().resolve("conf/groundwater.conf"),
                        List.of("model.cells=[10,6]", "data.truth=null"))
                .problem();
        List<RunFolder> runs = IntStream.range(0, Integer.getInteger("sites", 60))
                .parallel()
                .mapToObj(site -> run(given, site, folder.resolve(String.valueOf(site))))
                .toList();
        long alarms = runs.stream()
                .filter(run -> !run.requireSummary().outliers().isEmpty())
                .count();
        System.out.printf(
                Locale.ROOT,
                "%d of %d sites have an outlier, and %d a suspect. The residuals' root mean square is %.3f.%n",
                alarms,
                runs.size(),
                runs.stream()
                        .filter(run -> run.requireSummary().loo().suspect() != null)
                        .count(),
                Math.sqrt(runs.stream()
                        .flatMap(run -> run.fit().stream())
                        .mapToDouble(row -> row.looResidual() * row.looResidual())
                        .average()
                        .orElseThrow()));
        assertThat(20 * alarms).isLessThanOrEqualTo(runs.size());
    }

    private static RunFolder run(Problem given, int site, Path folder) {
        SplittableRandom random = new SplittableRandom(site);
        double[] values = given.drawNoise(new double[0], random);
        try (Target target = Target.open(given)) {
            Dense.addScaled(
                    1,
                    target.solve(target.field(target.drawNoise(random))).state().predicted(),
                    values);
        }
        Observations data = Observations.of(values, given.noiseSds(new double[0]));
        RunFolder run = Runs.run(Problem.of(given.model(), given.prior(), data), "draws=1000 seed=" + site, folder);
        Summary summary = run.requireSummary();
        System.out.printf(
                Locale.ROOT,
                "site %d: converged %b, largest residual %.2f, outliers %d%n",
                site,
                summary.converged(),
                run.fit().stream()
                        .mapToDouble(FitRow::looResidual)
                        .map(Math::abs)
                        .max()
                        .orElseThrow(),
                summary.outliers().size());
        return run;
    }
}
