package io.infgmc.model.process;

import io.infgmc.error.BadInputException;
import io.infgmc.error.RunStoppedException;
import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import io.infgmc.secret.Secrets;
import org.jspecify.annotations.Nullable;

/** A model that is a Python class. Each solver starts an interpreter at its first solve, and keeps it until it is closed. */
public final class PythonModel implements ForwardModel {
    private static final long serialVersionUID = 1;

    private final PythonClass source;
    private final Supervision supervision;

    /** As {@link Interpreter#signature} has it. */
    private final double[] signature;

    private transient @Nullable History history;

    private PythonModel(PythonClass source, Supervision supervision, double[] signature) {
        this.source = source;
        this.supervision = supervision;
        this.signature = signature;
    }

    /**
     * Makes the class once, to learn its sizes and derivatives.
     *
     * @throws BadInputException if that fails
     */
    public static PythonModel of(PythonClass source, Supervision supervision) {
        Supervision once = new Supervision(supervision.timeout(), 0, false, supervision.scratch());
        try (Supervisor<Interpreter> trial = supervisor(source, once, new History(), null)) {
            return new PythonModel(source, supervision, trial.call(Interpreter::signature));
        } catch (RunStoppedException e) {
            throw Thread.currentThread().isInterrupted() ? e : new BadInputException(String.valueOf(e.getMessage()));
        }
    }

    private static Supervisor<Interpreter> supervisor(
            PythonClass source, Supervision supervision, History history, double @Nullable [] signature) {
        // An executor in another JVM must learn which values are secret before it words any error.
        Secrets.in(source.parameters()).remember();
        return new Supervisor<>(
                source.toString(),
                source.files(),
                supervision,
                history,
                workspace -> new Interpreter(source, supervision, workspace, signature));
    }

    @Override
    public int dimension() {
        return (int) signature[0];
    }

    @Override
    public int outputs() {
        return (int) signature[1];
    }

    @Override
    public boolean hasAdjoint() {
        return signature[2] != 0;
    }

    @Override
    public boolean hasTangent() {
        return signature[3] != 0;
    }

    @Override
    public long solverBytes() {
        return 2L * Double.BYTES * Math.max(dimension(), outputs());
    }

    @Override
    public synchronized Solver open() {
        if (history == null) {
            history = new History();
        }
        Supervisor<Interpreter> supervisor = supervisor(source, supervision, history, signature);
        return new Solver() {
            @Override
            public Evaluation evaluate(double[] field) {
                double[] own = field.clone();
                return new Solved(supervisor, own, supervisor.forward(own));
            }

            @Override
            public void close() {
                supervisor.close();
            }
        };
    }

    private record Solved(Supervisor<Interpreter> supervisor, double[] field, double[] predicted)
            implements Evaluation {
        @Override
        public void adjoint(double[][] weights, double[][] results) {
            differentiate(Interpreter.ADJOINT, weights, results);
        }

        @Override
        public void tangent(double[][] directions, double[][] results) {
            differentiate(Interpreter.TANGENT, directions, results);
        }

        private void differentiate(int kind, double[][] vectors, double[][] results) {
            for (int k = 0; k < vectors.length; k++) {
                double[] vector = vectors[k];
                Supervisor.requireFinite(vector, "A vector for the model");
                double[] result = supervisor.call(python -> python.derivative(kind, field, vector));
                Supervisor.requireFinite(result, "The model's derivative");
                System.arraycopy(result, 0, results[k], 0, result.length);
            }
        }
    }
}
