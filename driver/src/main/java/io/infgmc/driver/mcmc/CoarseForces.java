package io.infgmc.driver.mcmc;

import io.infgmc.chain.Tally;
import io.infgmc.driver.session.Session;
import io.infgmc.driver.settings.Kernels;
import io.infgmc.error.NumericalFailure;
import io.infgmc.posterior.Correction;
import io.infgmc.posterior.Discrepancy;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether trajectories take their forces from the model's coarse model, in time for the last round of warm-up to
 * tune the step to them. No clock is read, so that draws repeat; docs/benchmarks/scaling.md has the times behind the limits.
 */
final class CoarseForces {
    /** On smaller meshes, the rest of a leapfrog step outweighs what a coarse solve saves. */
    private static final int LEAST_DIMENSION = 10_000;

    /** Each trajectory still pays for one solve of the model itself. */
    private static final int LEAST_STEPS = 3;

    private static final double LEAST_ACCEPTANCE = 0.8;
    private static final int LEAST_FIELDS = 16;
    private static final int MOST_FIELDS = 24;

    /** Not the cluster's size, which must not change the order of a sum. */
    private static final int TASKS = 4;

    /** One task's work; it has no discrepancy if a model failed. */
    record Trial(@Nullable Discrepancy discrepancy, long solves) {}

    private final Session session;
    private final McmcState state;
    private final boolean demanded;

    CoarseForces(Session session, McmcState state) {
        this.session = session;
        this.state = state;
        this.demanded = session.settings().demandsCoarseForces();
    }

    /** Runs Spark's job, if any, and returns the change that it makes to the state. */
    Runnable fit() {
        List<double[]> fields = latestFields();
        if (!Kernels.mayUseCoarseForces(session.kernel(), session.settings(), session.problem())
                || !(demanded || promises(fields))) {
            return () -> {};
        }
        List<Trial> trials = trials(fields);
        return () -> judge(fields, trials);
    }

    private void judge(List<double[]> fields, List<Trial> trials) {
        state.warmup = state.warmup.plus(
                Tally.ofSolves(trials.stream().mapToLong(Trial::solves).sum(), 0));
        List<Discrepancy> parts = trials.stream()
                .flatMap(trial -> Stream.ofNullable(trial.discrepancy()))
                .toList();
        if (parts.size() < trials.size()) {
            state.ledger.notice(
                    session.monitor(),
                    "The coarse model could not be fitted, since a solve failed at a field of the warm-up. The forces"
                            + " come from the model itself, which is slower and as exact.");
            return;
        }
        Discrepancy discrepancy = parts.stream().reduce(Discrepancy::plus).orElseThrow();
        Correction correction = discrepancy.correction(fields);
        if (demanded || discrepancy.acceptance(session.problem(), fields, correction) >= LEAST_ACCEPTANCE) {
            state.tuning = state.tuning.withCoarseForces(correction);
        }
    }

    private boolean promises(List<double[]> fields) {
        Tally lastRound = state.tally();
        return session.problem().dimension() >= LEAST_DIMENSION
                && fields.size() >= LEAST_FIELDS
                && lastRound.leapfrogSteps() >= LEAST_STEPS * lastRound.iterations();
    }

    private List<double[]> latestFields() {
        List<double[]> fields = new ArrayList<>(state.samples);
        state.chains.forEach(chain -> fields.add(chain.state().field()));
        return fields.subList(Math.max(0, fields.size() - MOST_FIELDS), fields.size());
    }

    private List<Trial> trials(List<double[]> fields) {
        int tasks = Math.min(TASKS, fields.size());
        List<double[][]> shares = IntStream.range(0, tasks)
                .mapToObj(k -> fields.subList(k * fields.size() / tasks, (k + 1) * fields.size() / tasks)
                        .toArray(double[][]::new))
                .toList();
        double[] anchor = state.tuning.anchor();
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
