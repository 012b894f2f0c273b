package io.infgmc.jobs.config.model;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.document.Values;
import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.ForwardingModel;
import io.infgmc.model.Solver;
import java.util.Collection;
import java.util.stream.IntStream;

/** What a scenario may change in a stored run's model, and how its outputs and inputs are matched to the run's. */
public final class ScenarioModels {
    private ScenarioModels() {}

    /** Whether the model has outputs of its own, whatever rows it is asked for. */
    public static boolean isUsersOwn(Values values) {
        return Models.bindingOf(values).isUsersOwn();
    }

    /** What a map shows, as the model spells it. */
    public static String quantityOf(Values values, SolutionMap map) {
        return map.quantityAmong(Models.bindingOf(values).mapped());
    }

    /** The run's stored mesh stands in for its outline, so a change to how that is meshed would go unheeded. */
    public static void requireSameMeshing(Values values, Collection<String> changed) {
        if (values.has(MeshSection.OUTLINE)) {
            changed.stream().filter(MeshSection.KEYS::contains).findFirst().ifPresent(key -> {
                throw new BadInputException("--set " + key + " would give the scenario another mesh, and the run's"
                        + " draws say nothing of another field. Leave it out, or start a new run.");
            });
        }
    }

    /** The same model with these of its outputs, and with its input k taken from place {@code sources[k]}. */
    public static ForwardModel rearranged(ForwardModel model, int[] sources, int[] outputs) {
        return new Rearranged(model, sources, outputs);
    }

    private static final class Rearranged extends ForwardingModel {
        private static final long serialVersionUID = 1;

        private final int[] sources;
        private final int[] outputs;

        Rearranged(ForwardModel model, int[] sources, int[] outputs) {
            super(model);
            this.sources = sources;
            this.outputs = outputs;
        }

        @Override
        public int outputs() {
            return outputs.length;
        }

        @Override
        public boolean hasAdjoint() {
            return false;
        }

        @Override
        public boolean hasTangent() {
            return false;
        }

        @Override
        protected ForwardModel around(ForwardModel other) {
            return new Rearranged(other, sources, outputs);
        }

        @Override
        protected double[] input(double[] field) {
            return select(field, sources);
        }

        @Override
        protected Evaluation evaluate(Solver solver, double[] field) {
            double[] predicted = select(solver.evaluate(input(field)).predicted(), outputs);
            return () -> predicted;
        }

        private static double[] select(double[] values, int[] indices) {
            return IntStream.of(indices).mapToDouble(index -> values[index]).toArray();
        }
    }
}
