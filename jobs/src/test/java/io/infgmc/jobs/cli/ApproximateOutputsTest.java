package io.infgmc.jobs.cli;

import static io.infgmc.jobs.cli.InProcess.infgmc;
import static org.assertj.core.api.Assertions.assertThat;

import io.infgmc.testing.ExampleRuns;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApproximateOutputsTest {
    @Test
    void everyCommandCallsASmootherApproximate(@TempDir Path home) {
        Path run = ExampleRuns.path(ExampleRuns.ensemble());
        infgmc("report", run).succeeded();

        assertThat(run.resolve("report.html")).content().contains("those of an ensemble");
        assertThat(infgmc("summary", run).succeeded().out()).containsPattern("Verdict +approximate");
        assertThat(infgmc("export", run, "--nodes", 0).succeeded().err()).contains("approximate");
        assertThat(infgmc("export", run, "--grid", home.resolve("mean.asc"))
                        .succeeded()
                        .err())
                .contains("approximate")
                .doesNotContain("converged");
    }

    @Test
    void exactChainsAreNotCalledSo() {
        assertThat(infgmc("export", ExampleRuns.path(ExampleRuns.line()), "--nodes", 0)
                        .succeeded()
                        .err())
                .isEmpty();
    }
}
