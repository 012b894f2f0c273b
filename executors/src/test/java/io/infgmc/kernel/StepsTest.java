package io.infgmc.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.infgmc.geometry.Geometry;
import io.infgmc.geometry.LocalGeometry;
import io.infgmc.geometry.Truncation;
import io.infgmc.posterior.Correction;
import java.util.IntSummaryStatistics;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepsTest {
    /** A run that an earlier release began has no steady paths, and keeps the range that it had. */
    @ParameterizedTest
    @CsvSource({"true, true, 85, 115", "true, false, 70, 130", "false, true, 70, 130"})
    void onlySteadyCoarsePathsVaryLess(boolean steady, boolean coarse, int fewest, int most) {
        var local = new LocalGeometry(LocalGeometry.Eigensolver.EXACT, new Truncation(0, 1), 1e-6, 1);
        var spec = new KernelSpec(KernelType.REFINED_HMC, true, true, 0, false, 0, local, steady, false);
        Tuning exact = Tuning.of(Geometry.NONE, new double[0]);
        Tuning tuning = coarse ? exact.withCoarseForces(new Correction(new double[0], new double[0][])) : exact;
        var random = new SplittableRandom(1);
        IntSummaryStatistics counts = IntStream.range(0, 10_000)
                .map(k -> Steps.count(spec, tuning, tuning.path() / 100, 1000, random))
                .summaryStatistics();
        assertThat(counts.getMin()).isEqualTo(fewest);
        assertThat(counts.getMax()).isEqualTo(most);
    }
}
