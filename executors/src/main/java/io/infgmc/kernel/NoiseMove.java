package io.infgmc.kernel;

import io.infgmc.posterior.NoiseConditional;
import io.infgmc.posterior.State;
import io.infgmc.problem.Problem;
import java.util.random.RandomGenerator;

/**
 * Moves each of the noise's unknown numbers given all else, with no solve, by elliptical slice sampling (I. Murray, R.
 * Adams and D. MacKay, AISTATS 2010). That has no step to tune, and returns from far away in a few moves.
 */
record NoiseMove(Problem problem, double temperature) {
    /** By then the bracket is narrower than rounding. */
    private static final int MOST_SHRINKINGS = 200;

    /** The next state, without its gradient. */
    State from(State state, RandomGenerator random) {
        if (problem.parameterization().firstOfNoise() == problem.dimension()) {
            return state;
        }
        NoiseConditional noise = new NoiseConditional(problem, state);
        for (int place = problem.parameterization().firstOfNoise(); place < problem.dimension(); place++) {
            slice(noise, place, random);
        }
        return noise.state();
    }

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
