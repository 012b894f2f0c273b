package io.infgmc.model.diffusion;

import io.infgmc.error.NumericalFailure;
import io.infgmc.fem.BlockLoops;
import io.infgmc.fem.LinkMatrix;
import io.infgmc.linalg.frontal.FrontalCholesky;
import io.infgmc.model.Evaluation;
import io.infgmc.model.SecondOrder;
import io.infgmc.model.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Factorises once for each {@link Pass}, and solves for its loads. The derivatives reuse the factors. */
final class DiffusionSolver implements Solver {
    /** The exponential of this, and its products with a mesh's measures, stay within range. */
    private static final double MAX_FIELD = 400;

    /** The bytes that do not grow with the mesh. */
    private static final long SMALL_ARRAYS = 100_000;

    private final Equations equations;
    private final Superposition outputs;
    private final Coefficients coefficients;
    private final List<FrontalCholesky> factors = new ArrayList<>();
    private final List<Recurrence> recurrences = new ArrayList<>();
    private final double[] diagonal;
    private final double[] entries;

    /** Room for a pass's matrix with its leaks; made when one first has any. */
    private @Nullable LinkMatrix leaky;

    DiffusionSolver(Equations equations, Superposition outputs, BlockLoops loops) {
        this.equations = equations;
        this.outputs = outputs;
        coefficients = new Coefficients(equations, loops);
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
        if (!equations.influences.numbers.isEmpty()) {
            doubles += 3 * links + 3 * nodes;
        }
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
        coefficients.evaluate(field);
        for (int k = 0; k < factors.size(); k++) {
            Pass pass = outputs.passes.get(k);
            equations.ordering.assemble(matrixOf(pass), coefficients.values(pass), diagonal, entries);
            factors.get(k).factorize(entries);
        }
        double[] predicted = new double[outputs.offsets.length];
        for (Recurrence recurrence : recurrences) {
            recurrence.solve(coefficients.values(recurrence.pass()), predicted);
        }
        for (int output = 0; output < predicted.length; output++) {
            predicted[output] += outputs.offsets[output] + outputs.ofField[output].dot(field);
            predicted[output] += outputs.ofCoefficients[output].dot(coefficients.values());
            if (!Double.isFinite(predicted[output])) {
                throw new NumericalFailure("A predicted value is " + predicted[output] + ".");
            }
        }
        return new Linearization(predicted);
    }

    /** The model's only output, which is a head or a drawdown, as it would be at each vertex. */
    double[] atVertices(double[] field) {
        evaluate(field);
        double[] map = new double[equations.nodes.mesh().vertexCount()];
        Arrays.fill(map, outputs.offsets[0]);
        for (Recurrence recurrence : recurrences) {
            recurrence.addAtVertices(coefficients.scale(recurrence.pass()), map);
        }
        for (double value : map) {
            if (!Double.isFinite(value)) {
                throw new NumericalFailure("A predicted value is " + value + ".");
            }
        }
        return map;
    }

    private LinkMatrix matrixOf(Pass pass) {
        if (pass.leaks().isEmpty()) {
            return pass.matrix();
        }
        if (leaky == null) {
            leaky = LinkMatrix.zero(equations.links);
        }
        System.arraycopy(pass.matrix().diagonal(), 0, leaky.diagonal(), 0, diagonal.length);
        System.arraycopy(pass.matrix().offDiagonal(), 0, leaky.offDiagonal(), 0, equations.links.count());
        for (Leak leak : pass.leaks()) {
            leak.addTo(coefficients.values(pass)[leak.coefficient()], leaky);
        }
        return leaky;
    }

    private void requireInRange(double[] field) {
        int vertices = equations.nodes.mesh().vertexCount();
        int length = vertices + equations.influences.numbers.size();
        if (field.length != length) {
            throw new IllegalArgumentException("The field has " + field.length + " values, not " + length + ".");
        }
        for (int vertex = 0; vertex < vertices; vertex++) {
            double value = field[vertex];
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
                coefficients.clearDerivatives();
                for (Recurrence recurrence : recurrences) {
                    Pass pass = recurrence.pass();
                    recurrence.adjoint(coefficients.values(pass), weights[k], coefficients.derivatives(pass));
                }
                for (int output = 0; output < predicted.length; output++) {
                    outputs.ofCoefficients[output].addTo(weights[k][output], coefficients.derivatives());
                }
                coefficients.adjoint(results[k]);
                for (int output = 0; output < predicted.length; output++) {
                    outputs.ofField[output].addTo(weights[k][output], results[k]);
                }
            }
        }

        @Override
        public Optional<SecondOrder> adjointToSecondOrder(double[][] weights, double[][] results) {
            adjoint(weights, results);
            // The adjoint solutions of all steps would be too many to keep, so they are found again.
            return Optional.of((directions, result) -> {
                Arrays.fill(result, 0);
                for (int k = 0; k < directions.length; k++) {
                    addAdjointChange(weights[k], directions[k], result);
                }
            });
        }

        private void addAdjointChange(double[] weights, double[] direction, double[] result) {
            coefficients.tangent(direction);
            Coefficients.Slopes slopes = coefficients.new Slopes();
            Coefficients.Slopes changes = coefficients.new Slopes();
            for (Recurrence recurrence : recurrences) {
                Pass pass = recurrence.pass();
                recurrence.adjointAndChange(
                        coefficients.values(pass),
                        coefficients.derivatives(pass),
                        weights,
                        slopes.of(pass),
                        changes.of(pass));
            }
            for (int output = 0; output < predicted.length; output++) {
                outputs.ofCoefficients[output].addTo(weights[output], slopes.all());
            }
            coefficients.addAdjointChange(direction, slopes, changes, result);
        }

        @Override
        public void tangent(double[][] directions, double[][] results) {
            for (int k = 0; k < directions.length; k++) {
                double[] direction = directions[k];
                coefficients.tangent(direction);
                Arrays.setAll(
                        results[k],
                        output -> outputs.ofField[output].dot(direction)
                                + outputs.ofCoefficients[output].dot(coefficients.derivatives()));
                for (Recurrence recurrence : recurrences) {
                    Pass pass = recurrence.pass();
                    recurrence.tangent(coefficients.values(pass), coefficients.derivatives(pass), results[k]);
                }
            }
        }
    }
}
