package io.infgmc.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThresholdsTest {
    /**
     * Both R-hats of these chains have the stated ESS, so 1% of 3000 runs, 30 ± 5.5, should raise an alarm. The band
     * allows a factor of two on the cautious side, and four standard errors.
     */
    @ParameterizedTest
    @CsvSource({"1, 1, 600", "1, 4, 300", "3, 2, 300"})
    void aboutOneHealthyRunInAHundredExceedsTheLimit(int coordinates, int chains, int draws) {
        double limit = Thresholds.rHatLimit(coordinates, chains, chains * draws / 7.0);
        Diagnostics diagnostics = new Diagnostics(chains, draws);
        int alarms = 0;
        long seed = 0;
        for (int run = 0; run < 3000; run++) {
            double largest = 0;
            for (int i = 0; i < coordinates; i++) {
                double[][] healthy = Series.withRejections(seed++, chains, draws, 0, 0.75);
                largest = Math.max(largest, diagnostics.of(healthy).rHat());
            }
            alarms += largest > limit ? 1 : 0;
        }
        assertThat(alarms).isBetween(4, 52);
    }

    @Test
    void theLimitRisesWithCoordinatesAndFallsWithEssToTheCustomaryOne() {
        assertThat(Thresholds.rHatLimit(6561, 4, 1000))
                .isGreaterThan(Thresholds.rHatLimit(64, 4, 1000))
                .isLessThan(Thresholds.rHatLimit(6561, 4, 400));
        assertThat(Thresholds.rHatLimit(6561, 4, 1e7)).isEqualTo(1.01);
    }

    @Test
    void aTinyOrUndefinedEssDoesNotExcuseEveryRHat() {
        double loosest = Thresholds.rHatLimit(6561, 4, 80);
        assertThat(loosest).isLessThan(1.5);
        assertThat(Thresholds.rHatLimit(6561, 4, 4)).isEqualTo(loosest);
        assertThat(Thresholds.rHatLimit(6561, 4, Double.NaN)).isEqualTo(loosest);
    }
}
