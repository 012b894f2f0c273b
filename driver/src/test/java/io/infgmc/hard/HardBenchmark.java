package io.infgmc.hard;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.summary.Summary;
import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.ForwardingModel;
import io.infgmc.model.Solver;
import io.infgmc.problem.Problem;
import io.infgmc.testing.Runs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Prints the tables of docs/benchmarks/hard.md. Its name keeps it out of the tests. */
class HardBenchmark {
    private static final String CASES = System.getProperty("cases", ".*");
    private static final String SETTINGS = System.getProperty("settings", "");
    private static final int FIRST_SEED = Integer.getInteger("first", 101);

    private record Result(Summary summary, double score) {
        long solves() {
            return summary.solves().warmup() + summary.solves().sampling();
        }

        boolean isWrong() {
            return summary.converged() && !(score <= HardCase.WRONG);
        }
    }

    private static final class ValuesOnly extends ForwardingModel {
        private static final long serialVersionUID = 1;

        ValuesOnly(ForwardModel model) {
            super(model);
        }

        @Override
        protected ForwardModel around(ForwardModel other) {
            return new ValuesOnly(other);
        }

        @Override
        protected Evaluation evaluate(Solver solver, double[] field) {
            return solver.evaluate(field);
        }

        @Override
        public boolean hasAdjoint() {
            return false;
        }

        @Override
        public boolean hasTangent() {
            return false;
        }
    }

    @TempDir
    Path root;

    @Test
    void hardPosteriors() throws IOException {
        System.out.println(
                "| Posterior | Gradient | Converged and right | Not converged | Converged and wrong | Solves | Longest path |");
        System.out.println("|---|---|--:|--:|--:|--:|--:|");
        for (HardCase hard : HardCase.all()) {
            for (boolean gradient : new boolean[] {true, false}) {
                String label = hard.name() + " | " + (gradient ? "yes" : "no");
                if (label.matches("(" + CASES + ").*")) {
                    print(
                            label,
                            runs(
                                    hard.problem(gradient),
                                    SETTINGS,
                                    hard.references().get(),
                                    Integer.getInteger("seeds", 20)));
                }
            }
        }
    }

    @Test
    void falseAlarms() throws IOException {
        List<Result> results = runs(Runs.smallElliptic(), SETTINGS, List.of(), Integer.getInteger("seeds", 200));
        System.out.printf(
                "Of %d runs, %d did not converge, %d had a warning and %d drew more than at first.%n",
                results.size(),
                count(results, result -> !result.summary.converged()),
                count(results, result -> !result.summary.warnings().isEmpty()),
                count(results, result -> result.summary.draws() > 1000));
    }

    @Test
    void againstPcn() throws IOException {
        System.out.println("| Posterior | `auto` | `pcn` |");
        System.out.println("|---|--:|--:|");
        Map<String, Problem> problems = new LinkedHashMap<>();
        HardCase.all().forEach(hard -> problems.put(hard.name(), hard.problem(false)));
        Problem elliptic = Runs.smallElliptic();
        problems.put(
                "elliptic",
                Problem.of(
                        new ValuesOnly(elliptic.model()),
                        elliptic.prior(),
                        elliptic.observations().orElseThrow()));
        for (var named : problems.entrySet()) {
            if (named.getKey().matches(CASES)) {
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %.1f | %.1f |%n",
                        named.getKey(),
                        essPerSolves(named.getValue(), "auto"),
                        essPerSolves(named.getValue(), "pcn"));
            }
        }
    }

    /**
     * Of the worst node, for 1000 solves, warm-up included: the mean over four seeds, in which a stuck chain counts 0.
     */
    private double essPerSolves(Problem problem, String kernel) throws IOException {
        return runs(problem, "draws=10000 kernel=" + kernel, List.of(), 4).stream()
                .mapToDouble(result -> 1000 * result.summary.essBulk().min() / result.solves())
                .map(rate -> Double.isNaN(rate) ? 0 : rate)
                .average()
                .orElseThrow();
    }

    /** Two runs at a time, since one spends most of its time waiting for Spark. */
    private List<Result> runs(Problem problem, String words, List<Reference> references, int seeds) throws IOException {
        Path home = Files.createTempDirectory(root, "case");
        return IntStream.range(FIRST_SEED, FIRST_SEED + seeds)
                .parallel()
                .mapToObj(seed -> {
                    RunFolder run = Runs.run(problem, words + " seed=" + seed, home.resolve("seed" + seed));
                    Result result = new Result(
                            run.requireSummary(), references.isEmpty() ? 0 : HardCase.score(run, references));
                    if (Boolean.getBoolean("verbose")) {
                        describe(seed, result);
                    }
                    return result;
                })
                .toList();
    }

    private static void describe(int seed, Result result) {
        Summary summary = result.summary;
        System.out.printf(
                Locale.ROOT,
                "  seed %d: error %.1f, path %d, warm-up %d, draws %d, ESS %.0f, acceptance %.2f, h %.2g, steps %.1f, %s%n",
                seed,
                result.score,
                summary.solves().longestPath(),
                summary.rounds().get(summary.rounds().size() - 1).iteration(),
                summary.draws(),
                summary.essBulk().min(),
                summary.acceptance(),
                summary.step(),
                summary.leapfrogSteps(),
                summary.warnings());
    }

    private static void print(String label, List<Result> results) {
        long[] solves = results.stream().mapToLong(Result::solves).sorted().toArray();
        long[] paths = results.stream()
                .mapToLong(result -> result.summary.solves().longestPath())
                .sorted()
                .toArray();
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %d | %d | %,d | %,d |%n",
                label,
                count(results, result -> result.summary.converged() && !result.isWrong()),
                count(results, result -> !result.summary.converged()),
                count(results, Result::isWrong),
                solves[solves.length / 2],
                paths[paths.length / 2]);
    }

    private static long count(List<Result> results, Predicate<Result> which) {
        return results.stream().filter(which).count();
    }
}
