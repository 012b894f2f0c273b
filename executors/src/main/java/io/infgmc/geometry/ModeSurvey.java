package io.infgmc.geometry;

import io.infgmc.error.NumericalFailure;
import io.infgmc.linalg.Dense;
import io.infgmc.posterior.State;
import io.infgmc.posterior.Target;
import io.infgmc.problem.FisherRoot;
import io.infgmc.problem.Problem;
import io.infgmc.random.RandomStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Finds how many modes a model without an adjoint needs, in some tens of solves. The curvature along a prior draw is on
 * average the sum of the Hessian's eigenvalues, its <em>information</em>. Along what is left of that draw beyond some
 * modes, it is the information that they miss.
 */
public final class ModeSurvey {
    /**
     * The directions that a model needs.
     *
     * @param hessians for the subspace and the weights of modes
     * @param starts as a rule fewer, for fitting a field to the data
     * @param missed the share of the information that the Hessians lack; 0 if that is too little to matter
     * @param solves what it took to find them
     */
    public record Choice(Directions hessians, Directions starts, double missed, long solves) implements Serializable {
        /** These for all purposes, unmeasured. */
        public static Choice of(Directions directions) {
            return new Choice(directions, directions, 0, 0);
        }

        /** Whether a Gaussian fitted along these directions would hinder a chain more than help it. */
        public boolean missesTooMuch() {
            return missed > USELESS;
        }
    }

    /** A survey could save little on so few nodes. */
    private static final int FEW_NODES = 200;

    private static final int PROBES = 7;

    /** Where the model fails at so many prior draws, as many more are tried near the mean. */
    private static final int FULL_DRAWS = 2 * PROBES;

    private static final double SHRINKING = 0.1;

    /** Information of this much beyond the subspace still lets a move forget most of the field there. */
    private static final double HARMLESS = 1;

    /** Starts need only fit the data, for which this share may be missed, or this many modes for each datum will do. */
    private static final double MISSED_BY_STARTS = 0.01;

    private static final int MODES_FOR_A_DATUM = 3;

    /** Waves are tried at this many modes, and taken if they miss under this share of what the prior's modes do. */
    private static final int TRIAL = 128;

    private static final double BETTER = 0.8;

    /** Modes that miss more than this share could hardly double a chain's speed, and are not worth their solves. */
    private static final double USELESS = 0.25;

    /** Keeps the draws apart from those of the modes and of the randomised eigensolver. */
    private static final int FIELD_STREAM = 2;

    private static final int DIRECTION_STREAM = 3;

    private static final int WORK_BLOCKS = 6;

    private record Probe(State centre, double[] direction) {}

    private final Target target;
    private final Problem problem;
    private final LocalGeometry local;
    private final List<Probe> probes = new ArrayList<>();

    private ModeSurvey(Target target, LocalGeometry local) {
        this.target = target;
        this.problem = target.problem();
        this.local = local;
    }

    /** Whether modes may serve a problem whose Hessians can afford these directions. */
    public static boolean isNeeded(Problem problem, Directions most) {
        return !problem.model().hasAdjoint() && (!most.areNodes() || problem.dimension() > FEW_NODES);
    }

    /** The choice, among no more directions than the geometry has. */
    public static Choice of(Target target, LocalGeometry local) {
        if (!isNeeded(target.problem(), local.directions())) {
            return Choice.of(local.directions());
        }
        long before = target.solves();
        Choice choice = new ModeSurvey(target, local).choose();
        return new Choice(choice.hessians, choice.starts, choice.missed, target.solves() - before);
    }

    /** The most modes that a survey leaves in memory: those of both kinds, in whole blocks, and its work. */
    static int mostHeld(Problem problem, Directions most) {
        return mostModes(problem, most) + TRIAL + WORK_BLOCKS * FieldModes.BLOCK;
    }

    /** Where nodes can be afforded, modes must halve the cost. */
    private static int mostModes(Problem problem, Directions most) {
        return most.areNodes() ? Math.min(problem.dimension() / 2, Directions.mostHeld(problem)) : most.modes();
    }

    private Choice choose() {
        drawProbes();
        double total = information(new double[0][]);
        int most = mostModes(problem, local.directions());
        int count = Directions.fewest(problem).modes();
        // A model that is flat at each probe, as one of steps is, says nothing of what it needs.
        if (!(total > 0) || count > most) {
            return Choice.of(local.directions());
        }
        // The posterior may be more sensitive than the prior's draws are, so even faint information must be mostly
        // found.
        double enough = Math.min(HARMLESS, USELESS * total);
        int numbers = problem.parameterization().unknowns().size();
        int trial = Math.min(most, numbers + TRIAL);
        double byModes = missedBy(new Directions(trial, false));
        boolean waves = byModes > enough && missedBy(new Directions(trial, true)) < BETTER * byModes;
        // Those of a log likelihood are paid for in pairs, so its starts get the fewest.
        int forData = problem.likelihood().fisherRoot().isPresent()
                ? numbers + MODES_FOR_A_DATUM * problem.model().outputs()
                : count;
        int forStarts = count;
        double missed = missedBy(new Directions(count, waves));
        while (missed > enough && count < most) {
            boolean servesStarts = missed <= MISSED_BY_STARTS * total || count >= forData;
            count = Math.min(most, 2 * count - numbers);
            forStarts = servesStarts ? forStarts : count;
            missed = missedBy(new Directions(count, waves));
        }
        Directions hessians = available(count, waves);
        Directions starts = available(forStarts, waves);
        if (missed <= enough) {
            return new Choice(hessians, starts, 0, 0);
        }
        if (local.directions().areNodes()) {
            return new Choice(Directions.NODES, forStarts < most ? starts : Directions.NODES, 0, 0);
        }
        if (missed > USELESS * total) {

            return new Choice(starts, starts, share(missedBy(starts), total), 0);
        }
        return new Choice(hessians, starts, share(missed, total), 0);
    }

    private static double share(double missed, double total) {
        return missed > HARMLESS ? Math.min(1, missed / total) : 0;
    }

    /** A smooth prior has only so many modes. */
    private Directions available(int count, boolean waves) {
        return new Directions(FieldModes.of(target, new Directions(count, waves), local.seed()).length, waves);
    }

    /** Each is at a prior draw of its own, since the mean may be a special place. Unknown numbers keep their medians. */
    private void drawProbes() {
        target.anchor(problem.prior().mean());
        for (int attempt = 0; attempt < 2 * FULL_DRAWS && probes.size() < PROBES; attempt++) {
            double[] deviation = Geometry.scaled(attempt < FULL_DRAWS ? 1 : SHRINKING, draw(attempt, FIELD_STREAM));
            try {
                probes.add(new Probe(target.solve(target.field(deviation)).state(), draw(attempt, DIRECTION_STREAM)));
            } catch (NumericalFailure e) {
                // The next draw may lie where the model has answers.
            }
        }
    }

    private double[] draw(int attempt, int stream) {
        double[] draw = target.drawNoise(RandomStream.PROBE.of(local.seed(), attempt, stream));
        Arrays.fill(draw, problem.parameterization().nodes(), draw.length, 0);
        return draw;
    }

    private double missedBy(Directions directions) {
        return information(FieldModes.of(target, directions, local.seed()));
    }

    /** Beyond some modes. It is the median, since one prior draw can be far more sensitive than the posterior is. */
    private double information(double[][] modes) {
        double[] sorted = probes.stream()
                .mapToDouble(probe -> curvature(probe.centre, beyond(modes, probe.direction)))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    }

    private double[] beyond(double[][] modes, double[] direction) {
        double[] dual = new double[direction.length];
        Dense.addCombination(modes, Dense.project(modes, direction), dual);
        double[] rest = direction.clone();
        Dense.addScaled(-1, target.covarianceTimes(dual), rest);
        return rest;
    }

    /** dᵀH d; NaN if the model fails. */
    private double curvature(State centre, double[] direction) {
        double step = local.differenceStep();
        Optional<FisherRoot> fisher = problem.likelihood().fisherRootAt(centre.predicted());
        try {
            if (fisher.isEmpty()) {
                double sum = moved(centre, step, direction).misfit()
                        + moved(centre, -step, direction).misfit();
                return Math.abs(sum - 2 * centre.misfit()) / (step * step);
            }
            double[][] directions = {direction};
            double[][] changes = problem.model().hasTangent()
                    ? target.solve(centre.field()).tangent(directions)
                    : Hessian.differences(
                            directions,
                            centre.field(),
                            centre.predicted(),
                            step,
                            field -> target.solve(field).state().predicted());
            double[] scaled = fisher.get().times(changes[0]);
            return Dense.dot(scaled, scaled);
        } catch (NumericalFailure e) {
            return Double.NaN;
        }
    }

    private State moved(State centre, double step, double[] direction) {
        double[] field = centre.field().clone();
        Dense.addScaled(step, direction, field);
        return target.solve(field).state();
    }
}
