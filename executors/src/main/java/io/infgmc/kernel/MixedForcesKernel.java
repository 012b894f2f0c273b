package io.infgmc.kernel;

import io.infgmc.error.NumericalFailure;
import io.infgmc.posterior.State;
import io.infgmc.posterior.Target;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Moves by coarse forces, and now and then by the model's own. Coarse forces alone keep the posterior too, but they lead
 * away from wherever the coarse model has too little mass, and nearly all such moves are refused: a chain that gets there
 * freezes.
 */
final class MixedForcesKernel implements Kernel {
    /** Fixed, since a share that followed the state or the rejections would bend the posterior. */
    private static final double EXACT_SHARE = 0.1;

    /** Where warm-up found the coarse model close, a chain seldom needs them. */
    private static final double EXACT_SHARE_IF_CLOSE = 0.01;

    private final Target target;
    private final double exactShare;
    private final Kernel coarse;
    private final Kernel exact;

    MixedForcesKernel(Target target, KernelSpec spec, Tuning tuning, @Nullable ScaleChart chart) {
        this.target = target;
        this.exactShare = Objects.requireNonNull(tuning.correction()).close() ? EXACT_SHARE_IF_CLOSE : EXACT_SHARE;
        this.coarse = new GeometricKernel(target, spec, tuning, chart);
        this.exact = new GeometricKernel(target, spec, tuning.withExactForces(), chart);
    }

    @Override
    public void prepare(State state) {
        coarse.prepare(state);
    }

    @Override
    public Transition transition(State from, double step, RandomGenerator random) {
        if (random.nextDouble() >= exactShare) {
            return coarse.transition(from, step, random);
        }
        Transition transition = exactTransition(from, step, random);
        // The coarse model is solved at the new state now. Left to the next move, that solve would be counted in an
        // unbroken run but not after a resume.
        prepare(transition.state());
        return transition;
    }

    private Transition exactTransition(State from, double step, RandomGenerator random) {
        State withGradient;
        try {
            withGradient = target.solve(from.field()).state(true);
        } catch (NumericalFailure e) {
            return Transition.failure(from, 0);
        }
        Transition transition = exact.transition(withGradient, step, random);
        return transition.stayedAt(withGradient) ? transition.stayingAt(from) : transition;
    }
}
