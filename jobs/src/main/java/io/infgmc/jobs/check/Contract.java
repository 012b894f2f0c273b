package io.infgmc.jobs.check;

import io.infgmc.error.BadInputException;
import io.infgmc.error.NumericalFailure;
import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import java.util.Arrays;
import java.util.function.BiConsumer;

/**
 * A solver that holds a model to its interface. A breach is a {@link BadInputException}, and a prediction that is not
 * finite is a {@link NumericalFailure}.
 */
public final class Contract implements Solver {
    private final ForwardModel model;
    private final Solver solver;

    private Contract(ForwardModel model) {
        this.model = model;
        this.solver = model.open();
    }

    public static Solver open(ForwardModel model) {
        return new Contract(model);
    }

    @Override
    public Evaluation evaluate(double[] field) {
        double[] lent = field.clone();
        Evaluation evaluation = solver.evaluate(lent);
        double[] predicted = evaluation.predicted();
        if (predicted.length != model.outputs()) {
            throw new BadInputException("The model predicts " + predicted.length + " values, but its outputs() is "
                    + model.outputs() + ". Make them agree.");
        }
        if (!Arrays.equals(lent, field)) {
            throw new BadInputException("The model changes the field that it is given. Make it work on a copy.");
        }
        if (!Arrays.stream(predicted).allMatch(Double::isFinite)) {
            throw new NumericalFailure("a prediction is not finite");
        }
        return new Checked(evaluation, predicted);
    }

    @Override
    public void anchor(double[] field) {
        solver.anchor(field);
    }

    @Override
    public void close() {
        solver.close();
    }

    private record Checked(Evaluation evaluation, double[] predicted) implements Evaluation {
        @Override
        public void adjoint(double[][] weights, double[][] results) {
            derive("adjoint", evaluation::adjoint, weights, results);
        }

        @Override
        public void tangent(double[][] directions, double[][] results) {
            derive("tangent", evaluation::tangent, directions, results);
        }

        /** The sampler reuses its arrays, so a model that counts on zeros in them must not pass. */
        private static void derive(
                String name, BiConsumer<double[][], double[][]> action, double[][] vectors, double[][] results) {
            Arrays.stream(results).forEach(result -> Arrays.fill(result, Double.NaN));
            try {
                action.accept(vectors, results);
            } catch (UnsupportedOperationException e) {
                throw new BadInputException(
                        "The model says that it has its " + name + ", but does not implement Evaluation." + name
                                + ". Implement it, or stop declaring it.",
                        e);
            }
            if (!Arrays.stream(results).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
                throw new BadInputException("The model's " + name + " is not finite. It must set every entry of every"
                        + " result, and not add to what the arrays hold.");
            }
        }
    }
}
