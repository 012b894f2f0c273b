package io.infgmc.driver.adapt;

import io.infgmc.adapt.StepTuner;
import io.infgmc.chain.Tally;
import io.infgmc.error.NumericalFailure;
import io.infgmc.kernel.Kernel;
import io.infgmc.kernel.KernelSpec;
import io.infgmc.kernel.Steps;
import io.infgmc.kernel.Transition;
import io.infgmc.kernel.Tuning;
import io.infgmc.posterior.State;
import io.infgmc.posterior.Target;
import io.infgmc.random.RandomStream;
import java.io.Serializable;
import java.util.List;

/**
 * A few lifted moves from one field, which are then thrown away: some to find a step, and more to count what it costs.
 *
 * @param step the paper's h
 * @param counted the moves at that step
 * @param solves of all
 */
public record LiftTrial(double step, Tally counted, long solves) implements Serializable {
    /** Most problems take two or three such steps to a quarter turn. */
    private static final double FIRST_ANGLE = 0.7;

    private static final int TUNING_MOVES = 4;
    private static final int COUNTED_MOVES = 4;

    /** What all trials of one round share. */
    record Plan(KernelSpec spec, Tuning tuning, double targetAcceptance, long seed, long round)
            implements Serializable {
        LiftTrial run(Target target, int index, double[] field) {
            long before = target.solves();
            Kernel kernel = spec.open(target, tuning);
            double step = Steps.ofAngle(FIRST_ANGLE);
            State state;
            try {
                state = target.solve(field).state();
            } catch (NumericalFailure e) {
                return new LiftTrial(step, Tally.ZERO, target.solves() - before);
            }
            var random = RandomStream.LIFT_TRIAL.of(seed, index, round);
            double stepAcceptance = 0;
            for (int move = 0; move < TUNING_MOVES; move++) {
                Transition transition = kernel.transition(state, step, random);
                state = transition.state();
                stepAcceptance += transition.stepAcceptance() / TUNING_MOVES;
            }
            step = StepTuner.corrected(step, stepAcceptance, targetAcceptance);
            Tally counted = Tally.ZERO;
            for (int move = 0; move < COUNTED_MOVES; move++) {
                long solves = target.solves();
                Transition transition = kernel.transition(state, step, random);
                state = transition.state();
                counted = counted.plus(Tally.of(transition, target.solves() - solves));
            }
            return new LiftTrial(step, counted, target.solves() - before);
        }
    }

    /** Several as one, at the geometric mean of their steps. */
    static LiftTrial pooled(List<LiftTrial> trials) {
        return new LiftTrial(
                StepTuner.pooled(trials.stream()
                                .map(trial -> StepTuner.at(trial.step))
                                .toList())
                        .step(),
                trials.stream().map(LiftTrial::counted).reduce(Tally.ZERO, Tally::plus),
                trials.stream().mapToLong(LiftTrial::solves).sum());
    }
}
