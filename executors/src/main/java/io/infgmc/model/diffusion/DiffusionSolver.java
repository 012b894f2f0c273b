package io.infgmc.model.diffusion;

import io.infgmc.error.NumericalFailure;
import io.infgmc.fem.BlockLoops;
import io.infgmc.fem.Conductances;
import io.infgmc.linalg.frontal.FrontalCholesky;
import io.infgmc.model.Evaluation;
import io.infgmc.model.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Factorises once for each {@link Pass}, and solves for its loads. The derivatives reuse the factors. */
final class DiffusionSolver implements Solver {
    /** The exponential of this, and its products with a mesh's measures, stay within range. */
    private static final double MAX_FIELD = 400;

    /** The bytes that do not grow with the mesh. */
    private static final long SMALL_ARRAYS = 100_000;

    private final Equations equations;
    private final Superposition outputs;
    private final Conductances network;
    private final List<FrontalCholesky> factors = new ArrayList<>();
    private final List<Recurrence> recurrences = new ArrayList<>();
    private final double[] conductances;
    private final double[] onLinks;
    private final double[] diagonal;
    private final double[] entries;

    DiffusionSolver(Equations equations, Superposition outputs, BlockLoops loops) {
        this.equations = equations;
        this.outputs = outputs;
        network = new Conductances(equations.stiffness, loops);
        conductances = new double[equations.links.count()];
        onLinks = new double[conductances.length];
        diagonal = new double[equations.nodes.count()];
        entries = equations.ordering.newEntries();
        Recurrence.Workspace work = new Recurrence.Workspace(diagonal.length * widest(outputs));
        for (Pass pass : outputs.passes) {
            FrontalCholesky factor = new FrontalCholesky(equations.ordering.plan());
            factors.add(factor);
            pass.batches().forEach(batch -> recurrences.add(new Recurrence(equations, pass, batch, factor, work)));
        }
    }

    private static int widest(Superposition outputs) {
        return outputs.passes.stream()
                .flatMap(pass -> pass.batches().stream())
                .mapToInt(Pass.Batch::width)
                .max()
                .orElse(1);
    }

    /** The memory of one solver, with the tables that the solvers of one process share. */
    static long bytes(Equations equations, Superposition outputs) {
        long links = equations.links.count();
        long nodes = equations.nodes.count();
        long doubles = 7 * links
                + (8L + (long) Recurrence.Workspace.BLOCKS * widest(outputs)) * nodes
                + 2L * equations.freeStorage.values().length;
        long bytes = SMALL_ARRAYS + equations.stiffness.bytes();
        for (Pass pass : outputs.passes) {
            bytes += equations.ordering.plan().bytes();
            doubles += links + nodes;
            for (Pass.Batch batch : pass.batches()) {
                long terms = batch.readings().stream()
                        .mapToLong(reading -> reading.outputs().length)
                        .sum();
                doubles += (pass.steps() + 1) * (nodes * batch.width() + terms);
            }
        }
        return bytes + Double.BYTES * doubles;
    }

    @Override
    public Evaluation evaluate(double[] field) {
        requireInRange(field);
        network.evaluate(field, conductances);
        for (int k = 0; k < factors.size(); k++) {
            equations.ordering.assemble(outputs.passes.get(k).matrix(), conductances, diagonal, entries);
            factors.get(k).factorize(entries);
        }
        double[] predicted = new double[outputs.offsets.length];
        for (Recurrence recurrence : recurrences) {
            recurrence.solve(conductances, predicted);
        }
        for (int output = 0; output < predicted.length; output++) {
            predicted[output] += outputs.offsets[output] + outputs.ofField[output].dot(field);
            if (!Double.isFinite(predicted[output])) {
                throw new NumericalFailure("A predicted value is " + predicted[output] + ".");
            }
        }
        return new Linearization(predicted);
    }

    private void requireInRange(double[] field) {
        int vertices = equations.nodes.mesh().vertexCount();
        if (field.length != vertices) {
            throw new IllegalArgumentException("The field has " + field.length + " values, not " + vertices + ".");
        }
        for (double value : field) {
            if (!(Math.abs(value) <= MAX_FIELD)) {
                throw new NumericalFailure("The field reaches " + value + ", where its exponential is out of range.");
            }
        }
    }

    private final class Linearization implements Evaluation {
        private final double[] predicted;

        Linearization(double[] predicted) {
            this.predicted = predicted;
        }

        @Override
        public double[] predicted() {
            return predicted;
        }

        @Override
        public void adjoint(double[][] weights, double[][] results) {
            for (int k = 0; k < weights.length; k++) {
                Arrays.fill(onLinks, 0);
                for (Recurrence recurrence : recurrences) {
                    recurrence.adjoint(conductances, weights[k], onLinks);
                }
                Arrays.fill(results[k], 0);
                network.addAdjoint(onLinks, results[k]);
                for (int output = 0; output < predicted.length; output++) {
                    outputs.ofField[output].addTo(weights[k][output], results[k]);
                }
            }
        }

        @Override
        public void tangent(double[][] directions, double[][] results) {
            for (int k = 0; k < directions.length; k++) {
                double[] direction = directions[k];
                Arrays.setAll(results[k], output -> outputs.ofField[output].dot(direction));
                network.tangent(direction, onLinks);
                for (Recurrence recurrence : recurrences) {
                    recurrence.tangent(conductances, onLinks, results[k]);
                }
            }
        }
    }
}
