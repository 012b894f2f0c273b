package io.infgmc.driver.adapt;

import io.infgmc.driver.session.Session;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.subspace.Fields;
import io.infgmc.driver.subspace.Subspace;
import io.infgmc.geometry.Curvature;
import io.infgmc.geometry.Forstner;
import io.infgmc.geometry.Geometry;
import io.infgmc.geometry.Rescaling;
import io.infgmc.kernel.Tuning;
import java.util.Arrays;

/** Adds the Hessians at a round's fields to the pool, and gives the kernel the pool's leading directions. */
record SubspaceUpdate(Session session) implements Adapter {
    @Override
    public AdaptationState update(AdaptationState state, Round round) {
        if (!state.updatesSubspace(round)) {
            return state;
        }
        Fields<?> fields = round.hessianFields(state.updates());
        int count = fields.items().size();
        Curvature earlier = switch (round.past()) {
            case KEPT -> state.pool();
            case DROPPED -> Curvature.none(0);
            // All earlier Hessians together weigh as much as the new ones.
            case OTHER_TEMPERATURE -> state.pool().withWeight(count);
        };
        Tuning tuning = atTypicalScales(state.tuning(), round, count / (count + earlier.weight()));
        Subspace found = session.subspaces()
                .update(
                        "subspace update " + (state.updates() + 1),
                        earlier,
                        fields,
                        tuning.anchor(),
                        tuning.temperature());
        long serial = session.hessians().serialSolves(-Math.floorDiv(-found.solves(), count), 1);
        AdaptationState.Report report = state.report().plus(found.solves(), serial, found.failures());
        if (round.past() == Round.Past.OTHER_TEMPERATURE) {
            // In SMC the temperature rises at each stage, so the subspace is rescaled even without a new Hessian, and
            // is never final.
            return state.withTuning(tuning)
                    .withSubspace(found)
                    .withUpdateCounted(false)
                    .withReport(report.withNewSubspace(Double.NaN));
        }
        boolean lastAllowed = state.updates() + 1 >= session.settings().count(Key.SUBSPACE_MAX_UPDATES);
        if (found.failures() == count) {
            return state.withUpdateCounted(lastAllowed).withReport(report);
        }
        double distance = Forstner.distance(carried(state, tuning.anchor()), found.geometry());
        // Chains that have hardly moved give the same Hessians again, which is no sign that the subspace is right.
        boolean moved = round.tally().acceptanceSum() >= session.settings().chains();
        boolean converged = moved && distance < session.settings().number(Key.SUBSPACE_TOLERANCE);
        return state.withTuning(tuning)
                .withSubspace(found)
                .withUpdateCounted(lastAllowed || converged)
                .withReport(report.withNewSubspace(distance));
    }

    /**
     * Hessians are pooled at the anchor's value of any unknown scales, which should be a typical one. A few chains do not
     * show that, so earlier rounds count as they do in the pool.
     */
    private Tuning atTypicalScales(Tuning tuning, Round round, double newShare) {
        if (!hasScales()) {
            return tuning;
        }
        double[] mean = Adaptation.mean(round.currentFields());
        if (round.past() == Round.Past.KEPT) {
            Arrays.setAll(mean, i -> newShare * mean[i] + (1 - newShare) * tuning.anchor()[i]);
        }
        return tuning.withAnchor(Rescaling.withScales(session.problem(), tuning.anchor(), mean));
    }

    /** The subspace so far, at the scales of the new one. */
    private Geometry carried(AdaptationState state, double[] scales) {
        if (!hasScales()) {
            return state.subspace();
        }
        Rescaling rescaling = new Rescaling(session.problem());
        double[] from = state.tuning().anchor();
        return rescaling.carried(state.subspace(), from, scales).tempered(rescaling.precisionRatio(from, scales));
    }

    private boolean hasScales() {
        return session.problem().parameterization().hasScales();
    }
}
