package io.infgmc.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infgmc.driver.Job;
import io.infgmc.driver.Run;
import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.Setup;
import io.infgmc.store.fs.Folder;
import io.infgmc.testing.Runs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SameRunTest {
    @TempDir
    Path home;

    private Folder folder;

    @BeforeEach
    void begin() throws IOException {
        Files.writeString(home.resolve("matrix.csv"), "1,2\n");
        Files.writeString(home.resolve("data.csv"), "value\n1\n");
        Files.writeString(home.resolve("run.conf"), """
                model { type = linear, matrix = matrix.csv }
                prior { type = independent, sd = 1 }
                data { file = data.csv, noise-sd = 1 }
                sampler { kernel = pcn, warmup = 0, draws = 10 }
                """);
        folder = Folder.of(home.resolve("out").toString());
        Setup setup = setup();
        Run.create(folder, new Job(setup.problem(), setup.settings(), setup.start(), setup.inputs(), setup.resolved()))
                .close();
    }

    private Setup setup(String... overrides) {
        return Setup.load(home.resolve("run.conf"), List.of(overrides));
    }

    private int drawsAfterReopening(String... overrides) {
        try (Run run = SameRun.reopen(folder, setup(overrides))) {
            return run.settings().draws();
        }
    }

    @Test
    void theFirstCommandUndoesNoExtensionAndALongerOneMakesOne() {
        Runs.resume(setup().problem(), "draws=20", home.resolve("out"));

        assertThat(drawsAfterReopening()).isEqualTo(20);
        assertThat(drawsAfterReopening("sampler.seed=1")).isEqualTo(20);
        assertThat(drawsAfterReopening("sampler.draws=30")).isEqualTo(30);
    }

    @ParameterizedTest
    @CsvSource({
        "sampler.seed=2, its sampler.seed is 1",
        "sampler.step=0.5, its sampler.step is not set",
        "data.noise-sd=2, its data.noise-sd differs",
        "prior.sd=2, its prior.sd differs"
    })
    void anotherSettingIsAnotherRun(String override, String message) {
        assertThatThrownBy(() -> drawsAfterReopening(override))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aFileThatHasChangedIsAnotherRun() throws IOException {
        Files.writeString(home.resolve("matrix.csv"), "1,3\n");

        assertThatThrownBy(this::drawsAfterReopening).hasMessageContaining("its model.matrix differs");
    }

    @Test
    void theFlagNeedsAFolder() {
        InProcess command = InProcess.infgmc("run", home.resolve("run.conf"), "--resume");

        assertThat(command.status()).isEqualTo(2);
        assertThat(command.err()).contains("--resume needs --out");
    }

    @ParameterizedTest
    @CsvSource({"--set=sampler.seed=1", "--out=runs/relative"})
    void aDriverOnKubernetesKeepsNothingInItsPod(String option) {
        InProcess command = InProcess.infgmc(
                "run", home.resolve("run.conf"), "--conf", "spark.kubernetes.submitInDriver=true", option);

        assertThat(command.status()).isEqualTo(2);
        assertThat(command.err()).contains("the driver's working folder is lost");
    }
}
