package io.infgmc.kernel;

import io.infgmc.geometry.Geometry;
import io.infgmc.linalg.Dense;
import io.infgmc.posterior.State;
import java.util.Arrays;

/**
 * Coordinates in which a trajectory can move some scales along with the field. The field's coordinates a in the subspace
 * give way to their places b in the {@linkplain Conditionals Gaussian} at the scales, a = c + √D b. That straightens the
 * ridge and the funnel: for a linear model, b is standard normal whatever the scales are.
 *
 * <p>The prior keeps its form, and the misfit becomes βΦ + Σ ½ (a² - b² - ln D).
 *
 * @param places of the scales that move, none of which turns the subspace
 * @param mean the prior's
 * @param temperature β
 */
record ScaleChart(Conditionals conditionals, int[] places, double[] mean, double temperature) {

    /** The sampled vector at a position in the chart. */
    double[] sampled(double[] position) {
        Conditionals.Gaussian given = conditionals.at(position);
        Geometry geometry = given.geometry();
        double[] changes = geometry.coordinates(position, mean);
        Arrays.setAll(changes, k -> given.centre()[k] + (Math.sqrt(geometry.variance(k)) - 1) * changes[k]);
        double[] sampled = position.clone();
        Dense.addCombination(geometry.basis(), changes, sampled);
        return sampled;
    }

    /** A state that has its gradient, as the chart sees it. */
    State charted(State state) {
        Conditionals.Gaussian given = conditionals.at(state.field());
        Geometry geometry = given.geometry();
        double[] coordinates = geometry.coordinates(state.field(), mean);
        double[] gradient = new double[mean.length];
        Dense.addScaled(temperature, state.gradient(), gradient);
        double[] slopes = Dense.project(geometry.basis(), gradient);

        double[] moves = new double[geometry.rank()];
        double[] slopeChanges = new double[moves.length];
        double misfit = temperature * state.misfit();
        // By the logarithms of the data's precision and of the sd, through c and D.
        double byPrecision = 0;
        double bySd = 0;
        for (int k = 0; k < moves.length; k++) {
            double variance = geometry.variance(k);
            double centre = given.centre()[k];
            double a = coordinates[k];
            double b = (a - centre) / Math.sqrt(variance);
            double force = slopes[k] + a;
            double byNarrowing = 0.5 * (1 - variance) * (1 - force * (a - centre));
            misfit += 0.5 * (a * a - b * b - Math.log(variance));
            moves[k] = b - a;
            slopeChanges[k] = Math.sqrt(variance) * force - b - slopes[k];
            byPrecision += byNarrowing + force * centre * variance;
            bySd += 2 * byNarrowing + force * centre * (2 * variance - 1);
        }
        double[] position = state.field().clone();
        Dense.addCombination(geometry.basis(), moves, position);
        Dense.addCombination(geometry.dualBasis(), slopeChanges, gradient);
        for (int place : places) {
            gradient[place] += conditionals.byNormal(position, place, byPrecision, bySd);
        }
        return new State(position, misfit, state.predicted(), gradient);
    }
}
