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
    /** Above this an offset is correction enough, and slopes would cost more at each step than they save. */
    private static final double GOOD_ACCEPTANCE = 0.85;

    /** Of the target acceptance. Moves that fall below it overrule that estimate, which rests on few fields. */
    private static final double GOOD_SHARE_OF_TARGET = 0.8;

    private static final int LEAST_FIELDS = 16;
    private static final int MOST_FIELDS = 24;

    /** For a fit that steers one round of warm-up. */
    private static final int MOST_EARLY_FIELDS = 8;

    /** Fixed, so that the order of the sums, and with it the draws, do not depend on the size of the cluster. */
    private static final int TASKS = 4;

    /** One task's work; it has no discrepancy if a model failed. */
    public record Trial(@Nullable Discrepancy discrepancy, long solves) {}

    /** A state that has paid for a fit. There is no correction if a model failed. */
    private record Fit(AdaptationState state, @Nullable Correction correction, double acceptance) {}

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
        int most = round.isFinal() ? MOST_FIELDS : MOST_EARLY_FIELDS;
        List<double[]> fields = all.subList(Math.max(0, all.size() - most), all.size());
        if (!demanded && fields.size() < (round.isFinal() ? LEAST_FIELDS : MOST_EARLY_FIELDS)) {
            return exact;
        }
        boolean offsetFirst = session.kernel().isThrifty();
        Fit fit = fit(exact, fields, !offsetFirst);
        boolean close = offsetFirst && fit.acceptance >= GOOD_ACCEPTANCE && !steeredBadly(state, round);
        if (offsetFirst && !close && round.isFinal() && Discrepancy.slopes(session.problem()) > 0) {
            fit = fit(fit.state, fields, true);
        }
        if (fit.correction == null) {
            return round.isFinal()
                    ? fit.state.withReport(fit.state
                            .report()
                            .withNotice(
                                    "The coarse model could not be fitted, since a solve failed at one of the sampled fields. The forces"
                                            + " come from the model itself, which is slower and as exact."))
                    : fit.state;
        }
        return demanded || fit.acceptance >= LEAST_ACCEPTANCE
                ? fit.state.withTuning(
                        exact.tuning().withCoarseForces(close ? fit.correction.foundClose() : fit.correction))
                : fit.state;
    }

    private boolean steeredBadly(AdaptationState state, Round round) {
        return state.tuning().hasCoarseForces()
                && round.tally().acceptance()
                        < GOOD_SHARE_OF_TARGET * session.kernel().targetAcceptance();
    }

    private boolean couldPay(Tally moves) {
        return session.problem().model().favoursCoarse() && moves.leapfrogSteps() >= LEAST_STEPS * moves.iterations();
    }

    private Fit fit(AdaptationState state, List<double[]> fields, boolean withSlopes) {
        Tuning tuning = state.tuning();
        List<Trial> trials = trials(fields, tuning.anchor(), withSlopes);
        AdaptationState charged = state.withReport(state.report()
                .plus(
                        trials.stream().mapToLong(Trial::solves).sum(),
                        trials.stream().mapToLong(Trial::solves).max().orElseThrow(),
                        0));
        List<Discrepancy> parts = trials.stream()
                .flatMap(trial -> Stream.ofNullable(trial.discrepancy()))
                .toList();
        if (parts.size() < trials.size()) {
            return new Fit(charged, null, Double.NaN);
        }
        Discrepancy discrepancy = parts.stream().reduce(Discrepancy::plus).orElseThrow();
        Correction correction = discrepancy.correction(fields);
        return new Fit(
                charged,
                correction,
                discrepancy.acceptance(session.problem(), fields, correction, tuning.temperature()));
    }

    private List<Trial> trials(List<double[]> fields, double[] anchor, boolean withSlopes) {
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
                return new Trial(Discrepancy.at(target, List.of(share), withSlopes), target.solves() - before);
            } catch (NumericalFailure e) {
                return new Trial(null, target.solves() - before);
            }
        });
    }
}
