package io.infgmc.jobs.report;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.summary.Summary;
import io.infgmc.driver.summary.UnknownSummary;
import io.infgmc.store.Variable;
import io.infgmc.unknown.Distribution;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * What a page shows of an unknown number.
 *
 * @param ess the bulk ESS, or SMC's effective particles
 * @param binned how many draws the posterior's histogram rests on
 * @param chains those that are traced; none for SMC or an ensemble
 * @param draws the numbers of the draws in the traces
 */
record UnknownNumber(
        String key,
        UnknownSummary figures,
        double ess,
        boolean logarithmic,
        Density prior,
        Density posterior,
        int binned,
        int[] chains,
        double[] draws,
        double[][] traces) {

    private static final int TRACED_CHAINS = 8;
    private static final int MOST_TRACED = 1000;

    /** In one chain's traces of all the unknowns together. */
    private static final int MOST_VALUES = 12_000;

    /** Short chains give a histogram this many draws only if many are read. */
    private static final int ENOUGH_DRAWS = 4000;

    private static final int MOST_CHAINS = 256;

    static List<UnknownNumber> all(RunFolder run, Summary summary) {
        Excerpt excerpt =
                Excerpt.spread(run, Math.max(TRACED_CHAINS, Math.min(MOST_CHAINS, ENOUGH_DRAWS / summary.draws())));
        List<String> keys = run.layout().unknowns();
        Map<String, UnknownSummary> figures = summary.unknowns();
        return IntStream.range(0, keys.size())
                .mapToObj(k -> of(excerpt, k, Objects.requireNonNull(figures.get(keys.get(k)))))
                .toList();
    }

    private static UnknownNumber of(Excerpt excerpt, int column, UnknownSummary figures) {
        List<String> keys = excerpt.run().layout().unknowns();
        boolean smc = excerpt.run().settings().isSmc();
        double[][] values = excerpt.read(Variable.UNKNOWNS, column);
        double[] pooled = Arrays.stream(values).flatMapToDouble(Arrays::stream).toArray();
        int[] traced = !excerpt.run().settings().isMcmc() ? new int[0] : Spacing.evenly(values.length, TRACED_CHAINS);
        int length = Math.min(MOST_TRACED, MOST_VALUES / keys.size());
        Distribution prior = figures.distribution();
        boolean logarithmic = prior.family() == Distribution.Family.LOG_NORMAL;
        return new UnknownNumber(
                keys.get(column),
                figures,
                smc ? figures.effectiveParticles() : figures.essBulk(),
                logarithmic,
                Density.of(prior),
                Density.of(pooled, logarithmic),
                pooled.length,
                Arrays.stream(traced).map(k -> excerpt.chains()[k]).toArray(),
                Spacing.evenly(excerpt.draws(), length),
                Arrays.stream(traced)
                        .mapToObj(k -> Spacing.evenly(values[k], length))
                        .toArray(double[][]::new));
    }
}
