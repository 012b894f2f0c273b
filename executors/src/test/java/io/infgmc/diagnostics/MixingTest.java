package io.infgmc.diagnostics;

import static io.infgmc.diagnostics.Series.autoregressive;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MixingTest {
    private static Mixing mixing(double[][] chains) {
        Diagnostics diagnostics = new Diagnostics(chains.length, chains[0].length);
        return Mixing.of(diagnostics, chains, diagnostics.of(chains));
    }

    @ParameterizedTest
    @CsvSource({"2000, 3, 20", "100000, 3, 20", "100000, 150, 2"})
    void aStrayStartIsSeenHoweverDiluted(int draws, int stray, double sds) {
        double[][] chains = autoregressive(1, 4, draws, 0.3);
        for (int i = 0; i < stray; i++) {
            chains[2][i] += sds;
        }
        assertThat(Series.diagnose(chains).rHat()).isLessThan(1.01);
        assertThat(mixing(chains).strayChain()).isEqualTo(2);
        assertThat(mixing(chains).strayDraws()).isGreaterThan(stray / 2);
    }

    /** Six of the first eight draws are one, at 4 sds, as some node of thousands is in any draw. */
    @Test
    void aFewRejectionsInATailAreNoStrayStartButAFrozenChainIs() {
        double[][] chains = autoregressive(1, 4, 1000, -0.3);
        Arrays.fill(chains[0], 700, 706, chains[0][700]);
        chains[1][1] = 3;
        Arrays.fill(chains[1], 2, 8, 4);
        assertThat(mixing(chains).strayChain()).isEqualTo(-1);

        Arrays.fill(chains[1], 0, 8, 9);
        assertThat(mixing(chains).strayChain()).isEqualTo(1);
    }

    /** A rate of 0.5% would give more than 7 by a chance of 1 in 1000. */
    @Test
    void aSkewedTailIsSeldomTakenForOne() {
        assertThat(IntStream.range(0, 400)
                        .filter(seed -> mixing(Series.map(autoregressive(seed, 4, 1000, 0.7), z -> z * z))
                                        .strayChain()
                                >= 0)
                        .count())
                .isLessThanOrEqualTo(7);
    }

    @Test
    void swingingToTheMirrorImageSettlesTheMeanAndNotTheSpread() {
        double[][] chains = autoregressive(2, 4, 20_000, -0.98);
        assertThat(Series.diagnose(chains).essBulk()).isGreaterThan(80_000);
        // Squares have the autocorrelation 0.98², and their ESS is estimated to about a tenth.
        assertThat(mixing(chains).essSpread() / (80_000 * (1 - 0.9604) / (1 + 0.9604)))
                .isCloseTo(1, within(0.4));
    }

    @Test
    void chainsThatSettleApartAreGroupedAndThoseThatDriftAreNot() {
        double[][] chains = autoregressive(3, 4, 1000, 0.3);
        Arrays.setAll(chains[1], i -> chains[1][i] - 12);
        assertThat(mixing(chains).modeOfChain()).containsExactly(1, 0, 1, 1);
        assertThat(mixing(chains).modeMeans()).containsExactly(new double[] {-12, 0}, within(0.2));
        assertThat(mixing(autoregressive(3, 4, 1000, 0.99999)).modeMeans()).isEmpty();
    }

    @Test
    void aTailIsHeavyOnlyIfEveryChainShowsIt() {
        double[][] chains = autoregressive(4, 4, 5000, 0);
        // The sample kurtosis has the sd √(24 / n).
        assertThat(mixing(chains).kurtosis()).isCloseTo(3, within(5 * Math.sqrt(24 / 20_000.0)));
        assertThat(mixing(Series.map(chains, z -> Math.exp(2 * z))).isHeavyTailed())
                .isTrue();
        chains[0][2500] = 100;
        assertThat(mixing(chains).isHeavyTailed()).isFalse();
    }
}
