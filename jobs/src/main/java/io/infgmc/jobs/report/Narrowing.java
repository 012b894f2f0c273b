package io.infgmc.jobs.report;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.jobs.config.StoredProblem.Spread;
import io.infgmc.store.DrawLayout;
import io.infgmc.store.Variable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * How much the data narrowed the prior. With a transform both sds are of the field before it: after it the prior's may be
 * infinite, and the posterior's would follow the field's level more than the data.
 *
 * @param ratios the posterior sd over the prior sd at each shown node; NaN where the prior fixes the node
 * @param mean of the ratios, over the area or volume of a mesh or grid, and otherwise over the nodes
 * @param halved the share of the same whose ratio is a half or less
 * @param shares the same for each of the levels
 * @param priorDraws those that the prior's sd rests on; 0 if it is exact
 * @param posteriorDraws those that the posterior's sd rests on
 */
record Narrowing(
        double[] ratios,
        double mean,
        double least,
        double halved,
        double[] levels,
        double[] shares,
        int priorDraws,
        long posteriorDraws) {
    /** Of the field before a transform, which no summary holds. */
    private static final long MOST_VALUES_READ = 30_000_000;

    private static final int MOST_BLOCKS = 200;

    private static final int STEPS = 100;

    private record Sds(double[] values, long draws) {}

    /** @param sds of the posterior, at the shown nodes */
    static Narrowing of(RunFolder run, Domain domain, Spread prior, double[] sds) {
        Sds posterior = run.layout().width(Variable.GAUSSIAN) > 0
                ? beforeTransform(run, domain.nodes())
                : new Sds(sds, (long) run.layout().chains() * run.status().draws());
        double[] before = domain.shown(prior.sds());
        double[] ratios = new double[before.length];
        Arrays.setAll(ratios, k -> before[k] > 0 ? posterior.values[k] / before[k] : Double.NaN);
        double[] weights = Shares.of(domain);
        int[] free = IntStream.range(0, ratios.length)
                .filter(k -> Double.isFinite(ratios[k]))
                .toArray();
        double whole = Arrays.stream(free).mapToDouble(k -> weights[k]).sum();
        DoubleUnaryOperator shareUpTo = level -> Arrays.stream(free)
                        .mapToDouble(k -> ratios[k] <= level ? weights[k] : 0)
                        .sum()
                / whole;
        DoubleSummaryStatistics range =
                Arrays.stream(free).mapToDouble(k -> ratios[k]).summaryStatistics();
        double[] levels = IntStream.rangeClosed(0, STEPS)
                .mapToDouble(k -> (double) k / STEPS * Math.max(1, range.getMax()))
                .toArray();
        return new Narrowing(
                ratios,
                Arrays.stream(free).mapToDouble(k -> weights[k] * ratios[k]).sum() / whole,
                range.getMin(),
                shareUpTo.applyAsDouble(0.5),
                levels,
                Arrays.stream(levels).map(shareUpTo).toArray(),
                prior.draws(),
                posterior.draws);
    }

    /** From blocks that are spread over all chains, by Welford's updates. */
    private static Sds beforeTransform(RunFolder run, int[] nodes) {
        DrawLayout layout = run.layout();
        int blocks = layout.blocks(run.status().draws());
        long affordable = MOST_VALUES_READ / ((long) layout.nodes() * layout.blockDraws());
        double[] means = new double[nodes.length];
        double[] squares = new double[nodes.length];
        long count = 0;
        for (int place :
                Spacing.evenly(layout.chains() * blocks, (int) Math.max(2, Math.min(MOST_BLOCKS, affordable)))) {
            double[][] block = run.columns(Variable.GAUSSIAN, 0, layout.nodes(), place / blocks, place % blocks);
            for (int k = 0; k < nodes.length; k++) {
                long seen = count;
                for (double value : block[nodes[k]]) {
                    double step = value - means[k];
                    means[k] += step / (double) ++seen;
                    squares[k] += step * (value - means[k]);
                }
            }
            count += block[0].length;
        }
        double degrees = (double) (count - 1);
        return new Sds(
                Arrays.stream(squares).map(sum -> Math.sqrt(sum / degrees)).toArray(), count);
    }
}
