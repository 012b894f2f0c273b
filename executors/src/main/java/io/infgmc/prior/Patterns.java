package io.infgmc.prior;

import io.infgmc.error.BadInputException;
import io.infgmc.prior.pattern.Besov;
import io.infgmc.prior.pattern.Pattern;
import io.infgmc.space.Points;
import io.infgmc.unknown.Distribution;

/** The built-in patterns. Each is a function of one independent standard normal for each node. */
final class Patterns {
    private Patterns() {}

    /** A Matérn field of unit variance and any length, accurate from the 1% to the 99% quantile of {@code length}. */
    static AnyLength matern(Points nodes, double smoothness, Distribution length) {
        if (!(smoothness >= Matern.MIN_SMOOTHNESS)) {
            throw new BadInputException("The prior's smoothness is " + smoothness + ". Give at least "
                    + Matern.MIN_SMOOTHNESS + "; 0.5 is the exponential correlation function.");
        }
        return AnyLength.of(requireSome(nodes), smoothness, length);
    }

    /** Haar wavelets with Laplace coefficients on a grid, whose variance is 1 on average over the nodes. */
    static Pattern besov(Points nodes, double smoothness) {
        return Besov.on(requireSome(nodes), smoothness);
    }

    private static Points requireSome(Points nodes) {
        if (nodes.count() == 0) {
            throw new BadInputException("The prior has no nodes. Give at least one.");
        }
        return nodes;
    }
}
