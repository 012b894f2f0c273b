package io.infgmc.driver.adapt;

import io.infgmc.driver.session.Session;
import io.infgmc.kernel.AdaptationPart;
import io.infgmc.lift.Lift;
import java.util.List;
import java.util.Optional;

record Lifting(Session session) implements Adapter {
    @Override
    public AdaptationState update(AdaptationState state, Round round) {
        if (!round.isDue(AdaptationPart.LIFT) || session.settings().isAuto()) {
            return state;
        }
        List<double[]> all = round.currentFields();
        Lifts lifts = new Lifts(session, state, all.subList(Math.max(0, all.size() - 8), all.size()));
        Optional<Lift> lift = lifts.directions().map(lifts::withMeanSlope);
        return state.withTuning(lift.map(state.tuning()::withLift).orElse(state.tuning())).withReport(lifts.report());
    }
}
