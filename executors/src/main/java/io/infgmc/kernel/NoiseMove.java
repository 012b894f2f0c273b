package io.infgmc.kernel;

import io.infgmc.linalg.GoldenSection;
import io.infgmc.posterior.NoiseConditional;
import io.infgmc.posterior.State;
import io.infgmc.problem.Problem;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/** Moves each of the noise's unknown numbers given all else, with no solve and no step to tune. */
record NoiseMove(Problem problem, double temperature) {
    private static final double REFLECTED_SHARE = 0.8;

    /** Where the mode is sought, in the normal's sds, and how finely. Neither depends on the number itself. */
    private static final double REACH = 10;

    private static final int SECTIONS = 22;

    /** By then the bracket is narrower than rounding. */
    private static final int MOST_SHRINKINGS = 200;

    /** The next state, without its gradient. */
    State from(State state, RandomGenerator random) {
        if (!problem.parameterization().hasUnknownNoise()) {
            return state;
        }
        NoiseConditional noise = new NoiseConditional(problem, state);
        for (int place = problem.parameterization().firstOfNoise(); place < problem.dimension(); place++) {
            if (random.nextDouble() < REFLECTED_SHARE) {
                reflect(noise, place, random);
            } else {
                slice(noise, place, random);
            }
        }
        return noise.state();
    }

    /**
     * Proposes the mirror image about the conditional mode (S. Adler, Phys. Rev. D 23, 1981). The residuals and their level
     * hold each other back, and this goes further in one move than a fresh draw would.
     */
    private void reflect(NoiseConditional noise, int place, RandomGenerator random) {
        DoubleUnaryOperator energy = normal -> {
            noise.set(place, normal);
            return temperature * noise.misfit() + 0.5 * normal * normal;
        };
        double before = noise.normal(place);
        double after = 2 * GoldenSection.minimum(energy, -REACH, REACH, SECTIONS) - before;
        double rise = energy.applyAsDouble(after) - energy.applyAsDouble(before);
        noise.set(place, Double.isFinite(rise) && random.nextDouble() < Math.exp(-rise) ? after : before);
    }

    /** Elliptical slice sampling (I. Murray, R. Adams and D. MacKay, AISTATS 2010), which soon returns from far away. */
    private void slice(NoiseConditional noise, int place, RandomGenerator random) {
        double normal = noise.normal(place);
        double other = random.nextGaussian();
        double ceiling = temperature * noise.misfit() - Math.log(1 - random.nextDouble());
        double angle = 2 * Math.PI * random.nextDouble();
        double low = angle - 2 * Math.PI;
        double high = angle;
        for (int tries = 0; tries < MOST_SHRINKINGS; tries++) {
            noise.set(place, normal * Math.cos(angle) + other * Math.sin(angle));
            double energy = temperature * noise.misfit();
            if (Double.isFinite(energy) && energy < ceiling) {
                return;
            }
            low = angle < 0 ? angle : low;
            high = angle < 0 ? high : angle;
            angle = low + (high - low) * random.nextDouble();
        }
        noise.set(place, normal);
    }
}
