package io.infgmc.model.diffusion;

import io.infgmc.fem.Stencil;
import io.infgmc.linalg.Dense;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How a head or a flow is read from a solution h, which is counted from the level, with the load f:
 * {@code offset + ofHead·h + ofRate·h' - shares·f}. The offsets belong to the state without wells.
 *
 * @param ofCoefficients the part of the offset that unknown numbers bring
 * @param ofRate none where storage plays no part
 * @param shares none but for a boundary with a fixed head
 */
record Gauge(
        double offset,
        Stencil ofCoefficients,
        Functional ofHead,
        @Nullable Functional ofRate,
        double @Nullable [] shares) {
    static Gauge ofHead(Stencil place, Equations equations) {
        Functional ofHead = equations.influences.scaling(Functional.of(place, equations.links));
        return new Gauge(equations.boundaries.level, Stencil.NONE, ofHead, null, null);
    }

    /**
     * The flow at a fixed head is what the equations of its nodes lack. Unlike a gradient at the boundary, that balances the
     * sources exactly, and converges as fast as the energy does.
     */
    static Gauge ofFlow(Condition condition, Equations equations) {
        Boundaries boundaries = equations.boundaries;
        Influences influences = equations.influences;
        if (condition.kind() == Condition.Kind.HEAD) {
            double[] shares = boundaries.shares(condition);
            Functional known = Functional.of(Stencil.of(boundaries.leakage.times(shares)), equations.links, shares);
            return new Gauge(
                    0,
                    influences.directFlow(condition, shares),
                    influences.scaling(influences.plusLeakage(known, shares)),
                    Functional.of(Stencil.of(equations.storage.times(shares)), equations.links),
                    shares);
        }
        double[] slopes = new double[equations.nodes.count()];
        if (condition.kind() == Condition.Kind.RIVER) {
            Dense.addScaled(-1, boundaries.leakage(condition), slopes);
        }
        double offset = Arrays.stream(boundaries.inflow(condition)).sum();
        Functional ofHead = influences.lessLeakage(Functional.of(Stencil.of(slopes), equations.links), condition);
        Stencil direct = influences.directFlow(condition, new double[slopes.length]);
        return new Gauge(offset, direct, influences.scaling(ofHead), null, null);
    }

    /** What a load adds to the reading by itself, before any head has changed. */
    double direct(Stencil load) {
        return shares == null ? 0 : -load.dot(shares);
    }
}
