package io.infgmc.geometry;

import io.infgmc.linalg.Dense;
import io.infgmc.posterior.Target;
import io.infgmc.prior.FieldMap;
import io.infgmc.prior.FieldPrior.Setting;
import io.infgmc.problem.Parameterization;
import io.infgmc.unknown.Distribution;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * How an unknown sd or length of the prior acts on what the data inform. A rise Δ in its logarithm changes the field as
 * ξ → ξ + Δ G ξ would, where ξ is the latent vector's deviation. The data hold each direction to the share λ / (1 + λ).
 *
 * @param place of its normal in the sampled vector
 * @param rows of A = diag(λ / (1 + λ)) Zᵀ G
 */
public record Stretch(int place, Distribution prior, double[][] rows) {
    private static final List<Setting> SETTINGS = List.of(Setting.SD, Setting.LENGTH);

    public static boolean anyIn(Parameterization parameters) {
        return unknownIn(parameters).findAny().isPresent();
    }

    private static Stream<Setting> unknownIn(Parameterization parameters) {
        return SETTINGS.stream().filter(setting -> parameters.field().indexOf(setting) >= 0);
    }

    /** Those of a problem near a sampled vector, in a geometry with nothing along the scales. */
    public static List<Stretch> all(Target target, double[] near, Geometry latent) {
        Parameterization parameters = target.problem().parameterization();
        FieldMap.Field field = target.fieldAt(near);
        return unknownIn(parameters)
                .map(setting -> {
                    double[][] rows = new double[latent.rank()][near.length];
                    for (int k = 0; k < rows.length; k++) {
                        double[] dual = Arrays.copyOf(latent.dualBasis()[k], parameters.nodes());
                        Dense.addScaled(1 - latent.variance(k), field.drift(setting, dual), rows[k]);
                    }
                    int place = parameters.placeOf(setting);
                    return new Stretch(place, parameters.priorAt(place), rows);
                })
                .toList();
    }

    /** The logarithm of the number, at a value of its normal. */
    public double logValue(double normal) {
        return Math.log(prior.value(normal));
    }

    /** The derivative of {@link #logValue}. */
    public double logSlope(double normal) {
        return prior.slope(normal) / prior.value(normal);
    }
}
