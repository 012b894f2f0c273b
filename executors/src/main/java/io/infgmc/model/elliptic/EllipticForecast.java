package io.infgmc.model.elliptic;

import io.infgmc.error.NumericalFailure;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.Solver;
import io.infgmc.model.elliptic.Question.Quantity;
import io.infgmc.space.Points;
import io.infgmc.unknown.Unknown;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What an elliptic model's solution holds beyond heads at sensors. It has no derivatives.
 *
 * @param wells those of the model's sources that a drawdown leaves out
 * @param mapped the head or the drawdown, if that is wanted at every node in place of any questions
 */
record EllipticForecast(
        EllipticModel model,
        List<Source> wells,
        List<Question> questions,
        @Nullable Quantity mapped) implements ForwardModel {
    @Override
    public int dimension() {
        return model.dimension();
    }

    @Override
    public List<Unknown> unknowns() {
        return model.unknowns();
    }

    @Override
    public int outputs() {
        return mapped == null ? questions.size() : model.mesh().nodeCount();
    }

    @Override
    public Optional<Points> nodes() {
        return model.nodes();
    }

    @Override
    public long solverBytes() {
        return model.solverBytes() + 4L * Double.BYTES * dimension() + 200L * questions.size();
    }

    @Override
    public Solver open() {
        Solution solution = new Solution(model.mesh(), model.discretization(), wells);
        UnaryOperator<double[]> read = mapped == null
                ? answers(solution)
                : input -> mapped == Quantity.HEAD ? solution.heads() : solution.drawdowns();
        return input -> {
            solution.solve(input);
            double[] predicted = read.apply(input);
            for (double value : predicted) {
                if (!Double.isFinite(value)) {
                    throw new NumericalFailure("A predicted value is " + value + ".");
                }
            }
            return () -> predicted;
        };
    }

    private UnaryOperator<double[]> answers(Solution solution) {
        Stencil[] places = questions.stream()
                .map(question -> question.side() == null ? model.mesh().at(question.x(), question.y()) : null)
                .toArray(Stencil[]::new);
        boolean hasDrawdowns = asks(Quantity.DRAWDOWN);
        boolean hasFlows = asks(Quantity.FLOW);
        return input -> {
            double[] heads = solution.heads();
            double[] drawdowns = hasDrawdowns ? solution.drawdowns() : new double[0];
            Map<Side, Double> flows = hasFlows ? solution.flows(input) : Map.of();
            double[] answers = new double[places.length];
            Arrays.setAll(answers, k -> switch (questions.get(k).quantity()) {
                case HEAD -> places[k].dot(heads);
                case DRAWDOWN -> places[k].dot(drawdowns);
                case FIELD -> places[k].dot(input);
                case FLOW -> flows.getOrDefault(questions.get(k).side(), Double.NaN);
            });
            return answers;
        };
    }

    private boolean asks(Quantity quantity) {
        return questions.stream().anyMatch(question -> question.quantity() == quantity);
    }
}
