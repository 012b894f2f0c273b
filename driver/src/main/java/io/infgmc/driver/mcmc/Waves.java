package io.infgmc.driver.mcmc;

import io.infgmc.chain.Repairs;
import io.infgmc.chain.Tally;
import io.infgmc.driver.progress.Phase;
import io.infgmc.driver.session.Session;
import io.infgmc.driver.settings.Budget;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.spark.Task;
import java.io.IOException;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the chains' work into Spark jobs of a few seconds. Each job takes the chains that are furthest behind, as many as
 * fill the executors, and gives them equal work. The cuts depend on the clock; no draw depends on the cuts.
 */
final class Waves {
    /** Long enough to hide a job's overhead, and short enough for a lively progress bar. */
    private static final double WAVE_SECONDS = 5;

    private static final double WRITES_PER_LEG = 5;
    private static final double SLOW_STORE_SECONDS = 15;

    /** Of the budget that is left, the share that is spent on one estimate of an iteration's cost. */
    private static final double BUDGET_SHARE = 0.8;

    /** Such an estimate is trusted for this many times the iterations that it rests on. */
    private static final long TRUSTED_GROWTH = 8;

    /**
     * A leg is one chain's work in one Spark job.
     *
     * @param origin where its sampling began; absent in warm-up
     */
    record Leg(ParkedChain chain, @Nullable KeptState origin, long until, double seconds) implements Serializable {}

    /** A chain after its leg. */
    record Arrival(ParkedChain chain, double kernelSeconds, double otherSeconds, Repairs repairs)
            implements Stateful<Arrival> {
        @Override
        public KeptState state() {
            return chain.state();
        }

        @Override
        public Arrival withState(KeptState kept) {
            return new Arrival(chain.withState(kept), kernelSeconds, otherSeconds, repairs);
        }
    }

    private final Session session;
    private final Journal journal;
    private final McmcState state;
    private final long blockIterations;
    private final double checkpointSeconds;
    private double waveSeconds;
    private double secondsPerIteration = Double.NaN;

    /** Legs end at multiples of {@code blockIterations} where time allows, since a part of a block is written twice. */
    Waves(Session session, Journal journal, long blockIterations) {
        this.session = session;
        this.journal = journal;
        this.state = journal.state();
        this.blockIterations = blockIterations;
        this.checkpointSeconds = session.settings().number(Key.CHECKPOINT_SECONDS);
        this.waveSeconds = Math.min(WAVE_SECONDS, checkpointSeconds);
    }

    /** Brings every chain to an iteration. In sampling, the budget may leave them short of it. */
    void advance(String name, long until, Task<Leg, Arrival> task) throws IOException {
        for (long end = affordable(until); end > leastIteration(); end = affordable(until)) {
            advanceAll(name, end, task);
        }
    }

    private long leastIteration() {
        return state.chains.stream().mapToLong(ParkedChain::iteration).min().orElseThrow();
    }

    /** How far the chains can safely go before the cost of an iteration is looked at again. */
    private long affordable(long until) {
        Budget budget = new Budget(session.settings());
        if (!budget.isSet()) {
            return until;
        }
        Tally tally = state.tally();
        double each = Math.max(1, (double) tally.solves() / Math.max(1, tally.iterations()));
        long done = state.chains.stream().mapToLong(ParkedChain::iteration).sum();
        long reach = (long) ((done + budget.left(state.solves()) / each) / state.chains.size());
        long least = leastIteration();
        long trusted = least + Math.min((long) Math.ceil(BUDGET_SHARE * (reach - least)), 1 + TRUSTED_GROWTH * least);
        // In warm-up the journal ends the run, once nothing is left.
        return Math.min(until, state.layout == null ? Math.max(least + 1, trusted) : trusted);
    }

    private void advanceAll(String name, long until, Task<Leg, Arrival> task) throws IOException {
        for (List<Leg> legs = plan(until); !legs.isEmpty(); legs = plan(until)) {
            String job = name + ", " + legs.size() + " chains from iteration "
                    + legs.get(0).chain.iteration();
            double solving = 0;
            double storing = 0;
            long iterations = 0;
            long blocks = 0;
            for (Arrival arrival : journal.states().solve(job, legs, task)) {
                ParkedChain before = state.chains.set(arrival.chain.index(), arrival.chain);
                solving += arrival.kernelSeconds;
                storing += arrival.otherSeconds;
                iterations += arrival.chain.iteration() - before.iteration();
                blocks += blockEnd(arrival.chain.iteration()) / blockIterations - before.iteration() / blockIterations;
                noteRecomputed(before.index(), arrival.repairs);
            }
            state.ledger.addKernelSeconds(state.phase == Phase.SAMPLING ? solving : 0);
            secondsPerIteration = solving / iterations + storing / blocks / blockIterations;
            // Each job ends by writing its unfinished block of draws, so on a slow store jobs must be longer.
            double shortest = Math.min(WRITES_PER_LEG * storing / blocks, SLOW_STORE_SECONDS);
            waveSeconds = Math.max(shortest, Math.min(WAVE_SECONDS, checkpointSeconds));
            journal.advanced();
        }
    }

    void noteRecomputed(int chain, Repairs repairs) {
        int blocks = repairs.blocks();
        if (blocks > 0) {
            state.ledger.notice(
                    session.monitor(),
                    "Stored draws of chain " + chain + " were damaged or missing, and were computed again: " + blocks
                            + (blocks == 1 ? " block." : " blocks.") + " The first fault: " + repairs.firstFault()
                            + ".");
        }
    }

    private List<Leg> plan(long until) {
        List<ParkedChain> behind = state.chains.stream()
                .filter(chain -> chain.iteration() < until)
                .sorted(Comparator.comparingLong(ParkedChain::iteration))
                .toList();
        if (behind.isEmpty()) {
            return List.of();
        }
        if (session.settings().isNested() && behind.size() <= session.cluster().slots()) {
            // Each has a core. Equal time then wastes less than equal work, since one of many always meets a dear move.
            return behind.stream()
                    .map(chain -> leg(chain, until, longestSeconds()))
                    .toList();
        }
        boolean paceKnown = !Double.isNaN(secondsPerIteration);
        long longestLeg = end(behind.get(0), until) - behind.get(0).iteration();
        long perSlot =
                paceKnown ? (long) Math.max(1, Math.min(1e6, waveSeconds / (longestLeg * secondsPerIteration))) : 1;
        return behind.stream()
                .limit((session.cluster().isElastic() ? 2 : 1)
                        * perSlot
                        * session.cluster().slots())
                .map(chain -> leg(chain, end(chain, until), paceKnown ? longestSeconds() : waveSeconds))
                .toList();
    }

    private Leg leg(ParkedChain chain, long until, double seconds) {
        return new Leg(chain, state.origins.isEmpty() ? null : state.origins.get(chain.index()), until, seconds);
    }

    private long end(ParkedChain chain, long until) {
        if (Double.isNaN(secondsPerIteration)) {
            return blockIterations == 1 ? until : Math.min(until, blockEnd(chain.iteration() + 1));
        }
        long end = chain.iteration() + (long) Math.min(1e12, Math.ceil(waveSeconds / secondsPerIteration));
        // A short remainder joins this job, to save the overhead of another.
        end = until - end < (end - chain.iteration()) / 2 ? until : end;
        boolean wholeBlocks = (blockEnd(end) - chain.iteration()) * secondsPerIteration <= longestSeconds();
        return Math.min(until, wholeBlocks ? blockEnd(end) : end);
    }

    private double longestSeconds() {
        return Math.max(checkpointSeconds, 1.5 * waveSeconds);
    }

    private long blockEnd(long iteration) {
        return (iteration + blockIterations - 1) / blockIterations * blockIterations;
    }
}
