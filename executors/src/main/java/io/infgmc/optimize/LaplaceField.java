package io.infgmc.optimize;

import io.infgmc.geometry.Geometry;
import io.infgmc.linalg.Dense;
import io.infgmc.prior.Covariance;
import io.infgmc.prior.FieldMap;
import io.infgmc.prior.transform.Transform;
import io.infgmc.problem.Parameterization;
import io.infgmc.problem.Problem;
import io.infgmc.random.RandomStream;
import java.util.Arrays;
import java.util.Optional;

/** The field that the model sees at the MAP point, and its sd under the Laplace approximation. */
public record LaplaceField(double[] values, double[] sd) {
    /** They leave an error of 1.6% in an sd. */
    private static final int DRAWS = 2000;

    /** Where the field is not the sampled vector itself, the sd is that of draws, which take no solve. */
    public static LaplaceField of(Problem problem, Laplace laplace, long seed) {
        Parameterization parameters = problem.parameterization();
        double[] sampled = laplace.map().field();
        FieldMap.Field field = parameters.field().open().at(parameters.withNumbers(sampled));
        double[] values = field.values();
        Optional<Transform> transform = parameters.field().transform();
        if (parameters.field().isLatentTheField() && transform.isEmpty()) {
            return new LaplaceField(values, Arrays.copyOf(laplace.sd(), values.length));
        }
        Covariance covariance = problem.prior().open();
        double[] sums = new double[values.length];
        double[] squares = new double[values.length];
        for (int draw = 0; draw < DRAWS; draw++) {
            double[] deviation = new double[sampled.length];
            covariance.draw(RandomStream.PRIOR_CHECK.of(seed, draw, 1), deviation);
            narrow(deviation, laplace.geometry());
            // To first order: a straight step leaves the curved ridge on which the data hold the field.
            double[] gaussian = field.gaussianTangent(parameters.timesSlopes(sampled, deviation));
            Dense.addScaled(1, field.gaussian(), gaussian);
            double[] drawn = transform.map(last -> last.at(gaussian).field()).orElse(gaussian);
            for (int node = 0; node < values.length; node++) {
                sums[node] += drawn[node] - values[node];
                squares[node] += Math.pow(drawn[node] - values[node], 2);
            }
        }
        Arrays.setAll(sums, i -> Math.sqrt(Math.max(0, squares[i] - sums[i] * sums[i] / DRAWS) / (DRAWS - 1)));
        return new LaplaceField(values, sums);
    }

    /** Turns a draw from N(0, C) into one from N(0, K). */
    private static void narrow(double[] deviation, Geometry geometry) {
        double[] change = geometry.coordinates(deviation);
        Arrays.setAll(change, k -> (Math.sqrt(geometry.variance(k)) - 1) * change[k]);
        Dense.addCombination(geometry.basis(), change, deviation);
    }
}
