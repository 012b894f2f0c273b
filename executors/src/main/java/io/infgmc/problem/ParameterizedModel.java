package io.infgmc.problem;

import io.infgmc.error.BadInputException;
import io.infgmc.error.NumericalFailure;
import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.ForwardingModel;
import io.infgmc.model.Solver;
import io.infgmc.prior.FieldMap;
import io.infgmc.problem.noise.NoiseLevels;
import io.infgmc.unknown.Unknown;
import java.util.Arrays;
import java.util.List;

/**
 * A model as a function of the sampled vector. Its outputs are the predictions and then the {@link NoiseLevels}, so the
 * likelihood is a function of the outputs alone, and every kernel works as it does without unknown numbers.
 */
final class ParameterizedModel extends ForwardingModel {
    private static final long serialVersionUID = 1;

    private final Parameterization parameters;
    private final NoiseLevels levels;
    private final int inputs;
    private final int predictions;

    ParameterizedModel(ForwardModel model, Parameterization parameters, NoiseLevels levels) {
        super(model);
        this.parameters = parameters;
        this.levels = levels;
        inputs = model.dimension();
        predictions = model.outputs();
    }

    @Override
    protected ForwardModel around(ForwardModel other) {
        if (other.dimension() != inputs) {
            throw new BadInputException("The model's coarse() takes " + other.dimension() + " values, and not its "
                    + inputs + ". Give it the unknown numbers too, or set sampler.forces = exact.");
        }
        return new ParameterizedModel(other, parameters, levels);
    }

    @Override
    public int dimension() {
        return parameters.dimension();
    }

    @Override
    public int outputs() {
        return predictions + levels.count();
    }

    @Override
    public List<Unknown> unknowns() {
        return List.of();
    }

    @Override
    public long solverBytes() {
        return super.solverBytes() + parameters.field().bytes();
    }

    @Override
    protected Evaluation evaluate(Solver solver, double[] sampled) {
        return around(solver).evaluate(sampled);
    }

    @Override
    protected Solver around(Solver solver) {
        FieldMap map = parameters.field().open();
        return new Solver() {
            @Override
            public Evaluation evaluate(double[] sampled) {
                double[] argument = parameters.withNumbers(sampled);
                FieldMap.Field field = map.at(argument);
                return new At(sampled, argument, field, solver.evaluate(finiteInput(field, argument)));
            }

            @Override
            public void anchor(double[] sampled) {
                double[] argument = parameters.withNumbers(sampled);
                try {
                    solver.anchor(finiteInput(map.at(argument), argument));
                } catch (NumericalFailure e) {
                    // An anchor is only a hint.
                }
            }

            @Override
            public void close() {
                solver.close();
            }
        };
    }

    private double[] finiteInput(FieldMap.Field field, double[] argument) {
        double[] input = input(field.values(), argument);
        for (double value : input) {
            if (!Double.isFinite(value)) {
                throw new NumericalFailure("The model's input holds " + value + ".");
            }
        }
        return input;
    }

    /** A field, followed by the model's own entries of a vector that is laid out as the sampled one. */
    private double[] input(double[] field, double[] vector) {
        double[] input = Arrays.copyOf(field, inputs);
        System.arraycopy(vector, parameters.firstOfModel(), input, field.length, inputs - field.length);
        return input;
    }

    private double[] ofNoise(double[] vector) {
        return Arrays.copyOfRange(vector, parameters.firstOfNoise(), vector.length);
    }

    private final class At implements Evaluation {
        private final double[] sampled;
        private final double[] noiseNumbers;
        private final FieldMap.Field field;
        private final Evaluation evaluation;

        At(double[] sampled, double[] argument, FieldMap.Field field, Evaluation evaluation) {
            this.sampled = sampled;
            this.noiseNumbers = ofNoise(argument);
            this.field = field;
            this.evaluation = evaluation;
        }

        @Override
        public double[] predicted() {
            double[] predicted = evaluation.predicted();
            if (predicted.length != predictions) {
                throw new BadInputException("The model declares " + predictions + " outputs but returned "
                        + predicted.length + ". Make outputs() and predicted() agree.");
            }
            return levels.count() == 0 ? predicted : levels.appendedTo(predicted, noiseNumbers);
        }

        @Override
        public void adjoint(double[][] weights, double[][] results) {
            double[][] onPredictions = Arrays.stream(weights)
                    .map(all -> Arrays.copyOf(all, predictions))
                    .toArray(double[][]::new);
            double[][] onInputs = new double[weights.length][inputs];
            evaluation.adjoint(onPredictions, onInputs);
            int nodes = parameters.nodes();
            for (int k = 0; k < weights.length; k++) {
                double[] slopes = new double[sampled.length];
                field.adjoint(Arrays.copyOf(onInputs[k], nodes), slopes);
                System.arraycopy(onInputs[k], nodes, slopes, parameters.firstOfModel(), inputs - nodes);
                double[] onNoise = levels.adjoint(noiseNumbers, Arrays.copyOfRange(weights[k], predictions, outputs()));
                System.arraycopy(onNoise, 0, slopes, parameters.firstOfNoise(), onNoise.length);
                System.arraycopy(parameters.timesSlopes(sampled, slopes), 0, results[k], 0, slopes.length);
            }
        }

        @Override
        public void tangent(double[][] directions, double[][] results) {
            double[][] ofInputs = new double[directions.length][];
            for (int k = 0; k < directions.length; k++) {
                double[] change = parameters.timesSlopes(sampled, directions[k]);
                ofInputs[k] = input(field.tangent(change), change);
                double[] ofLevels = levels.tangent(noiseNumbers, ofNoise(change));
                System.arraycopy(ofLevels, 0, results[k], predictions, ofLevels.length);
            }
            double[][] ofPredictions = new double[directions.length][predictions];
            evaluation.tangent(ofInputs, ofPredictions);
            for (int k = 0; k < directions.length; k++) {
                System.arraycopy(ofPredictions[k], 0, results[k], 0, predictions);
            }
        }
    }
}
