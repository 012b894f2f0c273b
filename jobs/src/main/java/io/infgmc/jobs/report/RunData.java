package io.infgmc.jobs.report;

import io.infgmc.diagnostics.Marginal;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.summary.Summary;
import io.infgmc.jobs.export.NodeFigures;
import io.infgmc.space.Points;
import io.infgmc.store.DrawLayout;
import io.infgmc.store.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that the scripts of a run's report draw. Its size is bounded, whatever the run's.
 *
 * @param coverage the share of all nodes whose 90% interval holds the truth; NaN without one
 * @param classes of a level set; otherwise none
 * @param mixing empty for particles and members, which have no order
 */
record RunData(
        boolean smc,
        boolean ensemble,
        boolean nested,
        boolean transformed,
        boolean inferredNoise,
        int chains,
        int draws,
        FieldLabel label,
        Domain domain,
        @Nullable Plan plan,
        Map<String, double[]> fields,
        double coverage,
        List<Example> examples,
        List<LevelClass> classes,
        List<UnknownNumber> unknowns,
        @Nullable Fit fit,
        Findings findings,
        List<Mixing> mixing,
        Pairs pairs,
        double[] eigenvalues,
        List<double[]> eigenfunctions,
        History<Summary.Round> rounds,
        History<Summary.Stage> stages) {

    private static final int MOST_CHAINS = 8;
    private static final int MOST_STEPS = 500;
    private static final int EXAMPLES = 4;

    /** One draw of the field. */
    record Example(int chain, int draw, double[] values) {}

    /** The field's value in one class, and the probability of that class at each node. */
    record LevelClass(double value, double[] probabilities) {}

    /** Some of {@code count} steps, with their indices. */
    record History<T>(int count, int[] indices, List<T> steps) {
        static <T> History<T> of(List<T> all) {
            return new History<>(all.size(), Spacing.evenly(all.size(), MOST_STEPS), Spacing.evenly(all, MOST_STEPS));
        }
    }

    static RunData of(RunFolder run, Summary summary, Gaps gaps) {
        boolean smc = run.settings().isSmc();
        List<Marginal> marginals = run.marginals();
        Optional<Points> nodes = run.nodes();
        Optional<Predictions> predictions = Predictions.of(run, summary, gaps);
        Domain domain = Domain.of(nodes, predictions.map(Predictions::data), summary.dimension(), Integer.MAX_VALUE);
        Map<String, double[]> fields = NodeFigures.of(Spacing.pick(marginals, domain.nodes()));
        fields.keySet().removeAll(List.of("q50", "ess_tail"));
        Optional<double[]> truth = KnownFields.truth(run, nodes);
        truth.ifPresent(field -> fields.put("truth", domain.shown(field)));
        new TreeMap<>(KnownFields.laplace(run)).forEach((name, field) -> fields.put(name, domain.shown(field)));
        return new RunData(
                smc,
                run.settings().isEnsemble(),
                summary.nested() != null,
                run.layout().width(Variable.GAUSSIAN) > 0,
                summary.noiseSd() != null,
                summary.chains(),
                summary.draws(),
                FieldLabel.of(run, gaps),
                domain,
                gaps.attempt("the wells and boundaries", () -> Plan.of(ModelSettings.of(run), domain))
                        .orElse(null),
                fields,
                truth.map(field -> coverage(field, marginals)).orElse(Double.NaN),
                examples(run, domain),
                classes(run, summary, domain),
                UnknownNumber.all(run, summary),
                predictions.map(Fit::of).orElse(null),
                Findings.of(run, domain, Objects.requireNonNull(fields.get("sd")), predictions, gaps),
                run.settings().isMcmc() ? mixing(run, marginals) : List.of(),
                Pairs.of(run),
                summary.eigenvalues(),
                Arrays.stream(run.eigenfunctions()).map(domain::shown).toList(),
                History.of(summary.rounds()),
                History.of(summary.stages()));
    }

    private static List<LevelClass> classes(RunFolder run, Summary summary, Domain domain) {
        double[] values = Objects.requireNonNullElse(summary.levels(), new double[0]);
        double[][] probabilities = run.classes();
        return IntStream.range(0, values.length)
                .mapToObj(k -> new LevelClass(values[k], domain.shown(probabilities[k])))
                .toList();
    }

    private static double coverage(double[] truth, List<Marginal> marginals) {
        long covered = IntStream.range(0, truth.length)
                .filter(node -> marginals.get(node).q5() <= truth[node]
                        && truth[node] <= marginals.get(node).q95())
                .count();
        return (double) covered / truth.length;
    }

    /** As far apart as the run allows: in different chains, or else at different times. */
    private static List<Example> examples(RunFolder run, Domain domain) {
        DrawLayout layout = run.layout();
        int draws = run.status().draws();
        long all = (long) layout.chains() * draws;
        long count = Math.min(EXAMPLES, all);
        List<Example> examples = new ArrayList<>();
        for (int k = 1; k <= count; k++) {
            long place = k * all / count - 1;
            int chain = (int) (place / draws);
            int draw = (int) (place % draws);
            double[][] block = run.columns(Variable.FIELD, 0, layout.nodes(), chain, draw / layout.blockDraws());
            double[] values = Arrays.stream(domain.nodes())
                    .mapToDouble(node -> block[node][draw % layout.blockDraws()])
                    .toArray();
            examples.add(new Example(chain, draw, values));
        }
        return examples;
    }

    private static List<Mixing> mixing(RunFolder run, List<Marginal> marginals) {
        int slowest = IntStream.range(0, marginals.size())
                .boxed()
                .min(Comparator.comparingDouble(node -> marginals.get(node).essBulk()))
                .orElseThrow();
        return List.of(
                Mixing.of("misfit", run, Variable.MISFIT, 0, MOST_CHAINS),
                Mixing.of("node " + slowest, run, Variable.FIELD, slowest, MOST_CHAINS));
    }
}
