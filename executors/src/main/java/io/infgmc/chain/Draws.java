package io.infgmc.chain;

import io.infgmc.geometry.Geometry;
import io.infgmc.posterior.State;
import io.infgmc.posterior.Target;
import io.infgmc.store.Draw;

/** Makes the stored form of a state. */
public final class Draws {
    private Draws() {}

    /** The draw at a state, with the tally of the iterations that led there. */
    public static Draw of(Target target, State state, Geometry monitored, double step, Tally tally) {
        return new Draw(
                state.field(),
                state.predicted(),
                monitored.coordinates(target.deviation(state.field())),
                state.misfit(),
                tally.acceptance(),
                step,
                tally.leapfrogSteps(),
                tally.divergences() > 0);
    }
}
