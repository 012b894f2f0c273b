package io.infgmc.jobs.pest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TruncationTest {
    private static double area(double from, double to) {
        double sum = 0;
        for (int k = 0; k < 20_000; k++) {
            sum += Math.exp(-0.5 * Math.pow(from + (to - from) * (k + 0.5) / 20_000, 2));
        }
        return sum * (to - from);
    }

    @ParameterizedTest
    @CsvSource({"-2, 2", "-0.1, 3.9", "5, 6", "-6, -5", "-1e10, 1e10"})
    void keepsEachQuantileOfTheTruncatedNormal(double from, double to) {
        var truncation = new Truncation(
                new double[] {1}, new double[] {3}, new double[] {1 + 3 * from}, new double[] {1 + 3 * to});
        for (double z : new double[] {-3, -0.4, 0, 2.5}) {
            double[] gaussian = {1 + 3 * z};
            double[] field = truncation.at(gaussian).field();
            double least = Math.max(from, -10);
            assertThat(area(least, (field[0] - 1) / 3) / area(least, Math.min(to, 10)))
                    .isCloseTo(area(-10, z) / area(-10, 10), within(1e-6));
            assertThat(truncation.inverse(field).orElseThrow()).containsExactly(gaussian, within(1e-8));
            double ahead = truncation.at(new double[] {gaussian[0] + 1e-7}).field()[0];
            assertThat(truncation.at(gaussian).tangent(new double[] {1})[0])
                    .isCloseTo((ahead - field[0]) / 1e-7, within(1e-6));
        }
        assertThat(truncation.at(new double[] {1e3}).field()[0]).isBetween(1 + 3 * from, 1 + 3 * to);
    }
}
