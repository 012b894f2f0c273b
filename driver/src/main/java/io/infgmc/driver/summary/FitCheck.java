package io.infgmc.driver.summary;

import io.infgmc.problem.LogPosterior;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.problem.Role;
import io.infgmc.unknown.Unknown;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Whether model, prior and noise explain the data. A run can converge perfectly to a posterior that means nothing.
 *
 * @param surprises of each observation under the prior, in sds; they take solves, and are asked for only after an alarm
 */
public record FitCheck(Problem problem, Supplier<double[]> surprises) {
    /** What chance gives this rarely is not chance. */
    private static final double IMPLAUSIBLE = 1e-6;

    /** The surprises come from few prior draws, whose tails are not Gaussian. */
    private static final double LEAST_SURPRISE = 6;

    private static final double MOST_SUSPECT_SHARE = 0.5;

    /**
     * A posterior, or its mode.
     *
     * @param field the whole sampled vector
     * @param outputs the predictions and any noise levels, with their sds in {@code spreads}
     * @param coordinates of the field along leading directions of the subspace, which are standard normal under the
     *     prior
     */
    public record Fitted(double[] field, double[] coordinates, double misfit, double[] outputs, double[] spreads) {}

    public Optional<String> warning(Fitted fitted) {
        return poorFit(fitted).or(() -> pulledNumber(fitted)).or(() -> pulledOut(fitted));
    }

    /** An unknown noise level explains any residuals, and then only its distance from its prior shows a bad fit. */
    private Optional<String> pulledNumber(Fitted fitted) {
        List<Unknown> unknowns = problem.parameterization().unknowns();
        double[] normals =
                Arrays.copyOfRange(fitted.field, problem.parameterization().nodes(), problem.dimension());
        return IntStream.range(0, normals.length)
                .filter(k -> !isPlausible(Math.abs(normals[k]), normals.length))
                .boxed()
                .max(Comparator.comparingDouble(k -> Math.abs(normals[k])))
                .map(k -> String.format(
                        Locale.ROOT,
                        "The data pull %s to %.4g, which its prior, %s, all but rules out.%s Widen that prior, or look"
                                + " for a filler value or wrong units in the data.",
                        unknowns.get(k).key(),
                        unknowns.get(k).prior().value(normals[k]),
                        unknowns.get(k).prior(),
                        worstOf(surprisesOfData())));
    }

    private Optional<String> poorFit(Fitted fitted) {
        OptionalDouble degrees = problem.likelihood().degreesOfFreedom(fitted.outputs, fitted.spreads);
        if (degrees.isEmpty()
                || !(ChiSquaredDistribution.of(degrees.getAsDouble()).survivalProbability(2 * fitted.misfit)
                        < IMPLAUSIBLE)) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "The fit is poor: residuals are about %.3g times the noise sd.%s Check the noise level, the data's"
                        + " units and the prior; the posterior's spread means little until they fit.",
                Math.sqrt(2 * fitted.misfit / degrees.getAsDouble()),
                worstOf(surprisesOfData())));
    }

    /** With enough unknowns any data can be fitted, and then only the field shows what that took. */
    private Optional<String> pulledOut(Fitted fitted) {
        if (LogPosterior.poses(problem)) {
            return Optional.empty();
        }
        double[] mean = problem.prior().mean();
        double[] variances = problem.prior().variances();
        double furthest = IntStream.range(0, problem.parameterization().nodes())
                .filter(node -> variances[node] > 0)
                .mapToDouble(node -> Math.abs(fitted.field[node] - mean[node]) / Math.sqrt(variances[node]))
                .reduce(0, Math::max);
        double jointly = Arrays.stream(fitted.coordinates).map(Math::abs).reduce(furthest, Math::max);
        int tries = mean.length + fitted.coordinates.length;
        if (isPlausible(jointly, tries)) {
            return Optional.empty();
        }
        double[] sds = surprisesOfData();
        // A prior mean that is a little off at every node is far off jointly, and surprises most observations. That is
        // no bad datum.
        if (isPlausible(furthest, tries) && suspects(sds).size() > MOST_SUSPECT_SHARE * fittedCount()) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "The data pull the field %.0f prior sds from the prior mean.%s Look for a filler value or wrong"
                        + " units in the data, and check the prior's mean and sd.",
                isPlausible(furthest, tries) ? jointly : furthest,
                worstOf(sds)));
    }

    private static boolean isPlausible(double sds, int tries) {
        return !(2.0 * tries * NormalDistribution.of(0, 1).survivalProbability(sds) < IMPLAUSIBLE);
    }

    private int fittedCount() {
        return problem.observations().map(Observations::fittedCount).orElse(0);
    }

    /** A row that is not fitted pulls nothing, however surprising it is. */
    private double[] surprisesOfData() {
        if (problem.observations().isEmpty()) {
            return new double[0];
        }
        Observations data = problem.observations().get();
        double[] sds = surprises.get().clone();
        Arrays.setAll(sds, row -> data.role(row) == Role.FIT ? sds[row] : 0);
        return sds;
    }

    /** The most surprising first. */
    private static List<Integer> suspects(double[] sds) {
        return IntStream.range(0, sds.length)
                .filter(i -> sds[i] > LEAST_SURPRISE)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -sds[i]))
                .toList();
    }

    private String worstOf(double[] sds) {
        List<Integer> suspects = suspects(sds);
        if (suspects.isEmpty()) {
            return "";
        }
        Observations data = problem.observations().orElseThrow();
        int worst = suspects.get(0);
        return String.format(
                Locale.ROOT,
                " Observation \"%s\", with the value %s, is %.0f sds from what the prior predicts%s.",
                data.name(worst),
                data.value(worst),
                sds[worst],
                suspects.size() > 1 ? ", and " + (suspects.size() - 1) + " more are over 6" : "");
    }
}
