package io.infgmc.kernel;

import io.infgmc.error.NumericalFailure;
import io.infgmc.geometry.Geometry;
import io.infgmc.posterior.Solution;
import io.infgmc.posterior.State;
import io.infgmc.posterior.Target;
import io.infgmc.prior.FieldPrior.Setting;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The kernel of a problem with unknown {@linkplain io.infgmc.geometry.Rescaling scales}. With those the posterior is a
 * curved ridge and a funnel, which no one geometry fits. So it takes turns:
 *
 * <ol>
 *   <li>the usual move of all else, in the geometry that suits the scales as they are. Where it can, it takes some of
 *       them along, as {@link Riders};
 *   <li>a {@link NoiseMove}, which costs no solve;
 *   <li>steps of the other scales that carry the field along, by {@link Conditionals}, at one solve each. For a linear
 *       model the field then drops out, and they are steps on the scales' own posterior.
 * </ol>
 *
 * Tuning and the verdict's counts go by the first move alone.
 */
@SuppressWarnings("ReferenceEquality") // A move that is refused returns the very same state.
final class GivenScales implements Kernel {
    /** Of the steps of the scales, after a trajectory. A move of one solve is followed by one step. */
    private static final int SWEEPS = 3;

    /** A {@linkplain Conditionals#tightening tightening} that halves the width of the posterior's narrowest part. */
    private static final double TIGHT = 4;

    /** What all kernels of one tuning share on a thread. */
    record Shared(
            Conditionals conditionals,
            ScaleSteps steps,
            @Nullable Riders riders) {}

    private final Target target;
    private final KernelSpec spec;
    private final Tuning tuning;
    private final Shared shared;
    private final NoiseMove noise;

    /** The kernel of the first move, where there is no pooled subspace and so it must move the scales too. */
    private final @Nullable Kernel joint;

    GivenScales(Target target, KernelSpec spec, Tuning tuning) {
        this.target = target;
        this.spec = spec;
        this.tuning = tuning;
        shared = shared(target, spec, tuning);
        noise = new NoiseMove(target.problem(), tuning.temperature());
        joint = isPooled(spec, tuning) ? null : spec.plain(target, tuning);
    }

    /** A kernel with no global subspace of its own is given one for the steps of the scales, if the model has an adjoint. */
    private static boolean isPooled(KernelSpec spec, Tuning tuning) {
        return spec.type().metric() == KernelType.Metric.GLOBAL
                || (!spec.priorBased() && tuning.geometry().rank() > 0);
    }

    static Shared shared(Target target, KernelSpec spec, Tuning tuning) {
        return target.kept(tuning, Shared.class, () -> {
            Geometry geometry = isPooled(spec, tuning) ? tuning.geometry() : Geometry.NONE;
            var conditionals = new Conditionals(target.problem(), geometry, tuning.centre(), tuning.anchor());
            Geometry atAnchor = conditionals.at(tuning.anchor()).geometry();
            var steps = new ScaleSteps(target, atAnchor, tuning.anchor(), tuning.temperature());
            return new Shared(conditionals, steps, Riders.of(target.problem(), spec, tuning, conditionals, steps));
        });
    }

    @Override
    public void prepare(State state) {
        if (joint != null) {
            joint.prepare(state);
        }
    }

    @Override
    public Transition transition(State from, double step, RandomGenerator random) {
        Transition transition = joint == null ? ofTheRest(from, step, random) : joint.transition(from, step, random);
        State next = withOtherScales(transition.state(), random);
        // Left to the next move, any solves for this would be counted in an unbroken run but not after a resume.
        prepare(next);
        return transition.followedBy(next, 0);
    }

    private Transition ofTheRest(State from, double step, RandomGenerator random) {
        if (shared.riders == null) {
            return withScalesHeld(from, step, random);
        }
        Transition together = shared.riders.transition(target, from, step, random);
        if (shared.conditionals.tightening(together.state().field()) < TIGHT) {
            return together;
        }
        // The usual step is too long here, and the chain would stick. Only a move that holds the scales may go by them.
        Transition shorter = withScalesHeld(together.state(), Steps.ofAngle(Steps.angleOf(step) / 2), random);
        return together.followedBy(shorter.state(), shorter.steps());
    }

    private Transition withScalesHeld(State from, double step, RandomGenerator random) {
        Conditionals.Gaussian given = shared.conditionals.at(from.field());
        Tuning suited = spec.type().metric() == KernelType.Metric.GLOBAL
                ? tuning.withGeometry(given.geometry(), given.centre())
                : tuning.withGeometry(Geometry.NONE, new double[0]);
        return target.holding(
                target.problem().parameterization().scalePlaces(),
                from.field(),
                () -> spec.plain(target, suited).transition(from, step, random));
    }

    private State withOtherScales(State from, RandomGenerator random) {
        State state = noise.from(from, random);
        Solution latest = null;
        int[] directions = directions(random);
        for (int k = 0; k < directions.length; k++) {
            int direction = directions[k];
            state = k > 0 && direction == 0 ? noise.from(state, random) : state;
            latest = null;
            try {
                Conditionals.Carried proposal = shared.conditionals.carried(
                        state.field(), shared.steps.along(direction, state.field(), random));
                latest = target.solve(proposal.sampled());
                double rise = tuning.temperature() * (latest.state().misfit() - state.misfit()) + proposal.energy();
                state = random.nextDouble() < Math.exp(-rise) ? latest.state() : state;
            } catch (NumericalFailure e) {
                // The posterior is zero there.
            }
        }
        if (state == from || !spec.usesGradient() || tuning.hasCoarseForces()) {
            return state;
        }
        try {
            return (latest != null && latest.state() == state ? latest : target.solve(state.field())).state(true);
        } catch (NumericalFailure e) {
            return from;
        }
    }

    private int[] directions(RandomGenerator random) {
        int[] needed = shared.riders == null
                ? IntStream.range(0, shared.steps.count()).toArray()
                : shared.riders.otherDirections();
        int count = needed.length;
        // A step of the length, which ends each sweep, takes far longer than the others, so the last is left out.
        int spared = target.problem().parameterization().placeOf(Setting.LENGTH) >= 0 ? 1 : 0;
        return count > 0 && spec.leapfrog() == 1
                ? new int[] {needed[random.nextInt(count)]}
                : IntStream.range(0, SWEEPS * count - spared)
                        .map(k -> needed[k % count])
                        .toArray();
    }
}
