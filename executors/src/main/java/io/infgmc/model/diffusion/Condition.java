package io.infgmc.model.diffusion;

import io.infgmc.space.FacetGroup;
import java.io.Serializable;
import java.util.Arrays;

/**
 * What holds on one named boundary. Each facet has its values at the nodes of a quadratic element, whose corners come first,
 * so that they serve either degree. An unknown number stands here at its reference.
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

    Condition withUnitValues() {
        return new Condition(kind, group, ones(), conductances);
    }

    Condition withUnitConductance() {
        return new Condition(kind, group, values, ones());
    }

    private double[][] ones() {
        return Arrays.stream(values)
                .map(facet -> Arrays.stream(facet).map(value -> 1).toArray())
                .toArray(double[][]::new);
    }
}
