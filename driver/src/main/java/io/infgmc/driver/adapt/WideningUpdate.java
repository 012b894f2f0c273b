package io.infgmc.driver.adapt;

import io.infgmc.adapt.Widening;
import io.infgmc.kernel.Conditionals;
import io.infgmc.problem.Problem;
import java.util.ArrayList;
import java.util.List;

/** Applies {@link Widening} to each new subspace, with the latest samples of the target. */
public record WideningUpdate(Problem problem) implements Adapter {
    /** Enough to show a variance that is several times too small, and few enough for the driver to hold. */
    public static final int MOST_SAMPLES = 64;

    @Override
    public AdaptationState update(AdaptationState state, Round round) {
        if (!state.report().subspaceChanged()) {
            return state;
        }
        List<double[]> all = new ArrayList<>(round.past() == Round.Past.KEPT ? state.samples() : List.of());
        all.addAll(round.spreadFields(state.updates() - 1));
        List<double[]> latest = all.subList(Math.max(0, all.size() - MOST_SAMPLES), all.size());
        return state.withSamples(latest)
                .withGeometry(Widening.of(
                        state.subspace(),
                        latest.stream()
                                .map(Conditionals.standardizer(problem, state.tuning()))
                                .toList()));
    }
}
