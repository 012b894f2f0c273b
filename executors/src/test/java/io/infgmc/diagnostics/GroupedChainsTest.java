package io.infgmc.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against autoregressive chains, whose figures are known in closed form. */
class GroupedChainsTest {
    private static final int CHAINS = 64;
    private static final int GROUPS = 8;
    private static final int DRAWS = 24;
    private static final int COORDINATES = 400;

    private final Random random = new Random(1);

    /** With the stationary distribution N(0, 1), from the given states before the first draw. */
    private double[][] chains(double memory, IntToDoubleFunction start) {
        double[][] draws = new double[CHAINS][DRAWS];
        for (int chain = 0; chain < CHAINS; chain++) {
            double value = start.applyAsDouble(chain);
            for (int k = 0; k < DRAWS; k++) {
                value = memory * value + Math.sqrt(1 - memory * memory) * random.nextGaussian();
                draws[chain][k] = value;
            }
        }
        return draws;
    }

    private List<GroupedChains.Result> diagnosed(double memory, IntToDoubleFunction start) {
        GroupedChains grouped = new GroupedChains(CHAINS, DRAWS, GROUPS, COORDINATES);
        return IntStream.range(0, COORDINATES)
                .mapToObj(k -> grouped.of(chains(memory, start)))
                .toList();
    }

    private static double exactEss(double memory) {
        double time = 1
                + IntStream.range(1, DRAWS)
                        .mapToDouble(lag -> 2 * Math.pow(memory, lag) * (DRAWS - lag) / DRAWS)
                        .sum();
        return CHAINS * DRAWS / time;
    }

    private static double mean(List<GroupedChains.Result> results, ToDoubleFunction<GroupedChains.Result> figure) {
        return results.stream().mapToDouble(figure).average().orElseThrow();
    }

    /** One estimate scatters by under a fifth, and their mean by 1%. Ending a sum at its first dip adds a few. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 0.9, 0.99})
    void theEssIsThatOfTheMeanHoweverShortTheChainsAre(double memory) {
        List<GroupedChains.Result> results = diagnosed(memory, chain -> random.nextGaussian());

        assertThat(mean(results, result -> result.nested().essBulk()) / exactEss(memory))
                .isCloseTo(1, within(0.08));
        assertThat(mean(results, result -> result.marginal().mcseMean()) * Math.sqrt(exactEss(memory)))
                .isCloseTo(1, within(0.05));
        assertThat(mean(results, result -> result.nested().essSpread()) / exactEss(memory * memory))
                .isCloseTo(1, within(0.08));
    }

    @Test
    void chainsInEquilibriumRaiseNoAlarm() {
        List<GroupedChains.Result> results = diagnosed(0.5, chain -> random.nextGaussian());

        // The groups' means have a variance of K / ESS, which the largest of two R-hats exceeds a little.
        assertThat(mean(results, result -> Math.pow(result.nested().rHat(), 2) - 1) * exactEss(0.5) / GROUPS)
                .isBetween(0.9, 1.3);
        assertThat(results).allSatisfy(result -> {
            assertThat(result.nested().rHat())
                    .isLessThan(Thresholds.nestedRHatLimit(COORDINATES, GROUPS, exactEss(0.5)));
            assertThat(result.nested().drift()).isZero();
        });
    }

    @Test
    void groupsThatRememberTheirStartsHaveAHighRHat() {
        Nested nested = new GroupedChains(CHAINS, DRAWS, GROUPS, 1)
                .of(chains(0.9, chain -> chain % GROUPS - 3.5))
                .nested();

        assertThat(nested.rHat()).isGreaterThan(Thresholds.nestedRHatLimit(1, GROUPS, exactEss(0.9)));
    }

    @Test
    void anErrorThatAllStartsShareShowsAsADrift() {
        assertThat(diagnosed(0.7, chain -> 4))
                .allSatisfy(result -> assertThat(result.nested().drift()).isPositive());
    }

    @Test
    void aChainThatNeverMovesCountsAsOneDraw() {
        Nested nested = new GroupedChains(CHAINS, DRAWS, GROUPS, 1)
                .of(chains(1, chain -> random.nextGaussian()))
                .nested();

        assertThat(nested.essBulk()).isCloseTo(CHAINS, within(1e-9));
    }

    @Test
    void groupsMayDifferInSize() {
        // The groups are 1, 3, 8 and 2, 6.
        assertThat(GroupScatter.of(new double[] {1, 2, 3, 6, 8}, 2)).isEqualTo(new GroupScatter(0, (13 + 8) / 2.0));
    }
}
