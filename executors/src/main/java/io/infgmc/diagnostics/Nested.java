package io.infgmc.diagnostics;

import java.io.Serializable;

/**
 * What many short chains, in groups that each share a start, say of one coordinate. Each ESS is of all chains together.
 *
 * @param rHat the larger of the nested R-hats of the rank-normalised draws and of their distances from the median
 * @param essSpread of the squared deviations, which sets the error of the sd
 * @param drift by how many sds the first draws shift the whole, where they differ from the later ones beyond chance;
 *     otherwise 0
 * @param strayShare the share of the variance that is due to the first draws of {@link Mixing#strayChain}
 */
public record Nested(double rHat, double essBulk, double essTail, double essSpread, double drift, double strayShare)
        implements Serializable {
    /** For chains that are too short, or a coordinate that does not vary. */
    public static final Nested UNDEFINED = new Nested(Double.NaN, Double.NaN, Double.NaN, Double.NaN, 0, 0);
}
