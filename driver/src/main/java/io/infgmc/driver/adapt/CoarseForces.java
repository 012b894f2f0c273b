package io.infgmc.driver.adapt;

import io.infgmc.chain.Tally;
import io.infgmc.driver.session.Session;
import io.infgmc.error.NumericalFailure;
import io.infgmc.kernel.AdaptationPart;
import io.infgmc.kernel.Tuning;
import io.infgmc.posterior.Correction;
import io.infgmc.posterior.Discrepancy;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether trajectories take their forces from the model's coarse model, and fits its correction. The decision
 * rests on counts and not on the clock, so that draws repeat; docs/benchmarks/scaling.md has the times behind the limits.
 */
public record CoarseForces(Session session) implements Adapter {
    /** Each trajectory still pays for one solve of the model itself. */
    private static final int LEAST_STEPS = 3;

    private static final double LEAST_ACCEPTANCE = 0.8;
    private static final int LEAST_FIELDS = 16;
    private static final int MOST_FIELDS = 24;

    /** Fixed, so that the order of the sums, and with it the draws, do not depend on the size of the cluster. */
    private static final int TASKS = 4;

    /** One task's work; it has no discrepancy if a model failed. */
    public record Trial(@Nullable Discrepancy discrepancy, long solves) {}

    @Override
    public AdaptationState update(AdaptationState state, Round round) {
        if (!round.isDue(AdaptationPart.COARSE_FORCES) || state.tuning().isLifted()) {
            return state;
        }
        AdaptationState exact = state.withTuning(state.tuning().withExactForces());
        boolean demanded = session.settings().demandsCoarseForces();
        if (!demanded && !couldPay(round.tally())) {
            return exact;
        }
        List<double[]> all = new ArrayList<>(state.samples());
        all.addAll(round.currentFields());
        List<double[]> fields = all.subList(Math.max(0, all.size() - MOST_FIELDS), all.size());
        return demanded || fields.size() >= LEAST_FIELDS ? fitted(exact, fields, demanded) : exact;
    }

    private boolean couldPay(Tally moves) {
        return session.problem().model().favoursCoarse() && moves.leapfrogSteps() >= LEAST_STEPS * moves.iterations();
    }

    private AdaptationState fitted(AdaptationState state, List<double[]> fields, boolean demanded) {
        Tuning tuning = state.tuning();
        List<Trial> trials = trials(fields, tuning.anchor());
        AdaptationState.Report report = state.report()
                .plus(
                        trials.stream().mapToLong(Trial::solves).sum(),
                        trials.stream().mapToLong(Trial::solves).max().orElseThrow(),
                        0);
        List<Discrepancy> parts = trials.stream()
                .flatMap(trial -> Stream.ofNullable(trial.discrepancy()))
                .toList();
        if (parts.size() < trials.size()) {
            return state.withReport(report.withNotice(
                    "The coarse model could not be fitted, since a solve failed at one of the sampled fields. The forces"
                            + " come from the model itself, which is slower and as exact."));
        }
        Discrepancy discrepancy = parts.stream().reduce(Discrepancy::plus).orElseThrow();
        Correction correction = discrepancy.correction(fields);
        boolean taken = demanded
                || discrepancy.acceptance(session.problem(), fields, correction, tuning.temperature())
                        >= LEAST_ACCEPTANCE;
        return state.withTuning(taken ? tuning.withCoarseForces(correction) : tuning)
                .withReport(report);
    }

    private List<Trial> trials(List<double[]> fields, double[] anchor) {
        int tasks = Math.min(TASKS, fields.size());
        List<double[][]> shares = IntStream.range(0, tasks)
                .mapToObj(k -> fields.subList(k * fields.size() / tasks, (k + 1) * fields.size() / tasks)
                        .toArray(double[][]::new))
                .toList();

        return session.cluster().solve("fit the coarse model", shares, (target, share) -> {
            long before = target.solves();
            target.anchor(anchor);
            target.coarse().anchor(anchor);
            try {
                return new Trial(Discrepancy.at(target, List.of(share)), target.solves() - before);
            } catch (NumericalFailure e) {
                return new Trial(null, target.solves() - before);
            }
        });
    }
}
