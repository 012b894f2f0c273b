package io.infgmc.store;

import io.infgmc.problem.Parameterization;
import io.infgmc.unknown.Unknown;
import java.io.Serializable;
import java.util.List;

/**
 * What more is stored of a draw where the sampled vector is not the field.
 *
 * @param gaussian whether the field before a transform is kept
 * @param latent how many of the sampled vector's last entries are kept
 * @param unknowns the keys of the unknown numbers
 */
public record Extras(boolean gaussian, int latent, List<String> unknowns) implements Serializable {
    public Extras {
        unknowns = List.copyOf(unknowns);
    }

    public static Extras of(Parameterization parameters) {
        return new Extras(
                parameters.field().transform().isPresent(),
                latentWidth(parameters),
                parameters.unknowns().stream().map(Unknown::key).toList());
    }

    /** Where the sampled vector begins with the Gaussian field, that part is stored already. */
    public static int latentWidth(Parameterization parameters) {
        return parameters.dimension() - (parameters.field().isLatentTheField() ? parameters.nodes() : 0);
    }
}
