package io.infgmc.problem;

import io.infgmc.error.BadInputException;
import io.infgmc.error.NumericalFailure;
import io.infgmc.linalg.Dense;
import io.infgmc.model.Evaluation;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.ForwardingModel;
import io.infgmc.model.SecondOrder;
import io.infgmc.model.Solver;
import io.infgmc.prior.FieldMap;
import io.infgmc.problem.noise.NoiseLevels;
import io.infgmc.unknown.Unknown;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A model as a function of the sampled vector. Its outputs are the predictions and then the {@link NoiseLevels}, so the
 * likelihood is a function of the outputs alone, and every kernel works as it does without unknown numbers.
 */
final class ParameterizedModel extends ForwardingModel {
    private static final long serialVersionUID = 1;

    /** In standard normals, or in the field where that is sampled itself. */
    private static final double CURVATURE_STEP = 1e-4;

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
                return new At(map, solver, sampled);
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

    /** The derivatives, at one sampled vector, of all that comes before the model and beside it. */
    private final class Chain {
        private final double[] sampled;
        private final double[] argument;
        private final double[] noiseNumbers;
        private final FieldMap.Field field;

        Chain(FieldMap map, double[] sampled) {
            this.sampled = sampled;
            argument = parameters.withNumbers(sampled);
            noiseNumbers = ofNoise(argument);
            field = map.at(argument);
        }

        /** The gradient by the sampled vector, from the slopes by the model's input and by the noise levels. */
        double[] adjoint(double[] onInput, double[] onLevels) {
            int nodes = parameters.nodes();
            double[] slopes = new double[sampled.length];
            field.adjoint(Arrays.copyOf(onInput, nodes), slopes);
            System.arraycopy(onInput, nodes, slopes, parameters.firstOfModel(), inputs - nodes);
            double[] onNoise = levels.adjoint(noiseNumbers, onLevels);
            System.arraycopy(onNoise, 0, slopes, parameters.firstOfNoise(), onNoise.length);
            return parameters.timesSlopes(sampled, slopes);
        }

        /** The change of the model's input. */
        double[] tangent(double[] direction) {
            double[] change = parameters.timesSlopes(sampled, direction);
            return input(field.tangent(change), change);
        }

        double[] changeOfLevels(double[] direction) {
            return levels.tangent(noiseNumbers, ofNoise(parameters.timesSlopes(sampled, direction)));
        }
    }

    private final class At implements Evaluation {
        private final FieldMap map;
        private final Evaluation evaluation;
        private Chain chain;

        At(FieldMap map, Solver solver, double[] sampled) {
            this.map = map;
            chain = new Chain(map, sampled);
            evaluation = solver.evaluate(finiteInput(chain.field, chain.argument));
        }

        @Override
        public double[] predicted() {
            double[] predicted = evaluation.predicted();
            if (predicted.length != predictions) {
                throw new BadInputException("The model declares " + predictions + " outputs but returned "
                        + predicted.length + ". Make outputs() and predicted() agree.");
            }
            return levels.count() == 0 ? predicted : levels.appendedTo(predicted, chain.noiseNumbers);
        }

        @Override
        public void adjoint(double[][] weights, double[][] results) {
            double[][] onInputs = new double[weights.length][inputs];
            evaluation.adjoint(onPredictions(weights), onInputs);
            pullBack(weights, onInputs, results);
        }

        private double[][] onPredictions(double[][] weights) {
            return Arrays.stream(weights)
                    .map(all -> Arrays.copyOf(all, predictions))
                    .toArray(double[][]::new);
        }

        private double[] onLevels(double[] weights) {
            return Arrays.copyOfRange(weights, predictions, outputs());
        }

        private void pullBack(double[][] weights, double[][] onInputs, double[][] results) {
            for (int k = 0; k < weights.length; k++) {
                double[] gradient = chain.adjoint(onInputs[k], onLevels(weights[k]));
                System.arraycopy(gradient, 0, results[k], 0, gradient.length);
            }
        }

        @Override
        public Optional<SecondOrder> adjointToSecondOrder(double[][] weights, double[][] results) {
            double[][] onInputs = new double[weights.length][inputs];
            Optional<SecondOrder> ofModel = evaluation.adjointToSecondOrder(onPredictions(weights), onInputs);
            pullBack(weights, onInputs, results);
            return ofModel.map(second -> (directions, result) -> {
                double[] onInput = new double[inputs];
                second.gradient(Arrays.stream(directions).map(chain::tangent).toArray(double[][]::new), onInput);
                System.arraycopy(chain.adjoint(onInput, new double[levels.count()]), 0, result, 0, result.length);
                addOwnCurvature(weights, onInputs, directions, result);
            });
        }

        /** By central differences, which take no solve. The map has one workspace, so it is put back afterwards. */
        private void addOwnCurvature(double[][] weights, double[][] onInputs, double[][] directions, double[] result) {
            double[] sampled = chain.sampled;
            try {
                for (int k = 0; k < directions.length; k++) {
                    double largest =
                            Arrays.stream(directions[k]).map(Math::abs).max().orElseThrow();
                    for (int sign = -1; largest > 0 && sign <= 1; sign += 2) {
                        double step = sign * CURVATURE_STEP / largest;
                        double[] moved = sampled.clone();
                        Dense.addScaled(step, directions[k], moved);
                        Dense.addScaled(
                                0.5 / step, new Chain(map, moved).adjoint(onInputs[k], onLevels(weights[k])), result);
                    }
                }
            } finally {
                chain = new Chain(map, sampled);
            }
        }

        @Override
        public void tangent(double[][] directions, double[][] results) {
            double[][] ofPredictions = new double[directions.length][predictions];
            evaluation.tangent(Arrays.stream(directions).map(chain::tangent).toArray(double[][]::new), ofPredictions);
            for (int k = 0; k < directions.length; k++) {
                double[] ofLevels = chain.changeOfLevels(directions[k]);
                System.arraycopy(ofPredictions[k], 0, results[k], 0, predictions);
                System.arraycopy(ofLevels, 0, results[k], predictions, ofLevels.length);
            }
        }
    }
}
