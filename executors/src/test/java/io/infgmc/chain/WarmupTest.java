package io.infgmc.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.adapt.Moments;
import io.infgmc.adapt.StepTuner;
import io.infgmc.error.RunStoppedException;
import io.infgmc.geometry.Geometry;
import io.infgmc.kernel.KernelType;
import io.infgmc.posterior.Target;
import io.infgmc.toy.Matrices;
import io.infgmc.toy.Toy;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class WarmupTest {
    private static final Toy CURVED = Toy.curved(1, 6, 4);

    private static WarmupRound warmup(KernelType type, Toy toy, double fixedStep, Geometry subspace) {
        var spec = Setups.spec(type);
        return new WarmupRound(
                spec,
                Setups.tuning(type, toy),
                fixedStep,
                spec.defaultAcceptance(),
                subspace,
                Integer.MAX_VALUE,
                toy.mean(),
                1,
                0);
    }

    /**
     * Two rounds of 4 x 150 iterations, from a step that may be wrong by orders of magnitude. The last round's 600
     * acceptances fix the rate to about 0.5/√600 = 0.02 if independent; 0.1 allows for their correlation.
     */
    @ParameterizedTest
    @CsvSource({"PCN, 4", "PCN, 1e-8", "MALA, 4", "MALA, 1e-8", "HMC, 4", "HMC, 1e-4", "DILI_PRIOR, 1e-8"})
    void theTunedStepMeetsItsTargetOnceFrozen(KernelType type, double firstStep) {
        Toy toy = Toy.linear(2, 12, 10).withNoise(i -> 0.1);
        Target target = toy.open(Toy.Offer.BOTH);
        WarmupRound tuning = warmup(type, toy, 0, Geometry.NONE);
        List<Chain> chains = IntStream.range(0, 4)
                .mapToObj(index -> Setups.start(index, type, target, firstStep))
                .toList();
        for (int round = 0; round < 2; round++) {
            chains = round(tuning, target, chains, 150);
        }

        WarmupRound frozen = warmup(type, toy, pooled(chains).step(), Geometry.NONE);
        Tally tally =
                round(frozen, target, chains, 2000).stream().map(Chain::tally).reduce(Tally.ZERO, Tally::plus);

        assertThat(tally.acceptance()).isCloseTo(tuning.targetAcceptance(), within(0.1));
    }

    private static StepTuner pooled(List<Chain> chains) {
        return StepTuner.pooled(chains.stream().map(Chain::tuner).toList());
    }

    private static List<Chain> round(WarmupRound warmup, Target target, List<Chain> chains, int iterations) {
        StepTuner tuner = pooled(chains);
        return chains.stream()
                .map(chain -> Chain.at(chain.index(), chain.state(), chain.iteration(), tuner))
                .map(chain -> warmup.advance(target, chain, chain.iteration() + iterations, Deadline.never()))
                .toList();
    }

    @ParameterizedTest
    @EnumSource
    void whereARoundIsCutChangesNothing(KernelType type) {
        Toy toy = CURVED.withWall(CURVED.mean()[0] + 0.5);
        WarmupRound warmup = warmup(type, toy, 0, Setups.geometry(toy));
        Chain start = Setups.start(2, type, toy.open(Toy.Offer.BOTH), 0.5);

        Chain whole = warmup.advance(toy.open(Toy.Offer.BOTH), start, 60, Deadline.never());
        Chain cut = start;
        for (int i = 0; i < 60; i++) {
            cut = warmup.advance(toy.open(Toy.Offer.BOTH), cut, 60, Deadline.after(0));
        }

        assertThat(cut).usingRecursiveComparison().isEqualTo(whole);
        assertThat(whole.tally().iterations()).isEqualTo(60);
    }

    @Test
    void failedSolvesAreTallied() {
        Toy toy = CURVED.withoutInformation().withWall(CURVED.mean()[0]);
        Target target = toy.open(Toy.Offer.BOTH);

        Tally tally = warmup(KernelType.PCN, toy, 4, Geometry.NONE)
                .advance(target, Setups.start(0, KernelType.PCN, target, 4), 400, Deadline.never())
                .tally();

        // Each proposal is a fresh prior draw, which fails with probability ½ and is accepted otherwise.
        assertThat(tally.failures()).isBetween(160L, 240L).isEqualTo(tally.divergences());
        assertThat(tally.acceptanceSum()).isCloseTo(400.0 - tally.failures(), within(1e-9));
    }

    /** The paper counts one solve for a misfit and two for a gradient. */
    @ParameterizedTest
    @CsvSource({"PCN, 1", "DILI_PRIOR, 1", "MALA, 2", "DILI, 2", "HMC, 2", "WIDENED_HMC, 2", "MMALA, 6", "DR_MHMC, 6"})
    void everyStepCostsTheSolvesThatItShould(KernelType type, int solvesPerStep) {
        Toy toy = Toy.linear(3, 6, 4);
        Target target = toy.open(Toy.Offer.BOTH);

        Tally tally = warmup(type, toy, 0.1, Geometry.NONE)
                .advance(target, Setups.start(0, type, target, 0.1), 100, Deadline.never())
                .tally();

        assertThat(tally.solves()).isEqualTo(solvesPerStep * tally.leapfrogSteps());
    }

    @Test
    void chainsOfAnotherIndexGoElsewhere() {
        Target target = CURVED.open(Toy.Offer.BOTH);
        WarmupRound warmup = warmup(KernelType.PCN, CURVED, 0.1, Geometry.NONE);
        Chain first = warmup.advance(target, Setups.start(0, KernelType.PCN, target, 1), 50, Deadline.never());
        Chain second = warmup.advance(target, Setups.start(1, KernelType.PCN, target, 1), 50, Deadline.never());
        assertThat(first.state().field()).isNotEqualTo(second.state().field());
    }

    /**
     * Stochastic Newton draws a Gaussian posterior independently, so the standardised covariance of N draws in 3
     * directions is off by about √(12/N) in Frobenius norm; three times that is allowed.
     */
    @Test
    void pooledMomentsMendAWrongGeometry() {
        Toy toy = Toy.linear(4, 6, 3);
        Target target = toy.open(Toy.Offer.BOTH);
        Geometry wrong = Setups.geometry(toy).tempered(0.2);
        KernelType type = KernelType.STOCHASTIC_NEWTON;
        WarmupRound warmup = warmup(type, toy, 4, wrong);
        Moments moments = Moments.NONE;
        for (int index = 0; index < 2; index++) {
            Chain chain = warmup.advance(target, Setups.start(index, type, target, 4), 20_000, Deadline.never());
            moments = moments.plus(chain.moments());
        }

        RealMatrix covariance = Matrices.apply(toy.whitenedHessian(moments.refine(wrong)), value -> 1 / (1 + value));

        RealMatrix standardise = Matrices.apply(toy.posteriorCovariance(1), value -> 1 / Math.sqrt(value));
        assertThat(Matrices.distance(standardise.multiply(covariance).multiply(standardise), Matrices.identity(6)))
                .isLessThan(3 * Math.sqrt(12.0 / 40_000));
    }

    @Test
    void aChainThatNeverMovedLeavesTheGeometryAsItWas() {
        Geometry geometry = Setups.geometry(CURVED);
        double[] coordinates = {0.3, -1, 2};
        Moments still = Moments.of(coordinates, coordinates, geometry);

        assertThat(still.plus(still).plus(still).refine(geometry).eigenvalues())
                .containsExactly(geometry.eigenvalues(), within(1e-10));
    }

    @Test
    void anInterruptEndsTheRound() {
        Target target = CURVED.open(Toy.Offer.BOTH);
        WarmupRound warmup = warmup(KernelType.PCN, CURVED, 0.1, Geometry.NONE);
        Chain start = Setups.start(0, KernelType.PCN, target, 1);
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> warmup.advance(target, start, 1000, Deadline.never()))
                    .isInstanceOf(RunStoppedException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }
}
