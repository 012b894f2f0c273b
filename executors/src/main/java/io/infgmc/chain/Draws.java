package io.infgmc.chain;

import io.infgmc.geometry.Geometry;
import io.infgmc.posterior.State;
import io.infgmc.posterior.Target;
import io.infgmc.prior.FieldMap;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Parameterization;
import io.infgmc.problem.Problem;
import io.infgmc.store.Draw;
import io.infgmc.store.Extras;
import java.util.Arrays;

/** Makes the stored form of a state. */
public final class Draws {
    private Draws() {}

    /** The draw at a state, with the tally of the iterations that led there. */
    public static Draw of(Target target, State state, Geometry monitored, double step, Tally tally) {
        Parameterization parameters = target.problem().parameterization();
        double[] sampled = state.field();
        double[] field = sampled;
        double[] gaussian = {};
        if (!parameters.isPlain()) {
            FieldMap.Field made = target.fieldAt(sampled);
            field = made.values();
            gaussian = parameters.field().transform().isPresent() ? made.gaussian() : gaussian;
        }
        int predictions =
                target.problem().observations().map(Observations::count).orElse(0);
        return new Draw(
                field,
                Arrays.copyOf(state.predicted(), predictions),
                monitored.coordinates(target.deviation(sampled)),
                state.misfit(),
                tally.acceptance(),
                step,
                tally.leapfrogSteps(),
                tally.divergences() > 0,
                gaussian,
                Arrays.copyOfRange(sampled, sampled.length - Extras.latentWidth(parameters), sampled.length),
                parameters.numbers(sampled));
    }

    /** The state that a draw was made of, without its gradient. */
    public static State stateOf(Problem problem, Draw draw) {
        // A model that returns a log likelihood has no predictions in the store: its one output is minus the misfit.
        double[] outputs = draw.predicted().length > 0
                ? problem.outputs(draw.predicted(), draw.unknowns())
                : new double[] {-draw.misfit()};
        return new State(draw.sampled(), draw.misfit(), outputs, new double[0]);
    }
}
