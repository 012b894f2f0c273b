package io.infgmc.optimize;

import io.infgmc.geometry.Geometry;
import io.infgmc.geometry.Hessian;
import io.infgmc.linalg.Dense;
import io.infgmc.linalg.GoldenSection;
import io.infgmc.posterior.NoiseConditional;
import io.infgmc.posterior.Solution;
import io.infgmc.posterior.State;
import io.infgmc.posterior.Target;
import io.infgmc.problem.FisherRoot;
import io.infgmc.problem.Problem;
import java.util.function.DoubleUnaryOperator;

/**
 * Fits unknown noise levels with the field integrated out, by Laplace's approximation (D. MacKay, Bayesian interpolation,
 * Neural Comput. 4, 1992). The joint mode is of no use: a field with more unknowns than there are data fits them exactly,
 * and the noise then falls towards zero. So the data that the field uses up are not counted.
 */
final class NoiseFit {
    /** In the normals: the step of a difference, and how far one fit looks either way. */
    private static final double STEP = 1e-4;

    private static final double REACH = 3;

    /** In prior sds. A rough count will do, so the step is long enough for a noisy solver. */
    private static final double FIELD_STEP = 1e-3;

    private static final int SECTIONS = 45;

    /** A state with fitted noise, and how much that lowered the marginal objective. */
    record Fitted(State state, double gain) {}

    private final Problem problem;

    /** By place in the sampled vector: the number of data that the field uses up, of those that this number scales. */
    private final double[] usedUp;

    /** Spends the solution's derivatives. */
    NoiseFit(Target target, Solution solution, Geometry geometry) {
        problem = target.problem();
        usedUp = new double[problem.dimension()];
        double[][] responses = responses(target, solution, geometry.basis());
        for (int place = problem.parameterization().firstOfNoise(); place < usedUp.length; place++) {
            NoiseConditional noise = new NoiseConditional(problem, solution.state());
            double normal = noise.normal(place);
            double below = noise.set(place, normal - STEP);
            double scatter = scatter(noise, responses, geometry);
            double above = noise.set(place, normal + STEP);
            usedUp[place] = (scatter - scatter(noise, responses, geometry)) / Math.log(above / below);
        }
    }

    private static double[][] responses(Target target, Solution solution, double[][] directions) {
        State state = solution.state();
        return target.problem().model().hasTangent()
                ? solution.tangent(directions)
                : Hessian.differences(
                        directions,
                        state.field(),
                        state.predicted(),
                        FIELD_STEP,
                        field -> target.solve(field).state().predicted());
    }

    /** What the field's posterior scatter adds to the mean misfit. */
    private double scatter(NoiseConditional noise, double[][] responses, Geometry geometry) {
        FisherRoot root = problem.likelihood().fisherRootAt(noise.outputs()).orElseThrow();
        double sum = 0;
        for (int k = 0; k < responses.length; k++) {
            double[] scaled = root.times(responses[k]);
            sum += 0.5 * geometry.variance(k) * Dense.dot(scaled, scaled);
        }
        return sum;
    }

    /** Fits each number in turn, with its prior centred on the origin. */
    Fitted at(State state, double[] origin) {
        NoiseConditional noise = new NoiseConditional(problem, state);
        double gain = 0;
        for (int next = problem.parameterization().firstOfNoise(); next < usedUp.length; next++) {
            int place = next;
            DoubleUnaryOperator objective = normal -> -usedUp[place] * Math.log(noise.set(place, normal))
                    + noise.misfit()
                    + 0.5 * Math.pow(normal - origin[place], 2);
            double before = noise.normal(place);
            double after = GoldenSection.minimum(objective, before - REACH, before + REACH, SECTIONS);
            double fall = objective.applyAsDouble(before) - objective.applyAsDouble(after);
            noise.set(place, fall > 0 ? after : before);
            gain += fall > 0 ? fall : 0;
        }
        return new Fitted(noise.state(), gain);
    }
}
