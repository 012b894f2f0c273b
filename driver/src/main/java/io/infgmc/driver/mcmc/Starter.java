package io.infgmc.driver.mcmc;

import io.infgmc.adapt.StepTuner;
import io.infgmc.chain.Starts;
import io.infgmc.chain.Tally;
import io.infgmc.driver.adapt.AdaptationState;
import io.infgmc.driver.progress.Phase;
import io.infgmc.driver.session.Session;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.Settings;
import io.infgmc.driver.spark.Task;
import io.infgmc.driver.summary.Landmark;
import io.infgmc.geometry.LocalGeometry;
import io.infgmc.kernel.AdaptationPart;
import io.infgmc.kernel.KernelSpec;
import io.infgmc.kernel.KernelType;
import io.infgmc.kernel.Steps;
import io.infgmc.kernel.Tuning;
import io.infgmc.lift.SurfaceFit;
import io.infgmc.optimize.GaussNewton;
import io.infgmc.optimize.Iterate;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import scala.Tuple2;

/**
 * Places the chains. By default each start is a prior draw that Gauss-Newton has pulled onto the data: the starts stay
 * as far apart as the data allow, and warm-up need not travel. Where they are cheap there are many, and the chains get
 * those that lie furthest apart, in modes that hold real mass.
 */
final class Starter {
    /** A start this close to its optimum, in log density, is as good as any. */
    private static final double START_TOLERANCE = 0.5;

    private static final int START_ITERATIONS = 30;

    private static final int MOST_LANDMARKS = 8;

    private final Session session;
    private final Settings settings;
    private final Journal journal;
    private final McmcState state;
    private final KernelSpec kernel;
    private final double[] mean;
    private final StartCount count;

    Starter(Session session, Journal journal) {
        this.session = session;
        this.settings = session.settings();
        this.count = new StartCount(session, settings);
        this.journal = journal;
        this.state = journal.state();
        this.kernel = session.kernel().spec();
        this.mean = session.problem().prior().mean();
    }

    void run(Optional<double[]> field) throws IOException {
        boolean atMap = settings.text(Key.START).equals("map");

        boolean hasSubspace = session.kernel().adapts(AdaptationPart.SUBSPACE);
        boolean fitted = field.isEmpty()
                && settings.text(Key.START).equals("auto")
                && (session.problem().model().hasAdjoint() || hasSubspace);
        if (state.starts.isEmpty()) {
            state.starts.addAll(
                    field.isPresent() || atMap
                            ? List.of(Iterate.at(field.orElse(mean), 0))
                            : priorDraws(fitted ? count.first() : settings.groups()));
        }
        if (!fitted && settings.isSet(Key.STARTS)) {
            state.ledger.notice(
                    session.monitor(),
                    "sampler.starts has no effect, since this run does not fit its starts:"
                            + " it has a start field, or neither an adjoint nor a subspace.");
        }
        long solves = atMap || hasSubspace ? session.measureNoise(state.ledger) : 0;
        if (atMap) {
            new Descent(session, journal, GaussNewton.MAP_TOLERANCE, GaussNewton.MAP_ITERATIONS).run();
        } else if (fitted) {
            fit();
        }
        if (fitted && session.kernel().helpsItself()) {
            beginAtTheBest(solves);
        } else {
            begin(state.starts, List.of(), solves, solves);
        }
    }

    private void fit() throws IOException {
        Descent descent = new Descent(session, journal, START_TOLERANCE, START_ITERATIONS);
        descent.run();
        int wanted = count.wanted(state.starts);
        if (wanted > state.starts.size()) {
            state.starts.addAll(priorDraws(wanted));
            descent.run();
        }
    }

    /** The starts that are still missing from so many. */
    private List<Iterate> priorDraws(int total) {
        long seed = settings.seed();
        boolean withGradient = kernel.usesGradient();
        boolean untilted = session.kernel().helpsItself();
        double[] anchor = mean;
        List<Integer> numbers =
                IntStream.range(state.starts.size(), total).boxed().toList();
        return session.cluster().solve("draw starts", numbers, (target, number) -> {
            target.anchor(anchor);
            Iterate start = Starts.fromPrior(target, seed, number, withGradient);
            return untilted ? Starts.untilted(target.problem(), start) : start;
        });
    }

    private void beginAtTheBest(long solves) {
        List<Iterate> starts = session.kernel().adapts(AdaptationPart.LIFT) ? onTheSurface() : state.starts;
        long[] fitting = IntStream.range(0, starts.size())
                .mapToLong(k -> starts.get(k).solves() - state.starts.get(k).solves())
                .toArray();
        ModeWeights weights =
                new ModeWeights(session, starts.stream().map(Iterate::field).toList(), mean);
        List<Integer> chosen = weights.spreadOut(settings.groups());
        begin(
                chosen.stream().map(starts::get).toList(),
                chosen.stream().limit(MOST_LANDMARKS).map(weights::landmark).toList(),
                solves + LongStream.of(fitting).sum() + weights.solves(),
                solves + LongStream.of(fitting).max().orElseThrow() + weights.path());
    }

    /** The starts, with another try at those on which Gauss-Newton gave up, as it does on very precise data. */
    private List<Iterate> onTheSurface() {
        if (state.starts.stream().allMatch(Starter::hasConverged)) {
            return state.starts;
        }
        LocalGeometry hessians = session.hessians().local();
        double[] anchor = mean;
        return session.cluster().solve("fit starts onto the data", List.copyOf(state.starts), (target, start) -> {
            target.anchor(anchor);
            return hasConverged(start) ? start : SurfaceFit.of(target, hessians, start);
        });
    }

    private static boolean hasConverged(Iterate start) {
        return start.decrement() < START_TOLERANCE;
    }

    /** The states at the starts that some items give, with the gradient if the kernel needs it. */
    static <T> List<KeptState> states(
            Session session, ChainStates states, List<T> items, Task<T, Iterate> startOf, double[] anchor) {
        boolean withGradient = session.kernel().spec().usesGradient();
        List<Tuple2<Integer, T>> numbered = IntStream.range(0, items.size())
                .mapToObj(k -> new Tuple2<>(k, items.get(k)))
                .toList();
        return states.solve("start chains", numbered, (target, item) -> {
            target.anchor(anchor);
            return KeptState.of(Starts.at(target, startOf.apply(target, item._2()), item._1(), withGradient));
        });
    }

    static long solvesOfState(KernelSpec kernel) {
        return kernel.usesGradient() ? 2 : 1;
    }

    static StepTuner firstTuner(KernelSpec kernel) {
        return StepTuner.at(Steps.ofAngle(kernel.type().metric() == KernelType.Metric.PRIOR ? 0.1 : 0.4));
    }

    private void begin(List<Iterate> starts, List<Landmark> landmarks, long otherSolves, long otherPath) {
        List<KeptState> states = states(session, journal.states(), starts, (target, start) -> start, mean);
        Tuning tuning = session.firstTuning();
        for (int chain = 0; chain < settings.chains(); chain++) {
            state.chains.add(ParkedChain.at(
                    chain, states.get(chain % settings.groups() % states.size()), 0, firstTuner(kernel)));
        }
        long solves = state.starts.stream().mapToLong(Iterate::solves).sum() + solvesOfState(kernel) * states.size();
        state.warmup = Tally.ofSolves(solves + otherSolves, 0);
        state.ledger.lengthenPath(pathOfStarts() + solvesOfState(kernel) + otherPath);
        state.adaptation = AdaptationState.of(tuning);
        state.landmarks.addAll(landmarks);
        state.starts.clear();
        journal.enter(Phase.WARMUP);
    }

    /** Any that were added had to wait for the first. */
    private long pathOfStarts() {
        int first =
                settings.text(Key.START).equals("auto") && state.starts.get(0).finished()
                        ? count.first()
                        : state.starts.size();
        return longest(state.starts.stream().limit(first))
                + longest(state.starts.stream().skip(first));
    }

    private long longest(Stream<Iterate> starts) {

        return starts.mapToLong(start -> session.hessians()
                        .serialSolvesOfStart(start.solves(), start.finished() ? start.steps() + 1 : 0))
                .max()
                .orElse(0);
    }
}
