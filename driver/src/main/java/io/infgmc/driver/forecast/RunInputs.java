package io.infgmc.driver.forecast;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.summary.UnknownSummary;
import io.infgmc.error.BadInputException;
import io.infgmc.model.ForwardModel;
import io.infgmc.random.RandomStream;
import io.infgmc.space.Points;
import io.infgmc.store.Draw;
import io.infgmc.store.DrawStore;
import io.infgmc.unknown.Unknown;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Turns the draws of a run into inputs of a scenario's model: the field, and then the model's unknown numbers.
 *
 * @param columns for each of those numbers, its place among the run's; {@link #AFRESH} if the run did not infer it
 */
record RunInputs(DrawStore run, Selection selection, Unknown[] unknowns, int[] columns, long seed)
        implements Serializable {
    private static final int AFRESH = -1;

    /** Of the nodes' extent: what a mesh file of ten digits loses. */
    private static final double ROUNDING = 1e-8;

    /** @throws BadInputException if the model has another field than the run */
    static RunInputs of(RunFolder run, ForwardModel model, Selection selection) {
        requireSameField(run, model);
        Map<String, UnknownSummary> inferred =
                Objects.requireNonNullElse(run.requireSummary().unknowns(), Map.of());
        int[] columns = model.unknowns().stream()
                .mapToInt(unknown -> Optional.ofNullable(inferred.get(unknown.key()))
                        .filter(known -> known.distribution().equals(unknown.prior()))
                        .map(known -> run.layout().unknowns().indexOf(unknown.key()))
                        .orElse(AFRESH))
                .toArray();
        return new RunInputs(
                run.store(),
                selection,
                model.unknowns().toArray(Unknown[]::new),
                columns,
                run.settings().seed());
    }

    private static void requireSameField(RunFolder run, ForwardModel model) {
        String cure =
                " The run's draws say nothing of another field. Keep its mesh and its unknowns, or start a new run.";
        int nodes = model.dimension() - model.unknowns().size();
        if (nodes != run.layout().nodes()) {
            throw new BadInputException("The scenario's field has " + nodes + " values, and the run's has "
                    + run.layout().nodes() + "." + cure);
        }
        Optional<Points> stored = run.nodes();
        if (stored.isPresent()
                && model.nodes().filter(own -> !coincide(own, stored.get())).isPresent()) {
            throw new BadInputException("The scenario's nodes stand elsewhere than the run's." + cure);
        }
    }

    private static boolean coincide(Points own, Points stored) {
        return IntStream.range(0, Math.min(own.axes(), stored.axes())).allMatch(axis -> {
            double[] wanted = stored.coordinates(axis);
            var range = Arrays.stream(wanted).summaryStatistics();
            double tolerance = ROUNDING * (range.getMax() - range.getMin());
            return IntStream.range(0, wanted.length)
                    .allMatch(node -> Math.abs(own.coordinate(node, axis) - wanted[node]) <= tolerance);
        });
    }

    /** The numbers that are drawn from their priors, with no regard to the data. */
    List<Unknown> drawnAfresh() {
        return IntStream.range(0, columns.length)
                .filter(k -> columns[k] == AFRESH)
                .mapToObj(k -> unknowns[k])
                .toList();
    }

    Reader reader(int chain) {
        return new Reader(chain);
    }

    /** Reads along one chain, and holds one of the run's blocks at a time. */
    final class Reader {
        private final int chain;
        private int block = -1;
        private List<Draw> held = List.of();

        private Reader(int chain) {
            this.chain = chain;
        }

        /** The run's draw behind one of the forecast's. */
        Draw draw(int index) throws IOException {
            int number = selection.inRun(index);
            int blockDraws = run.layout().blockDraws();
            if (number / blockDraws != block) {
                block = number / blockDraws;
                held = run.readBlock(chain, block, run.layout().drawsIn(block, selection.runDraws()));
            }
            return held.get(number % blockDraws);
        }

        double[] input(int index) throws IOException {
            Draw draw = draw(index);
            int nodes = draw.field().length;
            double[] input = Arrays.copyOf(draw.field(), nodes + columns.length);
            for (int k = 0; k < columns.length; k++) {
                input[nodes + k] = columns[k] == AFRESH ? afresh(unknowns[k], index) : draw.unknowns()[columns[k]];
            }
            return input;
        }

        /** Keyed by the number's name and the run's draw, so that two scenarios can be compared draw by draw. */
        private double afresh(Unknown unknown, int index) {
            long stream = (long) unknown.key().hashCode() << Integer.SIZE | chain;
            return unknown.prior()
                    .value(RandomStream.FORECAST
                            .of(seed, stream, selection.inRun(index))
                            .nextGaussian());
        }
    }
}
