package io.infgmc.driver.smc;

import io.infgmc.chain.Deadline;
import io.infgmc.chain.Tally;
import io.infgmc.chain.Trace;
import io.infgmc.error.NumericalFailure;
import io.infgmc.geometry.Geometry;
import io.infgmc.kernel.Kernel;
import io.infgmc.kernel.KernelSpec;
import io.infgmc.kernel.Transition;
import io.infgmc.kernel.Tuning;
import io.infgmc.posterior.State;
import io.infgmc.posterior.Target;
import io.infgmc.random.RandomStream;
import io.infgmc.store.ParticleStore;
import io.infgmc.store.fs.Folder;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * One sweep of moves, as a task does it for one file of particles: it reads each of their ancestors once, moves the
 * copies, and writes them to the next generation.
 */
record Move(
        Folder folder,
        ParticleStore from,
        ParticleStore to,
        KernelSpec spec,
        double step,
        long firstMove,
        int moves,
        long seed)
        implements Serializable {

    /** The particles from {@code first} on, by their ascending ancestors. */
    record Batch(int first, int[] ancestors) implements Serializable {}

    /**
     * What the driver learns of one particle.
     *
     * @param stepAcceptanceSum of {@link Transition#stepAcceptance} over its moves
     * @param tellingMoves those that had one
     */
    record Report(
            double[] before, double[] after, Tally tally, double stepAcceptanceSum, int tellingMoves, double seconds)
            implements Serializable {}

    @SuppressWarnings("NonApiType") // Kryo knows this kind of list.
    ArrayList<Report> apply(Target target, Tuning tuning, Batch batch) throws IOException {
        Geometry subspace = tuning.geometry();
        List<State> moved = new ArrayList<>();
        ArrayList<Report> reports = new ArrayList<>();
        State ancestor = null;
        for (int k = 0; k < batch.ancestors.length; k++) {
            if (k == 0 || batch.ancestors[k] != batch.ancestors[k - 1]) {
                ancestor = from.read(folder, batch.ancestors[k]);
            }
            State start = Objects.requireNonNull(ancestor);
            Deadline clock = Deadline.never();
            // A kernel caches its last solve. With a new one for each particle, the count of solves does not depend on
            // how the particles are split over tasks.
            Kernel kernel = spec.open(target, tuning);
            long before = target.solves();
            Optional<State> movable = movable(target, tuning, start);
            State state = movable.orElse(start);
            Tally tally = Tally.ofSolves(target.solves() - before, movable.isPresent() ? 0 : 1);
            double stepAcceptanceSum = 0;
            int tellingMoves = 0;

            for (long move = firstMove; movable.isPresent() && move < firstMove + moves; move++) {
                long solves = target.solves();
                Transition transition =
                        kernel.transition(state, step, RandomStream.MOVE.of(seed, (long) batch.first + k, move));
                state = transition.state();
                if (!Double.isNaN(transition.stepAcceptance())) {
                    stepAcceptanceSum += transition.stepAcceptance();
                    tellingMoves++;
                }
                tally = tally.plus(Tally.of(transition, target.solves() - solves));
            }
            moved.add(state);
            reports.add(new Report(
                    Trace.markers(start, subspace),
                    Trace.markers(state, subspace),
                    tally,
                    stepAcceptanceSum,
                    tellingMoves,
                    clock.elapsedSeconds()));
        }
        to.write(folder, batch.first, moved);
        return reports;
    }

    /** The state with the gradient that exact forces need, and coarse ones left out. It stays put if that fails. */
    private Optional<State> movable(Target target, Tuning tuning, State state) {
        if (!spec.usesGradient() || !tuning.carriesGradients() || state.gradient().length > 0) {
            return Optional.of(state);
        }
        try {
            return Optional.of(target.solve(state.field()).state(true));
        } catch (NumericalFailure e) {
            return Optional.empty();
        }
    }
}
