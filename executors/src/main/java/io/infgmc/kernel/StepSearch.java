package io.infgmc.kernel;

import io.infgmc.error.NumericalFailure;

/**
 * Follows a trajectory again with shorter steps wherever its own step is too long for it, as in the neck of a funnel.
 *
 * <p>The move takes the longest of a ladder of steps that keeps the energy within a limit. It stays reversible because
 * it is refused unless the same search, backwards from its end, would take the same step. This is the rule of autoMALA
 * (Biron-Lattes, Surjanovic, Syed, Campbell and Bouchard-Côté 2024), applied to whole trajectories.
 *
 * @param trajectory the one with the step that the search ended on
 * @param division by which the step was divided
 * @param steps the leapfrog steps of the whole search
 */
record StepSearch(Ending ending, Trajectory trajectory, int division, int steps) {
    /** How a trajectory ended. */
    enum Ending {
        ARRIVED,
        /** It arrived, but the way back would take a longer step. */
        IRREVERSIBLE,
        RAN_AWAY,
        /** At a field where the model has no answer. */
        FAILED,
        /** At a sudden rise in the misfit, such as a model's penalty for a field that it does not allow. */
        CLIFF
    }

    /** A change in energy that leaves a move almost no chance, and that a well tuned step seldom reaches. */
    static final double MOST_ENERGY_RANGE = 6;

    /** Each try costs this many times the one before, so that the earlier ones add little. */
    private static final int RATIO = 4;

    /** Bounds the cost of one trajectory. */
    private static final int MOST_STEPS = 1024;

    /** The search from a trajectory that has not moved yet, and is left as it is. */
    static StepSearch of(Trajectory start, double angle, int steps) {
        StepSearch found = attempt(start, angle, steps, 1);
        int taken = found.steps;
        while (found.needsShorterStep() && !isFinest(steps, found.division)) {
            found = attempt(start, angle, steps, RATIO * found.division);
            taken += found.steps;
        }
        Ending ending = found.ending;
        for (int division = 1; ending == Ending.ARRIVED && division < found.division; division *= RATIO) {
            StepSearch back = attempt(found.trajectory.reversed(), angle, steps, division);
            taken += back.steps;
            ending = back.needsShorterStep() ? ending : Ending.IRREVERSIBLE;
        }
        return new StepSearch(ending, found.trajectory, found.division, taken);
    }

    private static StepSearch attempt(Trajectory start, double angle, int steps, int division) {
        Trajectory trajectory = start.copy();
        double limit = isFinest(steps, division) ? Transition.RUNAWAY_ENERGY : MOST_ENERGY_RANGE;
        Ending ending;
        try {
            if (trajectory.advanceWithin(angle / division, steps * division, limit)) {
                ending = Ending.ARRIVED;
            } else {
                ending = trajectory.metCliff() ? Ending.CLIFF : Ending.RAN_AWAY;
            }
        } catch (NumericalFailure e) {
            // A first step that is far too long can leap to where the model overflows, with no energy to show for it.
            ending = trajectory.stepsTaken() == 1 && division < RATIO * RATIO ? Ending.RAN_AWAY : Ending.FAILED;
        }
        return new StepSearch(ending, trajectory, division, trajectory.stepsTaken());
    }

    private static boolean isFinest(int steps, int division) {
        return (long) steps * division * RATIO > MOST_STEPS;
    }

    /** Whether the kernel's own step was short enough. */
    boolean arrivedAtOnce() {
        return ending == Ending.ARRIVED && division == 1;
    }

    /** A wall counts as one only if a shorter step meets it too. */
    private boolean needsShorterStep() {
        return ending == Ending.RAN_AWAY || (ending != Ending.ARRIVED && division == 1);
    }
}
