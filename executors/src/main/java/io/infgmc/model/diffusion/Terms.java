package io.infgmc.model.diffusion;

import io.infgmc.model.diffusion.Pass.Batch;
import io.infgmc.model.diffusion.Pass.Load;
import io.infgmc.model.diffusion.Pass.Reading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects what the outputs need of one {@link Pass}, so that no load is solved for that none of them needs. */
final class Terms {
    private record Term(int output, double[] weights) {}

    private final Map<Load, Map<Functional, List<Term>>> terms = new LinkedHashMap<>();

    /** The output gains a functional of a load's solutions, with a weight for each step. */
    void add(int output, Load load, Functional functional, double... weights) {
        terms.computeIfAbsent(load, absent -> new LinkedHashMap<>())
                .computeIfAbsent(functional, absent -> new ArrayList<>())
                .add(new Term(output, weights));
    }

    List<Batch> batches() {
        List<Batch> batches = new ArrayList<>();
        terms.forEach((load, byFunctional) -> {
            if (batches.isEmpty() || batches.get(batches.size() - 1).loads().size() == Pass.MOST_LANES) {
                batches.add(new Batch(new ArrayList<>(), new ArrayList<>()));
            }
            Batch batch = batches.get(batches.size() - 1);
            int lane = batch.loads().size();
            batch.loads().add(load);
            byFunctional.forEach((functional, own) -> batch.readings().add(reading(functional, lane, own)));
        });
        return batches;
    }

    private static Reading reading(Functional functional, int lane, List<Term> terms) {
        double[][] weights = new double[terms.get(0).weights().length][];
        Arrays.setAll(
                weights,
                step -> terms.stream().mapToDouble(term -> term.weights()[step]).toArray());
        return new Reading(
                functional, lane, terms.stream().mapToInt(Term::output).toArray(), weights);
    }
}
