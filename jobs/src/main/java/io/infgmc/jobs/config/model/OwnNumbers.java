package io.infgmc.jobs.config.model;

import com.typesafe.config.ConfigUtil;
import io.infgmc.jobs.config.document.Distributions;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.jobs.csv.Labels;
import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.ForwardingModel;
import io.infgmc.model.Solver;
import io.infgmc.unknown.Distribution;
import io.infgmc.unknown.Unknown;
import java.util.List;
import java.util.stream.IntStream;

/** A user's model whose last inputs are the numbers of the block {@code unknowns}, in the order of their names. */
final class OwnNumbers extends ForwardingModel {
    static final String BLOCK = "unknowns";

    private static final long serialVersionUID = 1;

    private final Unknown[] unknowns;

    private OwnNumbers(ForwardModel model, Unknown[] unknowns) {
        super(model);
        this.unknowns = unknowns;
    }

    /** The model as it is, unless the configuration names such numbers. */
    static BoundModel ifNamed(Values values, BoundModel bound) {
        List<String> names = values.namesUnder(BLOCK);
        ForwardModel model = bound.model();
        if (names.isEmpty()) {
            return bound;
        }
        if (!model.unknowns().isEmpty()) {
            throw values.error(BLOCK, "is given, but the model has its own unknowns(). Keep one of the two.");
        }
        int nodes = model.dimension() - names.size();
        if (nodes < 1) {
            throw values.error(
                    BLOCK,
                    "has " + names.size() + " numbers, which follow the field in the model's input, and that has only "
                            + model.dimension() + " values. Leave at least one to the field and its prior.");
        }
        Unknown[] unknowns = names.stream().map(name -> read(values, name)).toArray(Unknown[]::new);
        int[] ofField = IntStream.range(0, nodes).toArray();
        bound.unknowns().forEach(labels -> requireInPlace(values, labels, names));
        return new BoundModel(
                new OwnNumbers(model, unknowns),
                bound.unknowns().stream().map(labels -> labels.select(ofField)).toList(),
                bound.doubt());
    }

    private static Unknown read(Values values, String name) {
        String key = ConfigUtil.joinPath(BLOCK, name);
        Distribution prior = Distributions.at(values, key).orElseThrow();
        return values.blame(key, () -> Unknown.named(name, prior));
    }

    /** A matrix that names a number in one column must not have it taken from another. */
    private static void requireInPlace(Values values, Labels columns, List<String> names) {
        int first = columns.names().size() - names.size();
        for (int k = 0; k < names.size(); k++) {
            int found = columns.names().indexOf(names.get(k));
            if (found >= 0 && found != first + k) {
                throw values.error(
                        ConfigUtil.joinPath(BLOCK, names.get(k)),
                        "is number " + (found + 1) + " of " + columns.source() + ". Make the last columns "
                                + String.join(", ", names) + ", in that order.");
            }
        }
    }

    @Override
    public List<Unknown> unknowns() {
        return List.of(unknowns);
    }

    @Override
    protected ForwardModel around(ForwardModel other) {
        return new OwnNumbers(other, unknowns);
    }

    @Override
    protected Evaluation evaluate(Solver solver, double[] field) {
        return solver.evaluate(field);
    }
}
