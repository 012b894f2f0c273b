package io.infgmc.model.diffusion;

import io.infgmc.space.FacetGroup;
import java.io.Serializable;

/**
 * What holds on one named boundary. Each facet has its values at the nodes of a quadratic element, whose corners come first,
 * so that they serve either degree.
 *
 * @param values the head, the inflow or the river's stage, as [facet][node]
 * @param conductances of a river, likewise; otherwise none
 */
record Condition(Kind kind, FacetGroup group, double[][] values, double[][] conductances) implements Serializable {
    enum Kind {
        HEAD,
        FLUX,
        RIVER
    }

    int facets() {
        return values.length;
    }
}
