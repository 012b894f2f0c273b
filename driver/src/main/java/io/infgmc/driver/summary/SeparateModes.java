package io.infgmc.driver.summary;

import io.infgmc.diagnostics.Marginal;
import io.infgmc.diagnostics.Mixing;
import io.infgmc.prior.FieldMap;
import io.infgmc.problem.Parameterization;
import io.infgmc.problem.Problem;
import io.infgmc.store.Variable;
import io.infgmc.unknown.Distribution;
import io.infgmc.unknown.StandardNormal;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Names the modes between which chains do not pass. */
record SeparateModes(Problem problem, Marginals marginals) {
    private static final String CURE =
            " Chains cannot weigh modes that they do not pass between, however long they run. Use sampler.method = smc.";

    private static final int MOST_LISTED = 6;

    /** A start this many sds from the draws is not one of them. */
    private static final double LEAST_SDS = 7;

    /** The share by which a missed mode would have to raise a variance. */
    private static final double LEAST_EFFECT = 0.05;

    /** Where the chains have settled apart from each other. */
    Optional<String> amongChains() {
        return marginals.judged().stream()
                .filter(quantity -> quantity.mixing().modeMeans().length > 0)
                .max(Comparator.comparing((Quantity quantity) -> quantity.variable() == Variable.UNKNOWNS)
                        .thenComparing(Quantity::isNode)
                        .thenComparingInt(quantity -> quantity.mixing().modeMeans().length)
                        .thenComparingDouble(quantity -> quantity.marginal().rHat()))
                .map(quantity -> "The posterior has separate modes: " + quantity.name(problem) + " is "
                        + listed(
                                IntStream.range(0, quantity.mixing().modeMeans().length)
                                        .mapToObj(mode -> describe(quantity.mixing(), mode))
                                        .toList(),
                                "; ")
                        + "." + CURE);
    }

    private static String describe(Mixing mixing, int mode) {
        List<String> chains = IntStream.range(0, mixing.modeOfChain().length)
                .filter(chain -> mixing.modeOfChain()[chain] == mode)
                .mapToObj(String::valueOf)
                .toList();
        return String.format(
                Locale.ROOT,
                "near %.4g in chain%s %s",
                mixing.modeMeans()[mode],
                chains.size() == 1 ? "" : "s",
                listed(chains, ", "));
    }

    private static String listed(List<String> items, String separator) {
        return items.stream().limit(MOST_LISTED).collect(Collectors.joining(separator))
                + (items.size() > MOST_LISTED ? " and " + (items.size() - MOST_LISTED) + " more" : "");
    }

    /** Where a start had found real mass, and its chain left it in warm-up. */
    Optional<String> unvisited(Landmarks landmarks) {
        List<Quantity> compared = Stream.concat(marginals.freeNodes().stream(), marginals.freeUnknowns().stream())
                .toList();
        Parameterization parameters = problem.parameterization();
        FieldMap fields = parameters.field().open();
        List<Gap> far = landmarks.starts().stream()
                .map(start -> {
                    double[] gaussian = parameters.isPlain()
                            ? start.field()
                            : fields.at(parameters.withNumbers(start.field())).gaussian();
                    return widestGap(start, gaussian, compared);
                })
                .filter(gap -> gap.sds() > LEAST_SDS)
                .toList();
        if (far.isEmpty()) {
            return Optional.empty();
        }
        double logMassOfDraws = landmarks.logMassOfDraws().getAsDouble();
        return far.stream()
                .filter(gap -> Math.exp(gap.start.logMass() - logMassOfDraws) * Math.pow(gap.sds(), 2) > LEAST_EFFECT)
                .findFirst()
                .map(this::unkept);
    }

    private String unkept(Gap gap) {
        return String.format(
                Locale.ROOT,
                "The posterior has separate modes: %s is near %.4g in the draws, but near %.4g in a mode that a"
                        + " start found and no chain kept.%s",
                gap.quantity.name(problem),
                gap.quantity.marginal().mean(),
                gap.value,
                CURE);
    }

    /** Between a start and the draws, at one node or unknown number, where the start has this value. */
    private record Gap(Landmark start, Quantity quantity, double value, double sds) {}

    private Gap widestGap(Landmark start, double[] gaussian, List<Quantity> compared) {
        return compared.stream()
                .map(each -> each.isNode() ? atNode(start, each, gaussian[each.index()]) : atNumber(start, each))
                .filter(gap -> !Double.isNaN(gap.sds) || gap.quantity.isNode())
                .max(Comparator.comparingDouble(Gap::sds))
                .orElseThrow();
    }

    private static Gap atNode(Landmark start, Quantity node, double value) {
        Marginal marginal = node.marginal();
        return new Gap(start, node, value, Math.abs(value - marginal.mean()) / marginal.sd());
    }

    /** Measured in the number's normal: the tail of a log-normal lies many of its own sds out, and is no other mode. */
    private Gap atNumber(Landmark start, Quantity number) {
        int place = problem.parameterization().nodes() + number.index();
        Distribution prior = problem.parameterization().priorAt(place);
        Marginal marginal = number.marginal();
        double sd =
                (prior.normalOf(marginal.q95()) - prior.normalOf(marginal.q5())) / (2 * StandardNormal.quantile(0.95));
        double normal = start.field()[place];
        return new Gap(start, number, prior.value(normal), Math.abs(normal - prior.normalOf(marginal.q50())) / sd);
    }
}
