package io.infgmc.kernel;

import io.infgmc.error.NumericalFailure;
import io.infgmc.geometry.Stretch;
import io.infgmc.posterior.Solution;
import io.infgmc.posterior.State;
import io.infgmc.posterior.Target;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Follows each move of another kernel with those of the numbers that it moves slowly: the noise's levels, and the prior's
 * sd and length. Tuning and the verdict go by the first move alone.
 */
@SuppressWarnings("ReferenceEquality") // A move that is refused returns the very same object.
final class WithNumberMoves implements Kernel {
    private static final int STRETCHES = 3;

    private final Target target;
    private final Kernel main;
    private final double temperature;
    private final boolean keepsGradient;
    private final int stretches;
    private final NoiseMove noise;
    private final @Nullable StretchMove stretch;

    private WithNumberMoves(Target target, KernelSpec spec, Tuning tuning, Kernel main) {
        this.target = target;
        this.main = main;
        temperature = tuning.temperature();
        keepsGradient = spec.usesGradient() && !tuning.hasCoarseForces();
        // Each costs a solve, which is much beside a move of one step and little beside a trajectory.
        stretches = spec.leapfrog() == 1 ? 1 : STRETCHES;
        noise = new NoiseMove(target.problem(), temperature);
        stretch = Stretch.anyIn(target.problem().parameterization()) ? target.kept(tuning, StretchMove.class, () -> new StretchMove(target, tuning)) : null;
    }

    /** The kernel as it is, if the problem has no such number. */
    static Kernel around(Target target, KernelSpec spec, Tuning tuning, Kernel main) {
        return target.problem().parameterization().scalePlaces().length > 0
                ? new WithNumberMoves(target, spec, tuning, main)
                : main;
    }

    @Override
    public void prepare(State state) {
        main.prepare(state);
    }

    @Override
    public Transition transition(State from, double step, RandomGenerator random) {
        Transition transition = main.transition(from, step, random);
        State next = moved(transition.state(), random);
        // Left to the next move, any solves for this would be counted in an unbroken run but not after a resume.
        main.prepare(next);
        return transition.followedBy(next, 0);
    }

    private State moved(State from, RandomGenerator random) {
        State state = noise.from(from, random);
        Solution latest = null;
        for (int k = 0; stretch != null && k < stretches; k++) {
            double[] proposal = stretch.propose(state.field(), random);
            if (proposal != state.field()) {
                latest = solved(proposal);
                double rise = latest == null ? Double.NaN : latest.state().misfit() - state.misfit();
                state = latest != null && random.nextDouble() < Math.exp(-temperature * rise) ? latest.state() : state;
            }
        }
        if (state == from || !keepsGradient) {
            return state;
        }
        try {
            return (latest != null && latest.state() == state ? latest : target.solve(state.field())).state(true);
        } catch (NumericalFailure e) {
            return from;
        }
    }

    private @Nullable Solution solved(double[] sampled) {
        try {
            return target.solve(sampled);
        } catch (NumericalFailure e) {
            return null;
        }
    }
}
