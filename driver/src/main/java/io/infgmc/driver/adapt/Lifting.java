package io.infgmc.driver.adapt;

import io.infgmc.chain.Tally;
import io.infgmc.driver.session.Session;
import io.infgmc.error.RunStoppedException;
import io.infgmc.geometry.Geometry;
import io.infgmc.kernel.AdaptationPart;
import io.infgmc.kernel.KernelType;
import io.infgmc.kernel.Steps;
import io.infgmc.kernel.Tuning;
import io.infgmc.lift.Lift;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import scala.Tuple2;

/**
 * Fits the lifted kernel, and for {@code auto} decides whether to turn to it. It compares the solves that each kernel takes for
 * an effective draw, and never times, so that draws repeat. docs/benchmarks/precise.md shows how well it chooses.
 */
record Lifting(Session session) implements Adapter {
    private static final int MOST_FIELDS = 8;
    private static final int TRIALS = 4;

    /** The least ESS of one trajectory of the usual kernel. */
    private static final double USUAL_YIELD = 0.45;

    /** That of a lifted one, over the a / (2 - a) of independent proposals that are accepted at the rate a. */
    private static final double LIFTED_YIELD = 0.75;

    /**
     * The usual kernel's solves for an effective draw, over the square of its steps to a quarter turn: a posterior that
     * needs short steps needs a long path too. It errs on the low side, since the end of warm-up judges again.
     */
    private static final double SOLVES_PER_SQUARED_STEP = 0.9;

    /**
     * Of the usual kernel's solves, in those of the lifted one. Half of the first are forward solves, and most of the second
     * reuse a factor. The elliptic model's is about 1.6, and that of a model which reuses nothing is 1.
     */
    private static final double EXACT_SOLVE_COST = 1.35;

    /** A pooled eigenvalue beyond those of one Hessian shows that the surface bends. Past this, no usual move is tried. */
    private static final double SHARPLY_BENT = 1000;

    /** Those of one step's two searches, when they go well. */
    private static final int LEAST_SEARCH_SOLVES = 12;

    /** The posterior would be off by about as much. */
    private static final double MOST_ADJOINT_ERROR = 1e-3;

    @Override
    public AdaptationState update(AdaptationState state, Round round) {
        if (!round.isDue(AdaptationPart.LIFT)) {
            return state;
        }
        boolean decided = state.tuning().isLifted() || session.kernel().spec().type() == KernelType.LIFTED;
        double usualCost = usualCost(state, round);
        if (!decided && usualCost < leastLiftedCost(informed(state.subspace()))) {
            return state;
        }
        List<double[]> fields = new ArrayList<>(round.past() == Round.Past.KEPT ? state.samples() : List.of());
        round.currentFields().stream()
                .filter(field -> fields.stream().noneMatch(other -> Arrays.equals(field, other)))
                .forEachOrdered(fields::add);
        Lifts lifts = new Lifts(session, state, last(fields, MOST_FIELDS));
        Optional<Lift> lift = lifts.directions().filter(found -> decided || mayPay(found, usualCost));
        if (lift.isEmpty()) {
            return state.withReport(lifts.report());
        }
        double error = lifts.adjointError(lift.get());
        if (error > MOST_ADJOINT_ERROR) {
            return withoutLift(state.withReport(lifts.report()), decided, error);
        }
        Tuning lifted = state.tuning().withLift(lifts.withMeanSlope(lift.get()));
        AdaptationState charged = state.withReport(lifts.report());
        return decided
                ? charged.withTuning(lifted)
                : ifCheaper(charged, lifted.withPath(Tuning.QUARTER_TURN), last(fields, TRIALS), usualCost);
    }

    /**
     * Data that pin every unknown leave spots and no surface. Short steps then come of separate modes, which the usual kernel
     * may cross and the lifted one cannot.
     */
    private boolean mayPay(Lift lift, double usualCost) {
        return lift.rank() < session.problem().dimension() && usualCost >= leastLiftedCost(lift.rank());
    }

    private static AdaptationState withoutLift(AdaptationState state, boolean decided, double error) {
        String cause =
                "it needs an adjoint that is exact, and this one is not the slope of the model's outputs. Test it with"
                        + " `infgmc check`, and tighten the solver's tolerance";
        if (decided) {
            throw new RunStoppedException(String.format(
                    Locale.ROOT,
                    "The lifted kernel cannot go on: %s; or start a run with sampler.kernel = refined-hmc. The error is %.2g of the"
                            + " slope, and the limit %s.",
                    cause,
                    error,
                    MOST_ADJOINT_ERROR));
        }
        return state.withReport(state.report().withNotice("The lifted kernel might be faster, but " + cause + "."));
    }

    private static List<double[]> last(List<double[]> fields, int most) {
        return fields.subList(Math.max(0, fields.size() - most), fields.size());
    }

    /** In solves for an effective draw. */
    private double usualCost(AdaptationState state, Round round) {
        if (Double.isNaN(round.step())) {
            double[] eigenvalues = state.subspace().eigenvalues();
            boolean bent = eigenvalues.length > data() && eigenvalues[data()] > SHARPLY_BENT;
            return bent ? SOLVES_PER_SQUARED_STEP * eigenvalues[data()] : 0;
        }
        double angle = Steps.angleOf(round.step());
        double dearness = state.tuning().hasCoarseForces() ? 1 : EXACT_SOLVE_COST;
        return round.isDue(AdaptationPart.PATH)
                ? dearness * 2 * state.tuning().path() / angle / USUAL_YIELD
                : SOLVES_PER_SQUARED_STEP * Math.pow(Tuning.QUARTER_TURN / angle, 2);
    }

    private int data() {
        return session.problem().observations().orElseThrow().fittedCount();
    }

    /** At least about so many directions would be lifted. The pool has several for each. */
    private int informed(Geometry subspace) {
        return (int) Math.min(
                data(),
                Arrays.stream(subspace.eigenvalues()).filter(value -> value > 1).count() / 2);
    }

    /** Of one step to a move, with each move accepted. */
    private static double leastLiftedCost(int rank) {
        return (LEAST_SEARCH_SOLVES + 2.0 * rank) / LIFTED_YIELD;
    }

    private AdaptationState ifCheaper(AdaptationState state, Tuning lifted, List<double[]> fields, double usualCost) {
        // The moves need no geometry, which is large.
        var plan = new LiftTrial.Plan(
                session.kernel().spec(),
                lifted.withGeometry(Geometry.NONE, new double[0]),
                session.kernel().targetAcceptance(),
                session.settings().seed(),
                state.updates());
        List<Tuple2<Integer, double[]>> numbered = IntStream.range(0, TRIALS)
                .mapToObj(k -> new Tuple2<>(k, fields.get(k % fields.size())))
                .toList();
        List<LiftTrial> trials = session.cluster()
                .solve("try the lifted kernel", numbered, (target, item) -> plan.run(target, item._1(), item._2()));
        LiftTrial trial = LiftTrial.pooled(trials);
        AdaptationState.Report report = state.report()
                .plus(
                        trial.solves(),
                        trials.stream().mapToLong(LiftTrial::solves).max().orElseThrow(),
                        0);
        Tally moves = trial.counted();
        double yield = LIFTED_YIELD * moves.acceptance() / (2 - moves.acceptance());
        return (double) moves.solves() / moves.iterations() / yield < usualCost
                ? state.withTuning(lifted).withReport(report.withNewStep(trial.step()))
                : state.withReport(report);
    }
}
