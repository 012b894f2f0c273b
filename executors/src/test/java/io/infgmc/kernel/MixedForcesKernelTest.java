package io.infgmc.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.kernel.Variant.Option;
import io.infgmc.posterior.State;
import io.infgmc.toy.Toy;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

class MixedForcesKernelTest {
    @Test
    void furtherTriesMoveMoreDrawsAndKeepThePosterior() {
        Toy toy = Toy.curved(1, 4, 3);
        // Enough to show, by 10 standard errors, a fresh uniform number for the further tries.
        List<double[]> draws = OneStep.exactDraws(toy, 1, 160_000);
        OneStep once = OneStep.of(Rig.of(Variant.of(KernelType.WIDENED_HMC, Option.COARSE), toy, 2), draws);
        OneStep further = OneStep.of(Rig.of(Variant.of(KernelType.REFINED_HMC, Option.COARSE), toy, 2), draws);
        double fiveErrors = 5 * Math.sqrt(0.25 / (draws.size() - OneStep.PILOT_DRAWS));

        assertThat(once.moved()).isCloseTo(once.meanAcceptance(), within(fiveErrors));
        assertThat(further.moved()).isGreaterThan(further.meanAcceptance() + 2 * fiveErrors);
        assertThat(further.largestScore()).isLessThan(5);
    }

    @Test
    void oneMoveInTenIsExactAndTheRestSolveTheModelOnce() {
        int moves = 10_000;
        Toy toy = Toy.curved(1, 4, 3);
        Rig rig = Rig.of(Variant.of(KernelType.WIDENED_HMC, Option.COARSE), toy, 2);
        RandomGenerator random = new SplittableRandom(1);
        State state = rig.state(toy.mean());
        rig.kernel().prepare(state);
        int exactMoves = 0;
        for (int i = 0; i < moves; i++) {
            long before = rig.target().solves();
            Transition transition = rig.kernel().transition(state, 0.1, random);
            long beyondSteps = rig.target().solves() - before - 2L * transition.steps();
            if (beyondSteps != 1) {
                exactMoves++;
                // The model's gradient at the start, and the coarse one's at a new state.
                assertThat(beyondSteps)
                        .isEqualTo(
                                Arrays.equals(state.field(), transition.state().field()) ? 2 : 4);
            }
            state = transition.state();
        }

        assertThat((double) exactMoves / moves).isCloseTo(0.1, within(5 * Math.sqrt(0.1 * 0.9 / moves)));
    }
}
