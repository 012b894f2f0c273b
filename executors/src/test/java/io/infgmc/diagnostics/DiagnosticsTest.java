package io.infgmc.diagnostics;

import static io.infgmc.diagnostics.Series.autoregressive;
import static io.infgmc.diagnostics.Series.diagnose;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiagnosticsTest {
    /** The estimate of τ from L lags of S draws has a relative sd near √(4L/S) (Sokal 1997), and L is about 5 τ. */
    @ParameterizedTest
    @ValueSource(doubles = {-0.3, 0, 0.5, 0.9, 0.98})
    void autoregressiveChainsHaveTheirClosedFormEss(double correlation) {
        int total = 400_000;
        double[][] chains = autoregressive(1, 4, total / 4, correlation);
        double time = (1 + correlation) / (1 - correlation);
        double timeOfSquares = (1 + correlation * correlation) / (1 - correlation * correlation);
        double percent = 100 * 4 * Math.sqrt(20 * Math.max(time, 2) / total);
        Diagnostics diagnostics = new Diagnostics(4, total / 4);

        Marginal marginal = diagnostics.of(chains);

        assertThat(marginal.essBulk()).isCloseTo(total / time, withinPercentage(percent));
        assertThat(marginal.mcseMean()).isCloseTo(Math.sqrt(time / total), withinPercentage(percent / 2));
        assertThat(diagnostics.essOfSquaredDeviations(chains))
                .isCloseTo(total / timeOfSquares, withinPercentage(percent));
        assertThat(marginal.mean()).isCloseTo(0, within(4 * marginal.mcseMean()));
        assertThat(marginal.sd()).isCloseTo(1, within(4 * Math.sqrt(timeOfSquares / total / 2)));
        assertThat(marginal.rHat()).isBetween(0.9999, 1.01);
    }

    /** A chain that either stays or draws afresh gives every function of it the same autocorrelations. */
    @Test
    void rejectionsSlowBulkAndTailAlike() {
        Marginal marginal = diagnose(Series.withRejections(2, 4, 100_000, 0, 0.5));
        assertThat(marginal.essBulk()).isCloseTo(400_000 / 3.0, withinPercentage(5));
        assertThat(marginal.essTail()).isCloseTo(400_000 / 3.0, withinPercentage(8));
    }

    @Test
    void rHatSeesAShiftAWiderChainAndADrift() {
        double[][] shifted = autoregressive(3, 4, 1000, 0);
        double[][] wider = autoregressive(3, 4, 1000, 0);
        double[][] drifting = autoregressive(3, 1, 1000, 0);
        for (int i = 0; i < 1000; i++) {
            shifted[0][i] += 1;
            wider[0][i] *= 3;
            drifting[0][i] += i / 500.0;
        }
        assertThat(diagnose(shifted).rHat()).isGreaterThan(1.05);
        assertThat(diagnose(wider).rHat()).isGreaterThan(1.05);
        assertThat(diagnose(drifting).rHat()).isGreaterThan(1.05);
    }

    @Test
    void aConstantHasNoMixingFigures() {
        double[][] chains = Series.map(new double[4][101], value -> 0.1);
        assertThat(diagnose(chains)).isEqualTo(new Marginal(0.1, 0, NaN, 0.1, 0.1, 0.1, NaN, NaN, NaN));
        assertThat(new Diagnostics(4, 101).essOfSquaredDeviations(chains)).isNaN();
    }

    /** Stuck at the median, where the usual formula sees 4000 independent draws. */
    @ParameterizedTest
    @CsvSource({"0, 1000", "0, 500", "500, 1000", "1, 999", "230, 730"})
    void oneStuckChainAmongMovingOnesLeavesNoEss(int from, int to) {
        double[][] chains = autoregressive(4, 4, 1000, 0);
        Arrays.fill(chains[2], from, to, 0);

        Marginal marginal = diagnose(chains);

        assertThat(marginal.essBulk()).isNaN();
        assertThat(marginal.essTail()).isNaN();
        assertThat(marginal.mcseMean()).isNaN();
        assertThat(marginal.rHat()).isGreaterThan(1.05);
        assertThat(new Diagnostics(4, 1000).essOfSquaredDeviations(chains)).isNaN();
    }

    @Test
    void chainsStuckApartLeaveNoEssAndNoInfinity() {
        double[][] chains = new double[3][50];
        Arrays.fill(chains[1], 0.3);
        Arrays.fill(chains[2], 1.7);
        Marginal marginal = diagnose(chains);
        assertThat(marginal.sd()).isPositive();
        assertThat(marginal.essBulk()).isNaN();
        assertThat(marginal.rHat()).isNaN();
    }

    @Test
    void theShortestChainsGiveWhatTheyCan() {
        assertThat(diagnose(new double[2][0]).mean()).isNaN();
        assertThat(diagnose(new double[][] {{7}})).isEqualTo(new Marginal(7, NaN, NaN, 7, 7, 7, NaN, NaN, NaN));
        Marginal three = diagnose(new double[][] {{3, 1, 2}});
        assertThat(new double[] {three.mean(), three.sd(), three.q5(), three.q50(), three.q95()})
                .containsExactly(new double[] {2, 1, 1.1, 2, 2.9}, within(1e-14));
        assertThat(three.rHat()).isNaN();
    }

    @ParameterizedTest
    @ValueSource(doubles = {NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
    void aDrawThatIsNotFiniteUndefinesEverything(double bad) {
        double[][] chains = autoregressive(5, 2, 101, 0);
        chains[1][50] = bad;
        assertThat(diagnose(chains)).isEqualTo(new Marginal(NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN));
        assertThat(new Diagnostics(2, 101).essOfSquaredDeviations(chains)).isNaN();
    }

    @Test
    void unitsDoNotMatter() {
        double[][] chains = autoregressive(6, 4, 500, 0.6);
        Marginal plain = diagnose(chains);
        Marginal tiny = diagnose(Series.map(chains, value -> 1e-20 * value));
        Marginal far = diagnose(Series.map(chains, value -> 1e6 + value));
        assertThat(tiny.mcseMean()).isCloseTo(1e-20 * plain.mcseMean(), withinPercentage(1e-8));
        assertThat(far.mcseMean()).isCloseTo(plain.mcseMean(), withinPercentage(1e-6));
        assertThat(tiny.essBulk()).isEqualTo(plain.essBulk());
        assertThat(far.essTail()).isEqualTo(plain.essTail());
    }

    @Test
    void aUsedWorkspaceGivesTheSameBitsAndLeavesTheDrawsAlone() {
        Diagnostics used = new Diagnostics(3, 401);
        for (double correlation : new double[] {0.99, 0, 0.9, -0.5, 0.99}) {
            double[][] chains = autoregressive(7, 3, 401, correlation);
            assertThat(used.of(chains)).isEqualTo(diagnose(autoregressive(7, 3, 401, correlation)));
            assertThat(chains).isDeepEqualTo(autoregressive(7, 3, 401, correlation));
        }
    }

    @Test
    void particlesGetTheSameSummaryWithoutMixingFigures() {
        double[][] chains = autoregressive(8, 2, 333, 0);
        Marginal full = diagnose(chains);
        assertThat(new Diagnostics(2, 333).withoutMixing(chains))
                .isEqualTo(new Marginal(full.mean(), full.sd(), NaN, full.q5(), full.q50(), full.q95(), NaN, NaN, NaN));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7, 8, 9, 48, 49, 64, 65, 300})
    void autocorrelationIsItsDefiningSumAtEveryLag(int length) {
        double[] series = autoregressive(9, 1, length, 0.8)[0];
        double mean = Arrays.stream(series).sum() / length;
        double[] sums = new double[length];
        for (int lag = 0; lag < length; lag++) {
            for (int i = lag; i < length; i++) {
                sums[lag] += (series[i] - mean) * (series[i - lag] - mean);
            }
        }

        double[] correlations = Diagnostics.autocorrelation(series, length);

        assertThat(Arrays.copyOf(correlations, length))
                .containsExactly(Arrays.stream(sums).map(sum -> sum / sums[0]).toArray(), within(1e-12));
        assertThat(correlations[length]).isNaN();
    }

    @Test
    void aConstantHasNoAutocorrelation() {
        assertThat(Diagnostics.autocorrelation(new double[] {0.1, 0.1, 0.1}, 1)).containsExactly(NaN, NaN);
    }

    @Test
    void drawsOfAnotherShapeAreRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> new Diagnostics(2, 10).of(new double[3][10]));
        assertThatIllegalArgumentException().isThrownBy(() -> new Diagnostics(2, 10).of(new double[2][11]));
    }
}
