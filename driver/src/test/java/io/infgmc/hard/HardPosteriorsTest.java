package io.infgmc.hard;

import static io.infgmc.testing.Runs.run;
import static org.assertj.core.api.Assertions.assertThat;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.summary.Summary;
import io.infgmc.testing.LinearCase;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One seed of each case of {@link HardBenchmark}, at the default settings. */
@Tag("slow")
@Tag("thorough")
class HardPosteriorsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "hare-lynx, true",
        "banana, false",
        "two-modes, false",
        "rounded, false",
        "exact, true",
        "exact, false",
        "ring, false",
        "student, false",
        "ill-scaled, true",
        "walled, true",
        "skewed, true",
        "decoy, true",
        "two-mode-pde, false",
        "eight-schools, true"
    })
    void itConvergesToTheRightAnswer(String name, boolean gradient) {
        HardCase hard = HardCase.named(name);
        RunFolder run = run(hard.problem(gradient), "", folder);
        assertThat(run.requireSummary().converged())
                .as("%s", run.requireSummary().warnings())
                .isTrue();
        assertThat(HardCase.score(run, hard.references().get())).isLessThan(HardCase.WRONG);
    }

    @Test
    void modesThatAreSpotsKeepTheKernelThatCanCrossThem() {
        RunFolder run = run(HardCase.named("two-mode-pde").problem(true), "draws=4", folder);
        assertThat(run.requireSummary().liftedRank()).isNull();
    }

    @Test
    void theFunnelIsSampledDownItsNeck() {
        HardCase funnel = HardCase.named("funnel");
        assertThat(HardCase.score(
                        run(funnel.problem(true), "", folder),
                        funnel.references().get()))
                .isLessThan(HardCase.WRONG);
    }

    @Test
    void divergencesThatCutOffTheNeckAreNoConvergence() {
        Summary summary = run(HardCase.named("funnel").problem(true), "kernel=widened-hmc draws=3000", folder)
                .requireSummary();
        assertThat(summary.converged()).isFalse();
        assertThat(summary.warnings().get(0)).contains("diverged", "however long", "sampler.kernel = auto");
    }

    @Test
    void twoModesAreNamedAndTheAdvisedSmcWeighsThem() {
        HardCase hard = HardCase.named("two-modes");
        Summary summary =
                run(hard.problem(true), "seed=4", folder.resolve("chains")).requireSummary();
        assertThat(summary.converged()).isFalse();
        assertThat(summary.warnings().get(0))
                .contains("separate modes", "node 0", "sampler.method = smc")
                .containsPattern("near -0.9\\d+ in chain");

        RunFolder particles = run(hard.problem(false), "seed=4 method=smc", folder.resolve("particles"));
        assertThat(particles.requireSummary().converged()).isTrue();
        assertThat(Math.abs(particles.marginals().get(0).mean() - 0.458))
                .isLessThan(5 * particles.marginals().get(0).mcseMean());
    }

    @Test
    void manyExactDataForFewUnknownsAreSampledToo() {
        LinearCase linear = LinearCase.of(6, 5, 1e-8, 5);
        RunFolder run = run(linear.repeated(60), "", folder);
        assertThat(run.requireSummary().converged()).isTrue();
        assertThat(HardCase.score(run, HardCase.moments(linear))).isLessThan(HardCase.WRONG);
    }
}
