package io.infgmc.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.Result;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MapAndCompareIT {
    private static final Path LINEAR = Build.ROOT.resolve("conf/linear.conf");

    @TempDir
    Path work;

    private static List<String[]> rows(Path file) throws Exception {
        return Files.readAllLines(file).stream()
                .map(line -> line.split(",", -1))
                .toList();
    }

    @Test
    void theMapOfALinearProblemIsItsPosteriorAndChainsCanStartThere() throws Exception {
        Path map = work.resolve("map");
        assertThat(Command.infgmc("map", LINEAR, "--out", map).run().succeeded().out())
                .startsWith("Verdict       converged");
        Command.infgmc("map", LINEAR, "--out", map).run().failedWith(2, "in use");
        Path run = work.resolve("run");
        Command.infgmc("run", LINEAR, "--out", run, "--set", "sampler.start-file=" + map.resolve("map.csv"))
                .run()
                .succeeded();

        Result posterior = Result.open(run.toString());
        List<String[]> laplace = rows(map.resolve("map.csv"));
        assertThat(laplace.get(0)).containsExactly("x", "value", "sd");
        for (int node = 0; node < posterior.mean().length; node++) {
            String[] row = laplace.get(node + 1);
            assertThat(Double.parseDouble(row[1]))
                    .isCloseTo(posterior.mean()[node], within(4.5 * posterior.mcseMean()[node]));
            // 4.5 errors of an sd from 2500 effective draws.
            assertThat(Double.parseDouble(row[2]) / posterior.sd()[node]).isCloseTo(1, within(0.064));
        }

        String before = Files.readString(run.resolve("report.html"));
        Command.infgmc("map", LINEAR, "--out", run, "--set", "prior.sd=2").run().failedWith(2, "another prior");
        Command.infgmc("map", LINEAR, "--out", run).run().succeeded();
        assertThat(Files.readString(run.resolve("report.html")).length()).isGreaterThan(before.length());
    }

    @Test
    void compareWritesThePapersTableAndGoesOnWhereItStopped() throws Exception {
        Command compare = Command.infgmc("compare", LINEAR, "--out", work, "--set", "compare.kernels=[auto, pcn]")
                .with("--set", "compare.pcn.step=0.001", "--set", "sampler.warmup=24", "--set", "sampler.draws=500");
        assertThat(compare.run().succeeded().out()).contains("min ESS/s", "not converged, so their ESS is rough: pcn.");

        List<String[]> table = rows(work.resolve("compare.csv"));
        assertThat(String.join(",", table.get(0)))
                .isEqualTo(
                        "kernel,step,acceptance,seconds_per_iteration,ess_min,ess_median,ess_max,min_ess_per_second,speedup,solves");
        String[] auto = table.get(1);
        String[] pcn = table.get(2);
        assertThat(Double.parseDouble(pcn[1])).isEqualTo(0.001);
        assertThat(Double.parseDouble(pcn[8])).isEqualTo(1);
        assertThat(Double.parseDouble(auto[7]))
                .isCloseTo(
                        Double.parseDouble(auto[4]) / (2000 * Double.parseDouble(auto[3])),
                        within(1e-6 * Double.parseDouble(auto[7])));
        assertThat(Double.parseDouble(auto[4])).isGreaterThan(50 * Double.parseDouble(pcn[4]));
        assertThat(work.resolve("report.html")).exists();

        Files.delete(work.resolve("pcn/status.json"));
        assertThat(compare.run().succeeded().err()).contains("Running pcn").doesNotContain("Running auto");
        assertThat(rows(work.resolve("compare.csv")).get(2)[4]).isEqualTo(pcn[4]);
        compare.with("--set", "sampler.seed=2").run().failedWith(2, "other settings");
    }
}
