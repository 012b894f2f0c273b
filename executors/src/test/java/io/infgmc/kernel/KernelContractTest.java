package io.infgmc.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.diagnostics.Diagnostics;
import io.infgmc.diagnostics.Marginal;
import io.infgmc.geometry.Truncation;
import io.infgmc.posterior.State;
import io.infgmc.toy.Matrices;
import io.infgmc.toy.Toy;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What every kernel must do. {@link DenseReferenceTest} adds the checks that need no statistics.
 *
 * <p>Each statistical comparison allows 5 standard errors, which a normal score exceeds with probability 5.7e-7. There
 * are some 35 variants with 114 comparisons each, so after a change in the random numbers a right implementation fails this
 * suite with a probability of about 0.2%. A failure is therefore a fault, and never a reason to try another seed.
 */
@Tag("slow")
class KernelContractTest {
    private static final double STANDARD_ERRORS = 5;
    private static final int RANK = 2;
    private static final double TEMPERATURE = 0.3;

    private static final Toy LINEAR = Toy.linear(1, 4, 3);
    private static final Toy CURVED = Toy.curved(1, 4, 3);
    private static final Toy WALLED = CURVED.withWall(CURVED.mean()[0] + 0.3);
    private static final Toy FLAT = CURVED.withoutInformation();
    private static final Toy OVERDETERMINED = Toy.curved(2, 3, 5);

    private static final List<double[]> CURVED_DRAWS = OneStep.exactDraws(CURVED, 1, 40_000);
    private static final List<double[]> TEMPERED_DRAWS = OneStep.exactDraws(CURVED, TEMPERATURE, 10_000);
    private static final List<double[]> WALLED_DRAWS = OneStep.exactDraws(WALLED, 1, 5000);
    private static final List<double[]> PRIOR_DRAWS = OneStep.exactDraws(FLAT, 1, 5000);
    private static final List<double[]> OVERDETERMINED_DRAWS = OneStep.exactDraws(OVERDETERMINED, 1, 5000);

    @Target(ElementType.METHOD)
    @Retention(RetentionPolicy.RUNTIME)
    @ParameterizedTest
    @MethodSource("io.infgmc.kernel.Variant#all")
    @interface EveryKernel {}

    @EveryKernel
    void aChainFindsALinearGaussianPosterior(Variant variant) {
        int draws = 20_000;
        Rig rig = Rig.of(variant, LINEAR, RANK);
        double step = rig.stepFor(OneStep.exactDraws(LINEAR, 1, OneStep.PILOT_DRAWS));
        RealVector mean = LINEAR.posteriorMean(1);
        RealMatrix standardise = Matrices.apply(LINEAR.posteriorCovariance(1), value -> 1 / Math.sqrt(value));
        RandomGenerator random = new SplittableRandom(4);
        State state = rig.state(LINEAR.priorDraw(random));
        double[][] series = new double[OneStep.moments(mean.toArray()).length][draws];
        for (int i = -500; i < draws; i++) {
            state = rig.kernel().transition(state, step, random).state();
            RealVector standard =
                    standardise.operate(LINEAR.whiten(state.field()).subtract(mean));
            double[] moments = OneStep.moments(standard.toArray());
            for (int k = 0; k < moments.length && i >= 0; k++) {
                series[k][i] = moments[k];
            }
        }
        Diagnostics diagnostics = new Diagnostics(1, draws);
        for (double[] moment : series) {
            Marginal marginal = diagnostics.of(new double[][] {moment});
            // Every moment's sd is known to be 1, so only the ESS is estimated.
            double standardError = marginal.mcseMean() / marginal.sd();
            assertThat(standardError).isLessThan(0.1);
            assertThat(marginal.mean()).isCloseTo(0, within(STANDARD_ERRORS * standardError));
        }
    }

    @EveryKernel
    void oneStepKeepsACurvedPosterior(Variant variant) {
        assertInvariant(Rig.of(variant, CURVED, RANK), CURVED_DRAWS);
    }

    @EveryKernel
    void oneStepKeepsATemperedPosterior(Variant variant) {
        assertInvariant(Rig.of(variant, CURVED, new Truncation(0.01, RANK), TEMPERATURE), TEMPERED_DRAWS);
    }

    @EveryKernel
    void withoutDataEveryProposalIsAcceptedAndThePriorKept(Variant variant) {
        OneStep step = assertInvariant(Rig.of(variant, FLAT, RANK), PRIOR_DRAWS);
        assertThat(step.meanAcceptance()).isCloseTo(1, within(1e-12));
    }

    @EveryKernel
    void noDirectionNeedBeInformed(Variant variant) {
        Rig rig = Rig.of(variant, CURVED, new Truncation(1e9, 0), TEMPERATURE);
        assertThat(rig.tuning().geometry().rank()).isZero();
        assertInvariant(rig, TEMPERED_DRAWS.subList(0, 5000));
    }

    @EveryKernel
    void theRankMayExceedTheObservationsAndTheDimension(Variant variant) {
        assertInvariant(Rig.of(variant, CURVED, 50), CURVED_DRAWS.subList(0, 5000));
        assertInvariant(Rig.of(variant, OVERDETERMINED, 50), OVERDETERMINED_DRAWS);
    }

    @EveryKernel
    void failedSolvesCutThePosteriorAndDoNotBendIt(Variant variant) {
        OneStep step = assertInvariant(Rig.of(variant, WALLED, RANK), WALLED_DRAWS);
        assertThat(step.failed()).isGreaterThan(0.01);
    }

    @EveryKernel
    void aFailedSolveIsARejectionAndSaysSo(Variant variant) {
        Rig rig = Rig.of(variant, WALLED, RANK);
        RandomGenerator random = new SplittableRandom(5);
        int failures = 0;
        for (double[] field : WALLED_DRAWS.subList(0, 500)) {
            State from = rig.state(field);
            Transition transition = rig.kernel().transition(from, 0.5, random);
            assertThat(WALLED.failsAt(transition.state().field())).isFalse();
            if (transition.failed()) {
                failures++;
                assertThat(transition.state()).isSameAs(from);
                assertThat(transition.acceptance()).isZero();
                assertThat(transition.diverged()).isTrue();
            }
        }
        assertThat(failures).isPositive();
    }

    /** A resumed chain opens a new kernel, which has none of the running one's caches. */
    @EveryKernel
    void aTransitionIsAFunctionOfItsArgumentsToTheLastBit(Variant variant) {
        Toy toy = Toy.curved(3, 12, 10).withNoise(i -> 1);
        Rig running = Rig.of(variant, toy, RANK);
        State state = running.state(toy.mean());
        for (int i = 0; i < 30; i++) {
            Rig fresh = Rig.of(variant, toy, RANK);
            Transition expected =
                    fresh.kernel().transition(fresh.state(state.field().clone()), 0.2, new SplittableRandom(i));

            Transition actual = running.kernel().transition(state, 0.2, new SplittableRandom(i));

            state = actual.state();
            assertThat(state.field()).isEqualTo(expected.state().field());
            assertThat(actual.acceptance()).isEqualTo(expected.acceptance());
            assertThat(state.misfit()).isCloseTo(toy.misfit(state.field()), within(1e-12));
        }
    }

    private static OneStep assertInvariant(Rig rig, List<double[]> draws) {
        OneStep step = OneStep.of(rig, draws);
        assertThat(step.largestScore()).as("standard errors, %s", rig.variant()).isLessThan(STANDARD_ERRORS);
        // A kernel that never moves would keep any law.
        assertThat(step.moved()).as("share moved, %s", rig.variant()).isGreaterThan(0.1);
        double binomialError = Math.sqrt(0.25 / draws.size());
        if (rig.spec().takesFurtherTries() && rig.tuning().hasCoarseForces()) {
            // The acceptance is that of first tries.
            assertThat(step.moved()).isGreaterThan(step.meanAcceptance() - STANDARD_ERRORS * binomialError);
        } else {
            assertThat(step.moved()).isCloseTo(step.meanAcceptance(), within(STANDARD_ERRORS * binomialError));
        }
        return step;
    }
}
