package io.infgmc.driver.smc;

import static org.assertj.core.api.Assertions.assertThat;

import io.infgmc.driver.summary.Summary;
import io.infgmc.testing.LinearCase;
import io.infgmc.testing.Runs;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
@Tag("thorough")
class EvidenceCoverageTest {
    private static final int SEEDS = 50;

    /** Of 50 honest intervals, under 42 at 95% or outside 14 to 36 at 50% happen about once in 800 each. */
    @Test
    void theErrorBarCoversAsItClaims(@TempDir Path folder) {
        LinearCase exact = LinearCase.of(200, 4, 0.3, 4);
        double[] errors = IntStream.rangeClosed(1, SEEDS)
                .parallel()
                .mapToDouble(seed -> {
                    Summary summary = Runs.run(
                                    exact.problem(), "method=smc particles=400 seed=" + seed, folder.resolve("" + seed))
                            .requireSummary();
                    return Math.abs(summary.logEvidence() - exact.logEvidence()) / summary.logEvidenceSe();
                })
                .toArray();

        assertThat(covered(errors, 0.95)).isGreaterThanOrEqualTo(42);
        assertThat(covered(errors, 0.5)).isBetween(14L, 36L);
    }

    private static long covered(double[] errors, double level) {
        double limit = TDistribution.of(7).inverseCumulativeProbability(0.5 + level / 2);
        return Arrays.stream(errors).filter(error -> error < limit).count();
    }
}
