package io.infgmc.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.sun.management.ThreadMXBean;
import io.infgmc.linalg.Dense;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;

/** What must hold for any model with both derivatives. */
public final class ModelContract {
    private ModelContract() {}

    public static double[] normal(Random random, int length) {
        double[] values = new double[length];
        Arrays.setAll(values, k -> random.nextGaussian());
        return values;
    }

    private static double[][] normals(Random random, int count, int length) {
        double[][] vectors = new double[count][];
        Arrays.setAll(vectors, k -> normal(random, length));
        return vectors;
    }

    /** The adjoint is the tangent's transpose, and the tangent is the slope that fourth-order differences give. */
    public static void assertDerivatives(ForwardModel model, double[] field, int count, Random random) {
        double[][] directions = normals(random, count, model.dimension());
        double[][] weights = normals(random, count, model.outputs());
        // Results start as noise, since they must be overwritten.
        double[][] tangents = normals(random, count, model.outputs());
        double[][] adjoints = normals(random, count, model.dimension());
        try (Solver solver = model.open()) {
            Evaluation evaluation = solver.evaluate(field);
            evaluation.tangent(directions, tangents);
            evaluation.adjoint(weights, adjoints);
            for (int k = 0; k < count; k++) {
                double scale = norm(weights[k]) * norm(tangents[k]) + norm(adjoints[k]) * norm(directions[k]);
                assertEquals(
                        Dense.dot(weights[k], tangents[k]),
                        Dense.dot(adjoints[k], directions[k]),
                        1e-11 * scale + 1e-14);
            }
            // The truncation error is about step⁴ = 1e-9, and rounding adds the solver's error over the step.
            double step = 0.005;
            double[] slope = new double[model.outputs()];
            for (int multiple : new int[] {-2, -1, 1, 2}) {
                double[] moved = field.clone();
                Dense.addScaled(multiple * step, directions[count - 1], moved);
                double weight = (Math.abs(multiple) == 1 ? 8.0 * multiple : -0.5 * multiple) / (12 * step);
                Dense.addScaled(weight, solver.evaluate(moved).predicted(), slope);
            }
            assertArrayEquals(
                    slope, tangents[count - 1], 1e-7 * norm(slope) + 1e-9 * norm(evaluation.predicted()) + 1e-12);
        }
    }

    /** The second derivatives are the change of the adjoints that central differences give. */
    public static void assertSecondOrder(ForwardModel model, double[] input, int count, Random random) {
        double[][] directions = normals(random, count, model.dimension());
        for (double[] direction : directions) {
            for (int k = input.length - model.unknowns().size(); k < input.length; k++) {
                direction[k] *= input[k];
            }
        }
        // The last has no direction, and must be left out.
        double[][] weights = normals(random, count + 1, model.outputs());
        double[][] adjoints = normals(random, count + 1, model.dimension());
        double[][] plain = new double[count + 1][model.dimension()];
        double[] actual = normal(random, model.dimension());
        double[] expected = new double[model.dimension()];
        try (Solver solver = model.open()) {
            Evaluation evaluation = solver.evaluate(input);
            evaluation.adjointToSecondOrder(weights, adjoints).orElseThrow().gradient(directions, actual);
            evaluation.adjoint(weights, plain);
            assertArrayEquals(plain, adjoints);
            // The truncation error is about step² = 1e-8, and rounding adds the solver's error over the step.
            double step = 1e-4;
            for (int k = 0; k < count; k++) {
                for (int sign : new int[] {-1, 1}) {
                    double[] moved = input.clone();
                    Dense.addScaled(sign * step, directions[k], moved);
                    double[][] adjoint = new double[1][input.length];
                    solver.evaluate(moved).adjoint(new double[][] {weights[k]}, adjoint);
                    Dense.addScaled(sign / (2 * step), adjoint[0], expected);
                }
            }
        }
        for (int k = input.length - model.unknowns().size(); k < input.length; k++) {
            expected[k] *= input[k];
            actual[k] *= input[k];
        }
        assertArrayEquals(expected, actual, 1e-6 * norm(expected) + 1e-9);
    }

    /** Both derivatives by each unknown number alone match central differences, and the number moves some output. */
    public static void assertDerivativesByEachNumber(ForwardModel model, double[] input) {
        int outputs = model.outputs();
        double[][] units = new double[outputs][outputs];
        for (int output = 0; output < outputs; output++) {
            units[output][output] = 1;
        }
        double[][] rows = normals(new Random(0), outputs, input.length);
        try (Solver solver = model.open()) {
            solver.evaluate(input).adjoint(units, rows);
            for (int k = 0; k < model.unknowns().size(); k++) {
                int place = input.length - model.unknowns().size() + k;
                String key = model.unknowns().get(k).key();
                // The truncation error is about a relative step squared, 1e-8.
                double step = 1e-4 * Math.abs(input[place]);
                double[] slope = new double[outputs];
                for (int sign : new int[] {-1, 1}) {
                    double[] moved = input.clone();
                    moved[place] += sign * step;
                    Dense.addScaled(sign / (2 * step), solver.evaluate(moved).predicted(), slope);
                }
                assertThat(norm(slope)).as(key).isGreaterThan(1e-3);
                double[][] direction = new double[1][input.length];
                direction[0][place] = 1;
                double[][] tangent = new double[1][outputs];
                solver.evaluate(input).tangent(direction, tangent);
                assertArrayEquals(slope, tangent[0], 1e-6 * norm(slope), key);
                double[] column =
                        Arrays.stream(rows).mapToDouble(row -> row[place]).toArray();
                assertArrayEquals(tangent[0], column, 1e-10 * norm(slope), key);
            }
        }
    }

    /** A solver with a history and a fresh one of a deserialised model give the same bits. */
    public static void assertRepeatable(ForwardModel model, Solver used, double[] field)
            throws IOException, ClassNotFoundException {
        assertRepeatable(model, used, field, 2000 + 30L * model.outputs());
    }

    /** The same for a model that is sent with its mesh, and so may take this many bytes. */
    public static void assertRepeatable(ForwardModel model, Solver used, double[] field, long mostBytes)
            throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(model);
        }
        assertThat((long) bytes.size()).isLessThan(mostBytes);
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()));
                Solver fresh = ((ForwardModel) in.readObject()).open()) {
            assertArrayEquals(gradientOfHalfSquare(fresh, field), gradientOfHalfSquare(used, field));
        }
    }

    /** The estimate covers what a further solver allocates, and is not far above it. */
    public static void assertMemoryEstimate(ForwardModel model) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        model.open().close();
        long before = threads.getCurrentThreadAllocatedBytes();
        model.open().close();
        long allocated = threads.getCurrentThreadAllocatedBytes() - before;
        assertThat(model.solverBytes()).isBetween(allocated, 2 * allocated + 1_000_000);
    }

    private static double[] gradientOfHalfSquare(Solver solver, double[] field) {
        double[][] result = new double[1][field.length];
        Evaluation evaluation = solver.evaluate(field);
        evaluation.adjoint(new double[][] {evaluation.predicted()}, result);
        return result[0];
    }

    private static double norm(double[] vector) {
        return Math.sqrt(Dense.dot(vector, vector));
    }
}
