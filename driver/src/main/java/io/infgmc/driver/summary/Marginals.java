package io.infgmc.driver.summary;

import io.infgmc.diagnostics.Diagnostics;
import io.infgmc.diagnostics.GroupedChains;
import io.infgmc.diagnostics.Marginal;
import io.infgmc.diagnostics.Mixing;
import io.infgmc.driver.settings.Settings;
import io.infgmc.driver.spark.Cluster;
import io.infgmc.problem.Parameterization;
import io.infgmc.problem.Problem;
import io.infgmc.store.DrawLayout;
import io.infgmc.store.DrawStore;
import io.infgmc.store.Variable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The diagnostics of every quantity, from the first draws of each chain in a store. */
public record Marginals(List<Quantity> quantities, DrawStore store, int draws) {
    private static final List<Variable> DIAGNOSED = List.of(
            Variable.FIELD,
            Variable.GAUSSIAN,
            Variable.UNKNOWNS,
            Variable.PREDICTED,
            Variable.SUBSPACE,
            Variable.MISFIT);

    /** One Spark job over blocks of columns, each of which reads only its own. */
    public static Marginals of(Cluster cluster, DrawStore store, int draws, Settings settings) {
        DrawLayout layout = store.layout();
        List<ColumnBlock> blocks = DIAGNOSED.stream()
                .flatMap(variable -> ColumnBlock.of(variable, layout, draws).stream())
                .toList();
        Method method = new Method(layout, draws, !settings.isMcmc(), settings.isNested() ? settings.groups() : 0);
        List<ArrayList<Quantity>> results = ColumnBlock.inJob(
                cluster,
                "diagnostics",
                blocks,
                block -> method.diagnose(block.variable(), block.first(), block.read(store, draws)));
        return new Marginals(results.stream().flatMap(List::stream).toList(), store, draws);
    }

    /**
     * @param populations whether the chains are SMC's populations or an ensemble, whose draws have no order
     * @param groups of chains that share a start; 0 unless they are nested
     */
    private record Method(DrawLayout layout, int draws, boolean populations, int groups) implements Serializable {
        ArrayList<Quantity> diagnose(Variable variable, int first, double[][][] columns) {
            ArrayList<Quantity> quantities = new ArrayList<>();
            if (groups > 0) {
                int coordinates = DIAGNOSED.stream().mapToInt(layout::width).sum() - layout.width(Variable.GAUSSIAN);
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

    /** The field that is judged: that before any transform, since a level set is flat wherever its class is certain. */
    private Variable gaussian() {
        return store.layout().width(Variable.GAUSSIAN) > 0 ? Variable.GAUSSIAN : Variable.FIELD;
    }

    /** The nodes that vary. One that stays put while others move is fixed by the prior, and has nothing to diagnose. */
    List<Quantity> freeNodes() {
        List<Quantity> free = only(gaussian()).filter(Quantity::varies).toList();
        return free.isEmpty() ? only(gaussian()).toList() : free;
    }

    List<Quantity> freeUnknowns() {
        return only(Variable.UNKNOWNS).filter(Quantity::varies).toList();
    }

    /** All that the verdict rests on: most nodes barely feel the data, so the quantities that do count too. */
    List<Quantity> judged() {
        Stream<Quantity> informed = quantities.stream().filter(quantity -> !quantity.isNode());
        return Stream.concat(freeNodes().stream(), informed.filter(Quantity::varies))
                .toList();
    }

    /** The least bulk ESS of all that the verdict rests on; NaN if a chain is stuck. */
    public double leastEss() {
        return judged().stream().mapToDouble(Quantity::essBulk).reduce(Double.POSITIVE_INFINITY, Math::min);
    }

    /** Of the unknown numbers. */
    double[] medians() {
        return figures(Variable.UNKNOWNS, Marginal::q50);
    }

    /** A latent vector that is not the field has no diagnostics, and stands at its prior mean. */
    FitCheck.Fitted fitted(Problem problem) {
        Parameterization parameters = problem.parameterization();
        double[] sampled = problem.prior().mean().clone();
        if (parameters.field().isLatentTheField()) {
            System.arraycopy(figures(gaussian(), Marginal::mean), 0, sampled, 0, parameters.nodes());
        }
        double[] medians = medians();
        for (int k = 0; k < medians.length; k++) {
            sampled[parameters.nodes() + k] =
                    parameters.unknowns().get(k).prior().normalOf(medians[k]);
        }
        double[] outputs = problem.outputs(figures(Variable.PREDICTED, Marginal::mean), medians);
        return new FitCheck.Fitted(
                sampled,
                figures(Variable.SUBSPACE, Marginal::mean),
                misfit().q50(),
                outputs,
                Arrays.copyOf(figures(Variable.PREDICTED, Marginal::sd), outputs.length));
    }

    private double[] figures(Variable variable, ToDoubleFunction<Marginal> figure) {
        return of(variable).stream().mapToDouble(figure).toArray();
    }

    private Stream<Quantity> only(Variable variable) {
        return quantities.stream().filter(quantity -> quantity.variable() == variable);
    }
}
