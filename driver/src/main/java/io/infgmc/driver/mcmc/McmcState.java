package io.infgmc.driver.mcmc;

import io.infgmc.adapt.StepTuner;
import io.infgmc.chain.Tally;
import io.infgmc.driver.adapt.AdaptationState;
import io.infgmc.driver.progress.Phase;
import io.infgmc.driver.progress.Progress;
import io.infgmc.driver.session.Ledger;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.Settings;
import io.infgmc.driver.summary.Landmark;
import io.infgmc.driver.summary.Summary;
import io.infgmc.geometry.Geometry;
import io.infgmc.kernel.Tuning;
import io.infgmc.optimize.Iterate;
import io.infgmc.store.DrawLayout;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An MCMC run as the driver holds it; {@link McmcCheckpoint} is its stored form. It changes only after a Spark job has
 * succeeded, so it can be committed whenever one fails.
 */
final class McmcState {
    Ledger ledger = new Ledger();
    Phase phase = Phase.STARTING;
    final List<Iterate> starts = new ArrayList<>();
    final List<ParkedChain> chains = new ArrayList<>();
    AdaptationState adaptation = AdaptationState.of(Tuning.of(Geometry.NONE, new double[0]));

    final List<Landmark> landmarks = new ArrayList<>();

    // Warm-up.
    Attempt attempt = Attempt.FIRST;

    long roundEnd;

    Tally warmup = Tally.ZERO;
    final List<Summary.Round> rounds = new ArrayList<>();

    // Sampling.
    double step;
    final List<KeptState> origins = new ArrayList<>();

    @Nullable
    DrawLayout layout;

    /** The draws that each chain is to reach. */
    int goal;

    Tuning tuning() {
        return adaptation.tuning();
    }

    Geometry subspace() {
        return adaptation.subspace();
    }

    Tally tally() {
        return chains.stream().map(ParkedChain::tally).reduce(Tally.ZERO, Tally::plus);
    }

    StepTuner pooledTuner() {
        return StepTuner.pooled(chains.stream().map(ParkedChain::tuner).toList());
    }

    /** All solves so far. */
    long solves() {
        return warmup.solves()
                + tally().solves()
                + starts.stream().mapToLong(Iterate::solves).sum();
    }

    /** The solves of the busiest chain, in this round or in all sampling. */
    long mostSolves() {
        return chains.stream().mapToLong(chain -> chain.tally().solves()).max().orElse(0);
    }

    /** The iterations of the current warm-up. */
    long warmupLength(Settings settings) {
        boolean shortened = tuning().isLifted() && settings.isSet(Key.LIFTED_WARMUP);
        return (long) attempt.stretch() * (shortened ? settings.count(Key.LIFTED_WARMUP) : settings.warmup());
    }

    /** The draws that every chain has written. */
    int draws(Settings settings) {
        long iterations =
                chains.stream().mapToLong(ParkedChain::iteration).min().orElse(0);
        return layout == null ? 0 : (int) (iterations / settings.count(Key.THIN));
    }

    /** The draws that the furthest chain has written or is working on. */
    int begunDraws(Settings settings) {
        long iterations =
                chains.stream().mapToLong(ParkedChain::iteration).max().orElse(0);
        return (int) -Math.floorDiv(-iterations, settings.count(Key.THIN));
    }

    Progress progress(Settings settings) {
        if (phase == Phase.STARTING) {
            return Progress.of(
                    phase,
                    starts.stream().filter(Iterate::finished).count(),
                    starts.isEmpty() ? settings.groups() : starts.size());
        }
        long each = phase == Phase.WARMUP ? warmupLength(settings) : (long) goal * settings.count(Key.THIN);
        long done = chains.stream().mapToLong(ParkedChain::iteration).sum();
        boolean betweenRounds = tally().iterations() == 0 && !rounds.isEmpty();
        double acceptance = betweenRounds ? rounds.get(rounds.size() - 1).acceptance() : tally().acceptance();
        return new Progress(phase, done, each * chains.size(), acceptance, 1);
    }
}
