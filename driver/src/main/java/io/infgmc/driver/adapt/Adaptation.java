package io.infgmc.driver.adapt;

import io.infgmc.adapt.Moments;
import io.infgmc.driver.session.Session;
import io.infgmc.geometry.Geometry;
import io.infgmc.geometry.Rescaling;
import io.infgmc.kernel.AdaptationPart;
import io.infgmc.kernel.Tuning;
import io.infgmc.linalg.Dense;
import io.infgmc.problem.Problem;
import java.util.List;

/** The parts of adaptation that a run's kernel lists. Chains apply them in each round of warm-up, and SMC in each stage. */
public final class Adaptation {
    /** Coarse steps are cheap beside the exact solve that ends them. Past this angle the sds begin to lose. */
    private static final double SHORTEST_COARSE_PATH = 1.85;

    /** Where rejected moves go on, they reach far enough from a shorter one. */
    private static final double SHORTEST_PATH_WITH_TRIES = 1.75;

    private final List<Adapter> adapters;

    public Adaptation(Session session) {
        this.adapters = session.kernel().adaptation().stream()
                .map(part -> adapter(part, session))
                .toList();
    }

    private static Adapter adapter(AdaptationPart part, Session session) {
        return switch (part) {
            case COARSE_FORCES -> new CoarseForces(session);
            case COVARIANCE -> Adaptation::covariance;
            case GAUSSIAN_FIT -> new GaussianFitUpdate(session.problem().prior().mean());
            case SUBSPACE -> new SubspaceUpdate(session);
            case WIDENING -> new WideningUpdate(session.problem());
            case LIFT -> new Lifting(session);
            case PATH -> (state, round) -> path(state, round, session);
            case ANCHOR -> (state, round) -> anchor(state, round, session.problem());
        };
    }

    /** The state after a round, with a report on that round. */
    public AdaptationState update(AdaptationState before, Round round) {
        AdaptationState state = before.withReport(AdaptationState.Report.NOTHING);
        for (Adapter adapter : adapters) {
            state = adapter.update(state, round);
        }
        return state;
    }

    /** Moments add up for as long as the subspace stays, and now and then they replace the Hessian's variances. */
    private static AdaptationState covariance(AdaptationState state, Round round) {
        if (state.updatesSubspace(round)) {
            return state;
        }
        Moments moments = round.moments(state.moments(), state.subspace());
        AdaptationState gathered = state.withMoments(moments);
        return round.isDue(AdaptationPart.COVARIANCE)
                ? gathered.withGeometry(moments.refine(state.subspace()))
                : gathered;
    }

    private static AdaptationState path(AdaptationState state, Round round, Session session) {
        if (!round.isDue(AdaptationPart.PATH) || state.tuning().isLifted()) {
            return state;
        }
        Geometry geometry = state.tuning().geometry();
        double path = round.moments(Moments.NONE, geometry).path(geometry);
        // On their way particles take one move, and gain nothing by a longer one.
        if (session.kernel().isThrifty()
                && state.tuning().hasCoarseForces()
                && state.tuning().temperature() == 1) {
            // Each rejected move goes at least twice as far.
            double pathsForEachMove = 2 - round.tally().acceptance();
            path = session.kernel().spec().takesFurtherTries()
                    ? Math.max(SHORTEST_PATH_WITH_TRIES, path / pathsForEachMove)
                    : Math.max(SHORTEST_COARSE_PATH, path);
        }
        return state.withTuning(state.tuning().withPath(path));
    }

    /** Any unknown scales stay, since the geometry is the one at the anchor's. */
    private static AdaptationState anchor(AdaptationState state, Round round, Problem problem) {
        if (!round.isDue(AdaptationPart.ANCHOR)) {
            return state;
        }
        Tuning tuning = state.tuning();
        double[] mean = mean(round.currentFields());
        return state.withTuning(tuning.withAnchor(Rescaling.withScales(problem, mean, tuning.anchor())));
    }

    static double[] mean(List<double[]> fields) {
        double[] mean = new double[fields.get(0).length];
        fields.forEach(field -> Dense.addScaled(1.0 / fields.size(), field, mean));
        return mean;
    }
}
