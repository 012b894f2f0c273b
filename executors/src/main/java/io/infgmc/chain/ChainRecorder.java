package io.infgmc.chain;

import io.infgmc.adapt.Moments;
import io.infgmc.kernel.Kernel;
import io.infgmc.kernel.Transition;
import io.infgmc.posterior.State;
import io.infgmc.posterior.Target;
import io.infgmc.random.RandomStream;
import io.infgmc.store.DamagedFileException;
import io.infgmc.store.Draw;
import io.infgmc.store.DrawStore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Advances one chain under the frozen kernel and writes its draws. A block depends only on the draw before it, so a
 * damaged one is computed again, and a task that runs twice writes the same draws.
 */
public final class ChainRecorder {
    /** The state at which a chain ended its warm-up. It may be in a file, and only a repair needs it. */
    @FunctionalInterface
    public interface Origin {
        State read() throws IOException;
    }

    private final Target target;
    private final SamplingPlan plan;
    private final DrawStore store;
    private final Kernel kernel;
    private final Origin origin;
    private Repairs repairs = Repairs.NONE;
    private long kernelNanos;

    public ChainRecorder(Target target, SamplingPlan plan, DrawStore store, Origin origin) {
        this.target = target;
        this.plan = plan;
        this.store = store;
        this.kernel = plan.spec().open(target, plan.tuning());
        this.origin = origin;
    }

    /** Takes at least one iteration, and stops at {@code until} or the deadline, with every draw so far written. */
    public Chain advance(Chain chain, long until, Deadline deadline) throws IOException {
        int draws = draws(chain);
        int block = draws / store.layout().blockDraws();
        int inBlock = draws % store.layout().blockDraws();
        return run(chain, new ArrayList<>(inBlock == 0 ? List.of() : load(chain, block, inBlock)), until, deadline);
    }

    /** Checks all of a chain's draws, and computes the damaged blocks again. */
    public void repair(Chain chain) throws IOException {
        for (int block = 0; block < store.layout().blocks(draws(chain)); block++) {
            int count = store.layout().drawsIn(block, draws(chain));
            try {
                store.verify(chain.index(), block, count);
            } catch (DamagedFileException e) {
                recompute(chain, block, count, e);
            }
        }
    }

    public Repairs repairs() {
        return repairs;
    }

    /** The time spent in transitions, without storage. */
    public double kernelSeconds() {
        return 1e-9 * kernelNanos;
    }

    private Chain run(Chain from, List<Draw> block, long until, Deadline deadline) {
        kernel.prepare(from.state());
        Chain chain = from;
        int written = block.size();
        do {
            chain = iterate(chain, block);
            if (block.size() == store.layout().blockDraws()) {
                write(chain, block);
                block.clear();
                written = 0;
            }
        } while (chain.iteration() < until && !deadline.hasPassed());
        if (block.size() > written) {
            write(chain, block);
        }
        return chain;
    }

    private Chain iterate(Chain chain, List<Draw> block) {
        long solves = target.solves();
        long began = System.nanoTime();
        Transition transition = kernel.transition(
                chain.state(), plan.step(), RandomStream.SAMPLING.of(plan.seed(), chain.index(), chain.iteration()));
        kernelNanos += System.nanoTime() - began;
        Tally tally = Tally.of(transition, target.solves() - solves);
        Tally sinceDraw = chain.sinceDraw().plus(tally);
        State state = transition.state();
        if (sinceDraw.iterations() == plan.thin()) {
            block.add(Draws.of(target, state, plan.monitored(), plan.step(), sinceDraw));
            sinceDraw = Tally.ZERO;
        }
        return new Chain(
                chain.index(),
                state,
                chain.iteration() + 1,
                chain.tuner(),
                Moments.NONE,
                Trace.NONE,
                chain.tally().plus(tally),
                sinceDraw);
    }

    private void write(Chain chain, List<Draw> block) {
        store.writeBlock(chain.index(), (draws(chain) - 1) / store.layout().blockDraws(), block);
    }

    private List<Draw> load(Chain chain, int block, int count) throws IOException {
        try {
            return store.readBlock(chain.index(), block, count);
        } catch (DamagedFileException e) {
            recompute(chain, block, count, e);
            return store.readBlock(chain.index(), block, count);
        }
    }

    /** Runs the chain again from the last intact block before this one. */
    private void recompute(Chain chain, int block, int count, DamagedFileException fault) throws IOException {
        int blockDraws = store.layout().blockDraws();
        int first = block;
        while (first > 0 && !store.isIntact(chain.index(), first - 1, blockDraws)) {
            first--;
        }
        State state = origin.read();
        if (first > 0) {
            double[] sampled = store.readBlock(chain.index(), first - 1, blockDraws)
                    .get(blockDraws - 1)
                    .sampled();
            // A chain that has not moved since warm-up keeps its stored state. An iterative solver may have reached
            // that from another first guess, so solving again could change its last bits.
            if (!Arrays.equals(sampled, state.field())) {
                state = target.solve(sampled).state(plan.spec().usesGradient());
            }
        }
        long perBlock = (long) blockDraws * plan.thin();
        Chain again = Chain.at(chain.index(), state, first * perBlock, chain.tuner());
        run(again, new ArrayList<>(), block * perBlock + (long) count * plan.thin(), Deadline.never());
        repairs = repairs.plus(block - first + 1, String.valueOf(fault.getMessage()));
    }

    private int draws(Chain chain) {
        return (int) (chain.iteration() / plan.thin());
    }
}
