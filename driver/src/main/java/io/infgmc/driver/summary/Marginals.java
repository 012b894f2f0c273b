package io.infgmc.driver.summary;

import io.infgmc.diagnostics.Diagnostics;
import io.infgmc.diagnostics.Marginal;
import io.infgmc.driver.spark.Cluster;
import io.infgmc.store.DrawLayout;
import io.infgmc.store.DrawStore;
import io.infgmc.store.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The diagnostics of every stored quantity. */
public record Marginals(List<Marginal> nodes, List<Marginal> predicted, List<Marginal> subspace, Marginal misfit) {
    private static final List<Variable> DIAGNOSED =
            List.of(Variable.FIELD, Variable.PREDICTED, Variable.SUBSPACE, Variable.MISFIT);

    private static final long TASK_BYTES = 64L << 20;
    private static final int MOST_COLUMNS = 512;

    /**
     * One Spark job over blocks of columns, each of which reads only its own.
     *
     * @param populations whether the chains are SMC's populations, whose draws have no order
     */
    public static Marginals of(Cluster cluster, DrawStore store, int draws, boolean populations) {
        DrawLayout layout = store.layout();
        long fitting = TASK_BYTES / ((long) Double.BYTES * layout.chains() * draws);
        int columns = Integer.highestOneBit((int) Math.max(1, Math.min(MOST_COLUMNS, fitting)));
        List<int[]> blocks = new ArrayList<>();
        for (int v = 0; v < DIAGNOSED.size(); v++) {
            int width = layout.width(DIAGNOSED.get(v));
            for (int first = 0; first < width; first += columns) {
                blocks.add(new int[] {v, first, Math.min(width, first + columns)});
            }
        }
        List<ArrayList<Marginal>> results = cluster.read("diagnostics", blocks, block -> {
            Diagnostics diagnostics = new Diagnostics(layout.chains(), draws);
            ArrayList<Marginal> marginals = new ArrayList<>();
            for (double[][] column : store.readColumns(DIAGNOSED.get(block[0]), block[1], block[2], draws)) {
                marginals.add(populations ? ofPopulations(diagnostics, column) : diagnostics.of(column));
            }
            return marginals;
        });
        List<Marginal> all = results.stream().flatMap(List::stream).toList();
        int predictedEnd = layout.nodes() + layout.observations();
        return new Marginals(
                all.subList(0, layout.nodes()),
                all.subList(layout.nodes(), predictedEnd),
                all.subList(predictedEnd, all.size() - 1),
                all.get(all.size() - 1));
    }

    /** The mean's error comes from the scatter of the independent populations. */
    private static Marginal ofPopulations(Diagnostics diagnostics, double[][] column) {
        Marginal pooled = diagnostics.withoutMixing(column);
        double squares = Arrays.stream(column)
                .mapToDouble(
                        particles -> Math.pow(Arrays.stream(particles).sum() / particles.length - pooled.mean(), 2))
                .sum();
        double error = Math.sqrt(squares / (column.length - 1) / column.length);
        return new Marginal(
                pooled.mean(),
                pooled.sd(),
                error,
                pooled.q5(),
                pooled.q50(),
                pooled.q95(),
                Double.NaN,
                Double.NaN,
                Double.NaN);
    }

    /** The nodes that vary. One that stays put while others move is fixed by the prior, and has nothing to diagnose. */
    List<Marginal> freeNodes() {
        List<Marginal> free = nodes.stream().filter(Marginals::varies).toList();
        return free.isEmpty() ? nodes : free;
    }

    /** All that the verdict rests on: most nodes barely feel the data, so the quantities that do count too. */
    List<Marginal> judged() {
        Stream<Marginal> informed =
                Stream.of(predicted, subspace, List.of(misfit)).flatMap(List::stream);
        return Stream.concat(freeNodes().stream(), informed.filter(Marginals::varies))
                .toList();
    }

    private static boolean varies(Marginal marginal) {
        return !(marginal.sd() <= 1e-13 * Math.abs(marginal.mean()));
    }
}
