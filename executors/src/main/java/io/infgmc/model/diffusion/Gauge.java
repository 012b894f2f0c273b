package io.infgmc.model.diffusion;

import io.infgmc.fem.Stencil;
import io.infgmc.linalg.Dense;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How a head or a flow is read from a solution h, which is counted from the level, with the load f:
 * {@code offset + ofHead·h + ofRate·h' - shares·f}.
 *
 * @param ofRate none where storage plays no part
 * @param shares none but for a boundary with a fixed head
 */
record Gauge(double offset, Functional ofHead, @Nullable Functional ofRate, double @Nullable [] shares) {
    static Gauge ofHead(Stencil place, Equations equations) {
        return new Gauge(equations.boundaries.level, Functional.of(place, equations.links), null, null);
    }

    /**
     * The flow at a fixed head is what the equations of its nodes lack. Unlike a gradient at the boundary, that balances the
     * sources exactly, and converges as fast as the energy does.
     */
    static Gauge ofFlow(Condition condition, Equations equations) {
        Boundaries boundaries = equations.boundaries;
        if (condition.kind() == Condition.Kind.HEAD) {
            double[] shares = boundaries.shares(condition);
            return new Gauge(
                    0,
                    Functional.of(Stencil.of(boundaries.leakage.times(shares)), equations.links, shares),
                    Functional.of(Stencil.of(equations.storage.times(shares)), equations.links),
                    shares);
        }
        double[] slopes = new double[equations.nodes.count()];
        if (condition.kind() == Condition.Kind.RIVER) {
            Dense.addScaled(-1, boundaries.leakage(condition), slopes);
        }
        double offset = Arrays.stream(boundaries.inflow(condition)).sum();
        return new Gauge(offset, Functional.of(Stencil.of(slopes), equations.links), null, null);
    }

    /** What a load adds to the reading by itself, before any head has changed. */
    double direct(Stencil load) {
        return shares == null ? 0 : -load.dot(shares);
    }
}
