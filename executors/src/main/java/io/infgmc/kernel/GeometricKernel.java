package io.infgmc.kernel;

import io.infgmc.error.NumericalFailure;
import io.infgmc.posterior.State;
import io.infgmc.posterior.Target;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Every kernel but DILI: a fresh velocity, a {@link Trajectory}, and a Metropolis decision. */
final class GeometricKernel implements Kernel {
    /** Bounds the cost of an iteration while the step is tiny. */
    private static final int MOST_STEPS = 128;

    /** Beside so many steps, a stride that fails costs little. */
    private static final int STEPS_FOR_STRIDES = 12;

    private static final double LONGEST_STRIDE = 1;

    /** The ends of one trajectory that may be judged. Each further one helps fewer moves, and costs as much. */
    private static final int MOST_TRIES = 3;

    /** A chain's state and its point. */
    private record Visit(State state, TrajectoryPoint point) {
        /** The true misfit minus that of the point, which differ only where the point is a coarse model's. */
        double misfitError() {
            return state.misfit() - point.actual().misfit();
        }
    }

    private final Target target;
    private final KernelSpec spec;
    private final Tuning tuning;
    private final PointEvaluator evaluator;
    private @Nullable Visit latest;

    GeometricKernel(Target target, KernelSpec spec, Tuning tuning) {
        this(target, spec, tuning, null);
    }

    /** With a chart, the tuning is that of the chart's own coordinates and misfit. */
    GeometricKernel(Target target, KernelSpec spec, Tuning tuning, @Nullable ScaleChart chart) {
        this.target = target;
        this.spec = spec;
        this.tuning = tuning;
        this.evaluator = new PointEvaluator(target, spec, tuning, chart);
    }

    @Override
    public void prepare(State state) {
        try {
            visit(state);
        } catch (NumericalFailure e) {
            // Not reported here: the next transition solves again, fails too, and counts the failure.
            latest = null;
        }
    }

    @Override
    public Transition transition(State from, double step, RandomGenerator random) {
        double angle = angle(step, random);
        int steps = Steps.count(spec, tuning, angle, MOST_STEPS, random);
        Transition usual = usual(from, angle, steps, random);
        boolean strides = spec.refinesSteps()
                && spec.leapfrog() == 0
                && steps >= STEPS_FOR_STRIDES
                && angle < LONGEST_STRIDE / 2
                && random.nextBoolean();
        return strides ? stride(usual, angle, steps, random) : usual;
    }

    /**
     * A further move with as many steps, but far longer ones. A step that suits the neck of a funnel would take for
     * ever to cross its mouth. Where the long step is unstable it shows at once, and costs a solve or two.
     */
    private Transition stride(Transition usual, double angle, int steps, RandomGenerator random) {
        double longer = Math.min(LONGEST_STRIDE, angle * Math.pow(2, random.nextDouble(1, 3)));
        try {
            Trajectory trajectory = launch(usual.state(), random);
            boolean arrived = trajectory.advanceWithin(longer, steps, StepSearch.MOST_ENERGY_RANGE);
            return usual.followedBy(
                    arrived ? decide(usual.state(), trajectory, steps, random).state() : usual.state(),
                    trajectory.stepsTaken());
        } catch (NumericalFailure e) {
            // So long a step goes where the chain never would, so this says nothing of the model.
            return usual.followedBy(usual.state(), 1);
        }
    }

    private Trajectory launch(State from, RandomGenerator random) {
        Trajectory trajectory = trajectory(from, target.drawNoise(random));
        trajectory.precondition();
        return trajectory;
    }

    private Transition usual(State from, double angle, int steps, RandomGenerator random) {
        try {
            Trajectory trajectory = launch(from, random);
            if (!spec.refinesSteps()) {
                return plain(from, trajectory, angle, steps, random);
            }
            StepSearch found = StepSearch.of(trajectory, angle, steps);
            Transition first = refined(from, found, random);
            boolean goesOn = takesFurtherTries() && found.arrivedAtOnce() && first.stayedAt(from);
            return goesOn ? furtherTries(first, found.trajectory(), angle, steps, random) : first;
        } catch (NumericalFailure e) {
            return Transition.failure(from, steps);
        }
    }

    /** With a quarter turn, the second end would only mirror the start. */
    private boolean takesFurtherTries() {
        return spec.takesFurtherTries() && tuning.hasCoarseForces() && tuning.path() > Tuning.QUARTER_TURN;
    }

    /**
     * Follows a rejected trajectory as far again, and again, and judges each end by the same uniform number (extra
     * chance HMC, arXiv:1407.8107). The way back is rejected at the same ends, which keeps the move reversible.
     */
    private Transition furtherTries(
            Transition first, Trajectory trajectory, double angle, int steps, RandomGenerator random) {
        // All that is known of that number is that it was too large for the first end.
        double uniform = first.acceptance() + (1 - first.acceptance()) * random.nextDouble();
        State from = first.state();
        Transition rejected = first;
        for (int tries = 1; tries < MOST_TRIES; tries++) {
            Visit end = nextEnd(trajectory, angle, steps);
            rejected = rejected.followedBy(from, trajectory.stepsTaken());
            if (end == null) {
                break;
            }
            if (uniform < Transition.probability(trajectory.energyError() + modelError(from, end))) {
                latest = end;
                return rejected.followedBy(end.state(), 0);
            }
        }
        return rejected;
    }

    /** Null if the energy runs away or a solve fails. First tries report those, since they can tell the two apart. */
    private @Nullable Visit nextEnd(Trajectory trajectory, double angle, int steps) {
        try {
            return trajectory.advanceWithin(angle, steps, StepSearch.MOST_ENERGY_RANGE) ? endOf(trajectory) : null;
        } catch (NumericalFailure e) {
            return null;
        }
    }

    private Transition plain(State from, Trajectory trajectory, double angle, int steps, RandomGenerator random) {
        try {
            trajectory.advance(angle, steps);
        } catch (NumericalFailure e) {
            // A trajectory that has run away ends where the model overflows, which is no fault of the model's.
            return trajectory.hasRunAway() ? Transition.divergence(from, steps) : Transition.failure(from, steps);
        }
        return decide(from, trajectory, steps, random);
    }

    private Transition refined(State from, StepSearch found, RandomGenerator random) {
        int steps = found.steps();
        return switch (found.ending()) {
            case ARRIVED -> {
                Transition transition = decide(from, found.trajectory(), steps, random);
                yield found.division() == 1 ? transition : transition.withStepAcceptance(0);
            }
            case IRREVERSIBLE -> Transition.refusal(from, steps);
            case RAN_AWAY -> Transition.divergence(from, steps);
            case FAILED -> Transition.failure(from, steps).withStepAcceptance(Transition.WALL_ACCEPTANCE);
            case CLIFF -> Transition.refusal(from, steps).withStepAcceptance(Transition.WALL_ACCEPTANCE);
        };
    }

    private Transition decide(State from, Trajectory trajectory, int steps, RandomGenerator random) {
        Visit end = endOf(trajectory);
        Transition transition =
                Transition.decide(from, end.state(), trajectory.energyError(), modelError(from, end), steps, random);
        if (isOf(end, transition.state())) {
            latest = end;
        }
        return transition;
    }

    private Visit endOf(Trajectory trajectory) {
        return new Visit(evaluator.exactState(trajectory.point()), trajectory.point());
    }

    private double modelError(State from, Visit end) {
        return evaluator.temperature() * (end.misfitError() - visit(from).misfitError());
    }

    /** A trajectory at rest at a state, with this velocity. */
    Trajectory trajectory(State from, double[] velocity) {
        return new Trajectory(target, spec, tuning, evaluator, visit(from).point(), velocity);
    }

    private double angle(double step, RandomGenerator random) {
        // Some steps are shortened at random. Where the posterior has a heavier tail than the fitted Gaussian, full
        // steps towards its centre are nearly all rejected, and the chain would stick.
        boolean shortened = spec.isCentred() && random.nextDouble() < 0.3;
        return Steps.angleOf(step) * (shortened ? 1 - random.nextDouble() : 1);
    }

    private Visit visit(State state) {
        if (latest == null || !isOf(latest, state)) {
            latest = new Visit(state, evaluator.of(state));
        }
        return latest;
    }

    @SuppressWarnings("ReferenceEquality") // A cache: the very same state.
    private static boolean isOf(Visit visit, State state) {
        return visit.state() == state;
    }
}
