package io.infgmc.posterior;

import io.infgmc.problem.Parameterization;
import io.infgmc.problem.Problem;

/** The misfit as a function of the noise's unknown numbers alone, which needs no solve: the predictions stay. */
public final class NoiseConditional {
    private final Problem problem;
    private final Parameterization parameters;
    private final double[] predicted;
    private final double[] sampled;
    private final double[] numbers;

    public NoiseConditional(Problem problem, State state) {
        this.problem = problem;
        parameters = problem.parameterization();
        predicted = state.predicted();
        sampled = state.field().clone();
        numbers = parameters.numbers(sampled);
    }

    /** An entry of the sampled vector. */
    public double normal(int place) {
        return sampled[place];
    }

    /** Changes the normal of one of the noise's numbers, and returns that number. */
    public double set(int place, double normal) {
        sampled[place] = normal;
        numbers[place - parameters.nodes()] = parameters.priorAt(place).value(normal);
        return numbers[place - parameters.nodes()];
    }

    public double[] outputs() {
        return problem.outputs(predicted, numbers);
    }

    public double misfit() {
        return problem.misfit(outputs());
    }

    /** The state that a solve would now give, to the bit, without its gradient. */
    public State state() {
        return new State(sampled.clone(), misfit(), outputs(), new double[0]);
    }
}
