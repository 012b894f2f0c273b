package io.infgmc.jobs.check;

import static io.infgmc.jobs.check.Finding.figure;

import io.infgmc.error.NumericalFailure;
import io.infgmc.jobs.check.Finding.Verdict;
import io.infgmc.linalg.Dense;
import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import io.infgmc.prior.Covariance;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;

/** Tests a model at a random field: that it answers, that it repeats itself, and that its derivatives are its own. */
public final class ModelCheck {
    /** Above what iterative solvers leave, and far below the effect of a wrong term. */
    private static final double TOLERANCE = 1e-5;

    private static final double NOISE_MARGIN = 10;
    private static final double MOST_UNCERTAINTY = 1e-3;

    /** The prior mean is often a special point, at which a wrong term vanishes, so it is the last resort. */
    private static final double[] SHARES_OF_DRAW = {1, 0.3, 0.1, 0};

    /** In noise sds, for one prior sd of a number. Less than this may be rounding error alone. */
    private static final double LEAST_EFFECT = 1e-6;

    /** Several, because the sampler passes several at once. */
    private static final int VECTORS = 2;

    /** Beside those of the other tests, which lie too close together to change a coarse output. */
    private static final int FIELDS_FOR_DIGITS = 4;

    private final Problem problem;
    private final ForwardModel model;
    private final Solver solver;
    private final OutputScale scale;
    private final SplittableRandom random;
    private final Covariance covariance;
    private final List<Finding> findings = new ArrayList<>();

    /**
     * What the tests found.
     *
     * @param field where they were made; empty if the model answered nowhere
     */
    public record Result(List<Finding> findings, Optional<double[]> field) {
        public boolean failed() {
            return findings.stream().anyMatch(finding -> finding.verdict() == Verdict.FAILED);
        }
    }

    private ModelCheck(Problem problem, Solver solver, long seed) {
        this.problem = problem;
        this.model = problem.model();
        this.solver = solver;
        this.scale = OutputScale.of(problem);
        this.random = new SplittableRandom(seed);
        this.covariance = problem.prior().open();
    }

    /** Runs the tests with a solver from {@link Contract}, between the centre and a prior draw's distance from it. */
    public static Result run(Problem problem, Solver solver, double[] centre, long seed) {
        // Digits are lost where a solver prints its outputs, and such a solver has no adjoint as a rule.
        Optional<Observations> data =
                problem.observations().filter(any -> !problem.model().hasAdjoint());
        Resolution digits = new Resolution(solver, data.map(Observations::count).orElse(0));
        ModelCheck check = new ModelCheck(problem, data.isPresent() ? digits : solver, seed);
        Optional<double[]> field = check.solvableField(centre);
        try {
            field.ifPresent(check::testAt);
        } catch (NumericalFailure e) {
            check.add("Solver", Verdict.FAILED, "it answered, but then failed at the same field: " + e.getMessage());
        }
        if (data.isPresent() && field.isPresent()) {
            for (int k = 0; k < FIELDS_FOR_DIGITS; k++) {
                double[] other = centre.clone();
                Dense.addScaled(1, check.priorDirection(), other);
                digits.observe(other);
            }
            digits.finding(data.get()).ifPresent(check.findings::add);
        }
        return new Result(List.copyOf(check.findings), field);
    }

    private Optional<double[]> solvableField(double[] centre) {
        double[] draw = priorDirection();
        String failure = "";
        for (double share : SHARES_OF_DRAW) {
            double[] field = centre.clone();
            Dense.addScaled(share, draw, field);
            try {
                double misfit = problem.misfit(solver.evaluate(field).predicted());
                if (share == 1) {
                    add("Solve", Verdict.PASSED, String.format(Locale.ROOT, "misfit %.6g at a prior draw", misfit));
                } else {
                    add(
                            "Solve",
                            Verdict.WARNING,
                            "no answer at a prior draw (" + failure + "), but one at " + share
                                    + " of its size. Such fields get zero likelihood; the prior may be too wide.");
                }
                return Optional.of(field);
            } catch (NumericalFailure e) {
                failure = String.valueOf(e.getMessage());
            }
        }
        add("Solve", Verdict.FAILED, "no answer even at the prior mean or start (" + failure + "). Check prior.mean.");
        return Optional.empty();
    }

    private void testAt(double[] field) {
        solver.anchor(field);
        Evaluation evaluation = solver.evaluate(field);
        double[] kept = evaluation.predicted();
        double[] first = kept.clone();
        double[][] weights = new double[VECTORS][];
        double[][] directions = new double[VECTORS][];
        Arrays.setAll(weights, k -> scale.weights(random));
        Arrays.setAll(directions, k -> priorDirection());
        double[][] adjoints = new double[VECTORS][model.dimension()];
        double[][] tangents = new double[VECTORS][model.outputs()];
        if (model.hasAdjoint()) {
            evaluation.adjoint(weights, adjoints);
        }
        if (model.hasTangent()) {
            evaluation.tangent(directions, tangents);
        }
        Optional<Difference> difference = Difference.along(solver, field, directions[0], scale);
        if (!Arrays.equals(kept, first)) {
            add("Predictions", Verdict.FAILED, "a later solve overwrote them. Return a new array each time.");
        }
        repeatability(first, solver.evaluate(field).predicted());
        if (difference.isEmpty()) {
            add("Taylor test", Verdict.FAILED, "the model has no answer close to a field at which it has one.");
            return;
        }
        double[] slopes = difference.get().slopes();
        if (model.hasAdjoint()) {
            taylor("adjoint", "", adjointError(weights, adjoints, directions[0], slopes), difference.get());
        } else {
            smoothness(difference.get());
        }
        if (model.hasTangent()) {
            taylor("tangent", "", scale.relativeDistance(tangents[0], slopes), difference.get());
        }
        if (model.hasAdjoint() && model.hasTangent()) {
            transposition(Math.max(
                    adjointError(weights, adjoints, directions[0], tangents[0]),
                    adjointError(weights, adjoints, directions[1], tangents[1])));
        }
        for (int k = 0; k < problem.parameterization().unknowns().size(); k++) {
            testNumber(k, field, weights, adjoints);
        }
    }

    /** Along a prior draw the field's change could hide a wrong derivative by one number, so each is tested alone. */
    private void testNumber(int index, double[] field, double[][] weights, double[][] adjoints) {
        String key = problem.parameterization().unknowns().get(index).key();
        double[] unit = new double[field.length];
        unit[problem.parameterization().nodes() + index] = 1;
        Optional<Difference> difference = Difference.along(solver, field, unit, scale);
        if (difference.isEmpty()) {
            add("Taylor test", Verdict.FAILED, key + ": the model has no answer close to a value at which it has one.");
            return;
        }
        double[] slopes = difference.get().slopes();
        if (scale.norm(slopes) < LEAST_EFFECT) {
            add(
                    "Taylor test, number",
                    Verdict.WARNING,
                    key + " hardly changes the predictions, so its posterior will" + " be its prior.");
        } else if (model.hasAdjoint() || model.hasTangent()) {
            double[][] tangent = {slopes.clone()};
            if (model.hasTangent()) {
                solver.evaluate(field).tangent(new double[][] {unit}, tangent);
            }
            double error = Math.max(
                    model.hasAdjoint() ? adjointError(weights, adjoints, unit, slopes) : 0,
                    scale.relativeDistance(tangent[0], slopes));
            taylor("number", key + ": ", error, difference.get());
        }
    }

    /** The worst miss of (Jᵀ w) · d = w · (J d). */
    private double adjointError(double[][] weights, double[][] adjoints, double[] direction, double[] slopes) {
        double worst = 0;
        for (int k = 0; k < VECTORS; k++) {
            double claimed = Dense.dot(adjoints[k], direction);
            worst = Math.max(worst, scale.relativeError(claimed, Dense.dot(weights[k], slopes), slopes));
        }
        return worst;
    }

    private void repeatability(double[] first, double[] again) {
        if (Arrays.equals(first, again)) {
            add("Repeatability", Verdict.PASSED, "a second solve gave the same bits");
            return;
        }
        double change = scale.relativeDistance(first, again);
        add(
                "Repeatability",
                change > TOLERANCE ? Verdict.FAILED : Verdict.WARNING,
                "a second solve differs by " + figure(change) + ", so runs will not repeat exactly. Make the answer"
                        + " depend on the field alone, and not on earlier calls or on chance.");
    }

    private void taylor(String derivative, String subject, double error, Difference difference) {
        String test = "Taylor test, " + derivative;
        String measured = subject + "relative error " + figure(error) + " against central differences of step "
                + figure(difference.step());
        if (!(error <= Math.max(TOLERANCE, NOISE_MARGIN * difference.uncertainty()))) {
            add(
                    test,
                    Verdict.FAILED,
                    measured + ", which are good to " + figure(difference.uncertainty()) + ". The "
                            + (subject.isEmpty()
                                    ? derivative
                                            + " is wrong: give plain partial derivatives by nodal value, with no mass matrix."
                                    : "derivative by this number is wrong: give the one by its value."));
        } else if (difference.uncertainty() > MOST_UNCERTAINTY) {
            add(test, Verdict.WARNING, "undecided: " + measured + ". " + roughness(difference));
        } else {
            add(test, Verdict.PASSED, measured);
        }
    }

    private void smoothness(Difference difference) {
        if (scale.norm(difference.slopes()) == 0) {
            add(
                    "Finite differences",
                    Verdict.WARNING,
                    "the predictions do not change with the field. Check the model.");
        } else if (difference.uncertainty() > MOST_UNCERTAINTY) {
            add("Finite differences", Verdict.WARNING, roughness(difference));
        } else {
            add("Finite differences", Verdict.PASSED, "steady to " + figure(difference.uncertainty()));
        }
    }

    private static String roughness(Difference difference) {
        return "The differences themselves vary by " + figure(difference.uncertainty())
                + ". Tighten the solver's tolerance, or return more digits.";
    }

    private void transposition(double error) {
        String measured = "relative error " + figure(error);
        if (error <= TOLERANCE) {
            add("Adjoint against tangent", Verdict.PASSED, measured);
        } else {
            add("Adjoint against tangent", Verdict.FAILED, measured + ". Make the one the transpose of the other.");
        }
    }

    private double[] priorDirection() {
        double[] direction = new double[model.dimension()];
        covariance.draw(random, direction);
        return direction;
    }

    private void add(String test, Verdict verdict, String detail) {
        findings.add(new Finding(test, verdict, detail));
    }
}
