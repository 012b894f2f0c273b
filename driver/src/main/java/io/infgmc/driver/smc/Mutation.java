package io.infgmc.driver.smc;

import io.infgmc.adapt.StepTuner;
import io.infgmc.chain.Tally;
import io.infgmc.driver.session.Session;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.Settings;
import io.infgmc.driver.spark.Shared;
import io.infgmc.kernel.Tuning;
import io.infgmc.store.ParticleStore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Moves resampled particles, in sweeps, until they have forgotten their ancestors. The step adapts between sweeps. */
final class Mutation {
    /** An acceptance that calls for the whole correction at once. */
    private static final double FAR_TOO_LONG = 0.5;

    /**
     * What the moves of one stage came to.
     *
     * @param tallies of each particle
     * @param step of the last sweep
     */
    record Result(List<Tally> tallies, int moves, double step, double correlation, double distinctShare) {
        Tally total() {
            return tallies.stream().reduce(Tally.ZERO, Tally::plus);
        }
    }

    private final Session session;
    private final Settings settings;
    private final Population population;
    private final SmcState state;

    Mutation(Session session, Population population, SmcState state) {
        this.session = session;
        this.settings = session.settings();
        this.population = population;
        this.state = state;
    }

    Result run(int[] ancestors) throws IOException {
        int committed = state.particles.generation();
        int cap = settings.count(Key.MAX_MOVES);
        // Chance alone leaves this much correlation among few particles.
        double enough = Math.min(0.9, Math.max(allowedCorrelation(), 2 / Math.sqrt(ancestors.length)));
        List<Tally> tallies = new ArrayList<>(Collections.nCopies(ancestors.length, Tally.ZERO));
        try (Shared<Tuning> tuning = session.cluster().share(state.tuning())) {
            double[][] origins = new double[0][];
            int done = 0;
            while (true) {
                int moves = Math.max(1, Math.min(state.plannedMoves, cap) - done);
                double step = state.step;
                ParticleStore previous = state.particles;
                List<Move.Report> reports = sweep(
                        tuning,
                        done == 0
                                ? ancestors
                                : IntStream.range(0, ancestors.length).toArray(),
                        moves);
                if (previous.generation() != committed) {
                    previous.delete(session.folder());
                }
                origins = done == 0 ? reports.stream().map(Move.Report::before).toArray(double[][]::new) : origins;
                done += moves;
                IntStream.range(0, reports.size())
                        .forEach(k -> tallies.set(
                                k, tallies.get(k).plus(reports.get(k).tally())));
                double[][] markers = reports.stream().map(Move.Report::after).toArray(double[][]::new);
                double correlation = Markers.correlation(origins, markers, settings.chains());
                state.plannedMoves = needed(done, correlation, enough);
                if (correlation <= enough || done >= cap) {
                    state.misfits = Arrays.stream(markers)
                            .mapToDouble(values -> values[0])
                            .toArray();
                    return new Result(
                            tallies, done, step, correlation, Markers.distinctShare(markers, settings.chains()));
                }
            }
        }
    }

    /**
     * Only the last stage leaves draws. Before it, half the moves will do, since the next stage moves the particles again.
     * That takes a kernel whose trajectories cross the posterior in all directions: with another, the markers may miss
     * a slow one.
     */
    private double allowedCorrelation() {
        double last = settings.number(Key.CORRELATION);
        return crossesThriftily() && state.temperature < 1 ? Math.sqrt(last) : last;
    }

    private List<Move.Report> sweep(Shared<Tuning> tuning, int[] ancestors, int moves) {
        ParticleStore next = population.after(state.particles);
        Move move = new Move(
                session.folder(),
                state.particles,
                next,
                session.kernel().spec(),
                state.step,
                state.movesDone,
                moves,
                settings.seed());
        String name = "stage " + (state.stages.size() + 1) + ", " + moves + " moves";
        List<Move.Report> reports = population.move(name, move, tuning, ancestors);
        state.particles = next;
        state.movesDone += moves;
        state.ledger.lengthenPath(reports.stream()
                .mapToLong(report -> report.tally().solves())
                .max()
                .orElseThrow());
        state.ledger.addKernelSeconds(
                reports.stream().mapToDouble(Move.Report::seconds).sum());
        // A coarse model's errors also cost acceptance, but no shorter step would win that back.
        double acceptance = reports.stream().map(Move.Report::stepAcceptanceSum).reduce(0.0, Double::sum)
                / Math.max(
                        1, reports.stream().mapToLong(Move.Report::tellingMoves).sum());
        state.step = session.kernel().fixedStep().orElse(correctedStep(acceptance));
        return reports;
    }

    private double correctedStep(double acceptance) {
        double target = session.kernel().targetAcceptance();
        return crossesThriftily() && acceptance > FAR_TOO_LONG
                ? StepTuner.correctedGently(state.step, acceptance, target)
                : StepTuner.corrected(state.step, acceptance, target);
    }

    /** Unknown scales take several moves to cross their posterior, whatever moves the field. */
    private boolean crossesThriftily() {
        return session.kernel().isThrifty()
                && session.kernel().spec().crossesInOneMove()
                && !session.problem().parameterization().hasScales();
    }

    /** The moves that would be enough if correlation fell geometrically, but no more than twice those done. */
    private static int needed(int done, double correlation, double enough) {
        double factor = Math.log(enough) / Math.log(Math.min(0.99, correlation));
        return (int) Math.max(1, Math.ceil(done * Math.min(2, factor)));
    }
}
