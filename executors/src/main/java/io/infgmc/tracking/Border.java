package io.infgmc.tracking;

import io.infgmc.space.FacetGroup;
import java.io.Serializable;

/**
 * A named boundary with its condition. Amounts that vary have a value at each node of a quadratic element, for each facet in
 * turn.
 *
 * @param level the head, the inflow or the river's stage
 */
public record Border(FacetGroup group, Kind kind, Amount level, Amount conductance) implements Serializable {
    /** What the border prescribes. */
    public enum Kind {
        HEAD,
        FLUX,
        RIVER
    }
}
