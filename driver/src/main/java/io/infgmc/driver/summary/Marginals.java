package io.infgmc.driver.summary;

import io.infgmc.diagnostics.Diagnostics;
import io.infgmc.diagnostics.GroupedChains;
import io.infgmc.diagnostics.Marginal;
import io.infgmc.diagnostics.Mixing;
import io.infgmc.driver.settings.Settings;
import io.infgmc.driver.spark.Cluster;
import io.infgmc.store.DrawLayout;
import io.infgmc.store.DrawStore;
import io.infgmc.store.Variable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The diagnostics of every stored quantity. */
public record Marginals(List<Quantity> quantities) {
    private static final List<Variable> DIAGNOSED =
            List.of(Variable.FIELD, Variable.PREDICTED, Variable.SUBSPACE, Variable.MISFIT);

    private static final long TASK_BYTES = 64L << 20;
    private static final int MOST_COLUMNS = 512;

    /** One Spark job over blocks of columns, each of which reads only its own. */
    public static Marginals of(Cluster cluster, DrawStore store, int draws, Settings settings) {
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
        Method method = new Method(layout, draws, settings.isSmc(), settings.isNested() ? settings.groups() : 0);
        List<ArrayList<Quantity>> results = cluster.read("diagnostics", blocks, block -> {
            Variable variable = DIAGNOSED.get(block[0]);
            return method.diagnose(variable, block[1], store.readColumns(variable, block[1], block[2], draws));
        });
        return new Marginals(results.stream().flatMap(List::stream).toList());
    }

    /**
     * @param populations whether the chains are SMC's populations, whose draws have no order
     * @param groups of chains that share a start; 0 unless they are nested
     */
    private record Method(DrawLayout layout, int draws, boolean populations, int groups) implements Serializable {
        ArrayList<Quantity> diagnose(Variable variable, int first, double[][][] columns) {
            ArrayList<Quantity> quantities = new ArrayList<>();
            if (groups > 0) {
                int coordinates = DIAGNOSED.stream().mapToInt(layout::width).sum();
                GroupedChains grouped = new GroupedChains(layout.chains(), draws, groups, coordinates);
                for (double[][] column : columns) {
                    GroupedChains.Result found = grouped.of(column);
                    quantities.add(new Quantity(
                            variable, first + quantities.size(), found.marginal(), found.mixing(), found.nested()));
                }
                return quantities;
            }
            Diagnostics diagnostics = new Diagnostics(layout.chains(), draws);
            for (double[][] column : columns) {
                Marginal marginal = populations ? ofPopulations(diagnostics, column) : diagnostics.of(column);
                Mixing mixing = populations ? Mixing.UNKNOWN : Mixing.of(diagnostics, column, marginal);
                quantities.add(new Quantity(variable, first + quantities.size(), marginal, mixing, null));
            }
            return quantities;
        }
    }

    /** The mean's error comes from the scatter of the independent populations. */
    private static Marginal ofPopulations(Diagnostics diagnostics, double[][] column) {
        Marginal pooled = diagnostics.withoutMixing(column);
        double squares = Arrays.stream(column)
                .mapToDouble(
                        particles -> Math.pow(Arrays.stream(particles).sum() / particles.length - pooled.mean(), 2))
                .sum();
        return pooled.withMcseMean(Math.sqrt(squares / (column.length - 1) / column.length));
    }

    List<Marginal> of(Variable variable) {
        return only(variable).map(Quantity::marginal).toList();
    }

    Marginal misfit() {
        return of(Variable.MISFIT).get(0);
    }

    /** The nodes that vary. One that stays put while others move is fixed by the prior, and has nothing to diagnose. */
    List<Quantity> freeNodes() {
        List<Quantity> free = only(Variable.FIELD).filter(Quantity::varies).toList();
        return free.isEmpty() ? only(Variable.FIELD).toList() : free;
    }

    /** All that the verdict rests on: most nodes barely feel the data, so the quantities that do count too. */
    List<Quantity> judged() {
        Stream<Quantity> informed = quantities.stream().filter(quantity -> quantity.variable() != Variable.FIELD);
        return Stream.concat(freeNodes().stream(), informed.filter(Quantity::varies))
                .toList();
    }

    /** The least bulk ESS of all that the verdict rests on; NaN if a chain is stuck. */
    public double leastEss() {
        return judged().stream().mapToDouble(Quantity::essBulk).reduce(Double.POSITIVE_INFINITY, Math::min);
    }

    FitCheck.Fitted fitted() {
        return new FitCheck.Fitted(
                figures(Variable.FIELD, Marginal::mean),
                figures(Variable.SUBSPACE, Marginal::mean),
                misfit().q50(),
                figures(Variable.PREDICTED, Marginal::mean),
                figures(Variable.PREDICTED, Marginal::sd));
    }

    private double[] figures(Variable variable, ToDoubleFunction<Marginal> figure) {
        return of(variable).stream().mapToDouble(figure).toArray();
    }

    private Stream<Quantity> only(Variable variable) {
        return quantities.stream().filter(quantity -> quantity.variable() == variable);
    }
}
