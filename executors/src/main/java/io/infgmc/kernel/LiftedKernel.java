package io.infgmc.kernel;

import io.infgmc.error.NumericalFailure;
import io.infgmc.lift.Lift;
import io.infgmc.lift.Surface;
import io.infgmc.lift.SurfacePath;
import io.infgmc.lift.SurfacePoint;
import io.infgmc.posterior.State;
import io.infgmc.posterior.Target;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * HMC on the {@link Surface} that the data define, whose cost does not depend on their noise. Unknown noise levels define
 * the surface, so they move between trajectories. All other unknown numbers move along it with the field.
 */
@SuppressWarnings("ReferenceEquality") // A cache: the very same state.
final class LiftedKernel implements Kernel {
    /** Bounds the cost of an iteration while the step is tiny. */
    private static final int MOST_STEPS = 24;

    private record Visit(State state, Surface surface, SurfacePoint point) {}

    private final Target target;
    private final KernelSpec spec;
    private final Tuning tuning;
    private final Lift lift;
    private final NoiseMove noise;
    private final int[] noisePlaces;
    private @Nullable Visit latest;

    LiftedKernel(Target target, KernelSpec spec, Tuning tuning) {
        this.target = target;
        this.spec = spec;
        this.tuning = tuning;
        lift = Objects.requireNonNullElseGet(tuning.lift(), () -> Lift.ofAll(target.problem()));
        noise = new NoiseMove(target.problem(), tuning.temperature());
        noisePlaces = IntStream.range(target.problem().parameterization().firstOfNoise(), target.dimension())
                .toArray();
    }

    @Override
    public void prepare(State state) {
        try {
            withNoiseHeld(state, () -> visit(state));
        } catch (NumericalFailure e) {
            // Not reported here: the next transition solves again, fails too, and counts the failure.
            latest = null;
        }
    }

    @Override
    public Transition transition(State from, double step, RandomGenerator random) {
        double angle = Steps.angleOf(step);
        int steps = Steps.count(spec, tuning, angle, MOST_STEPS, random);
        Transition transition = withNoiseHeld(from, () -> move(from, angle, steps, random));
        if (noisePlaces.length == 0) {
            return transition;
        }
        State next = noise.from(transition.state(), random);
        // Left to the next move, these solves would be counted in an unbroken run but not after a resume.
        prepare(next);
        return transition.followedBy(next, 0);
    }

    private <T> T withNoiseHeld(State state, Supplier<T> work) {
        return target.holding(noisePlaces, state.field(), work);
    }

    private Transition move(State from, double angle, int steps, RandomGenerator random) {
        Visit start;
        try {
            start = visit(from);
        } catch (NumericalFailure e) {
            return Transition.failure(from, steps);
        }
        SurfacePath path = new SurfacePath(start.surface, start.point, random);
        if (!path.advance(angle, steps)) {
            return path.modelFailed()
                    ? Transition.failure(from, path.stepsTaken()).withStepAcceptance(Transition.WALL_ACCEPTANCE)
                    : Transition.refusal(from, path.stepsTaken());
        }
        State end = path.point().state();
        Transition transition =
                Transition.decide(from, end, path.stepError(), path.forceError(), path.stepsTaken(), random);
        if (transition.state() == end) {
            latest = new Visit(end, start.surface, path.point());
        }
        // A step that must be halved costs four, so tuning should avoid it.
        return transition.withStepAcceptance(transition.stepAcceptance() * (steps - path.halvedSteps()) / steps);
    }

    private Visit visit(State state) {
        if (latest == null || latest.state != state) {
            Surface surface = new Surface(target, lift, tuning.temperature(), state.predicted());
            latest = new Visit(state, surface, surface.at(target.solve(state.field())));
        }
        return latest;
    }
}
