package io.infgmc.model.diffusion;

import io.infgmc.error.NumericalFailure;
import io.infgmc.fem.BlockLoops;
import io.infgmc.fem.Conductances;
import io.infgmc.linalg.Dense;
import java.util.Arrays;
import java.util.List;

/**
 * All that the equations take from the input, with its derivatives. One thread uses it at a time.
 *
 * <p>The links' conductances come first. Each unknown number then has one coefficient: its excess over its reference, which
 * for a stage is multiplied by its river's unknown conductance. That of an unknown storage S is 1.
 *
 * <p>The tables hold a storage S₀. With σ = S₀ / S, a response is σ times that of S₀ h' + σ (K + leakage) h = b. So the passes
 * in time see every coefficient times σ. What else must scale with it is a term of the storage's coefficient.
 */
final class Coefficients {
    private final Conductances network;
    private final Influences influences;
    private final List<UnknownNumber> numbers;
    private final int vertices;
    private final int links;
    private final double[] excesses;
    private final double[] values;

    /** Changes of the values in a tangent, and slopes by them in an adjoint. */
    private final double[] derivatives;

    // The same arrays again, unless the storage is unknown.
    private final double[] valuesInTime;
    private final double[] derivativesInTime;

    private double storage;
    private double sigma;

    Coefficients(Equations equations, BlockLoops loops) {
        network = new Conductances(equations.stiffness, loops);
        influences = equations.influences;
        numbers = influences.numbers;
        vertices = equations.nodes.mesh().vertexCount();
        links = equations.links.count();
        excesses = new double[numbers.size()];
        values = new double[links + numbers.size()];
        derivatives = new double[values.length];
        valuesInTime = influences.hasStorage() ? new double[values.length] : values;
        derivativesInTime = influences.hasStorage() ? new double[values.length] : derivatives;
    }

    double[] values() {
        return values;
    }

    double[] values(Pass pass) {
        return pass.isSteady() ? values : valuesInTime;
    }

    /** What a pass's solutions must be multiplied by to be heads. */
    double scale(Pass pass) {
        return pass.isSteady() || !influences.hasStorage() ? 1 : sigma;
    }

    double[] derivatives() {
        return derivatives;
    }

    double[] derivatives(Pass pass) {
        return pass.isSteady() ? derivatives : derivativesInTime;
    }

    void evaluate(double[] input) {
        Arrays.setAll(excesses, k -> checked(numbers.get(k), input[vertices + k]));
        network.evaluate(input, values);
        for (int k = 0; k < excesses.length; k++) {
            int factor = influences.factorOf(k);
            values[links + k] = factor < 0 ? excesses[k] : excesses[k] * excesses[factor];
        }
        if (influences.hasStorage()) {
            storage = input[vertices + influences.storage];
            sigma = numbers.get(influences.storage).reference() / storage;
            if (!(sigma > 0 && Double.isFinite(sigma))) {
                throw new NumericalFailure("The storage is " + storage + ", which is out of range.");
            }
            values[links + influences.storage] = 1;
            for (int k = 0; k < values.length; k++) {
                valuesInTime[k] = sigma * values[k];
            }
        }
    }

    private static double checked(UnknownNumber number, double value) {
        if (!Double.isFinite(value) || (number.role().isPositive() && value <= 0)) {
            throw new NumericalFailure(number.unknown().key() + " is " + value + ", which is out of range.");
        }
        return value - number.reference();
    }

    /** Sets the derivatives to the changes in a direction of the input. */
    void tangent(double[] direction) {
        network.tangent(direction, derivatives);
        for (int k = 0; k < excesses.length; k++) {
            int factor = influences.factorOf(k);
            derivatives[links + k] = factor < 0
                    ? direction[vertices + k]
                    : direction[vertices + k] * excesses[factor] + excesses[k] * direction[vertices + factor];
        }
        if (influences.hasStorage()) {
            derivatives[links + influences.storage] = 0;
            double growth = direction[vertices + influences.storage] / storage;
            for (int k = 0; k < values.length; k++) {
                derivativesInTime[k] = sigma * derivatives[k] - growth * valuesInTime[k];
            }
        }
    }

    void clearDerivatives() {
        Arrays.fill(derivatives, 0);
        if (influences.hasStorage()) {
            Arrays.fill(derivativesInTime, 0);
        }
    }

    /** Overwrites the gradient by the input, from the slopes that the derivatives hold. */
    void adjoint(double[] gradient) {
        Arrays.fill(gradient, 0);
        if (influences.hasStorage()) {
            Dense.addScaled(sigma, derivativesInTime, derivatives);
            derivatives[links + influences.storage] = -Dense.dot(valuesInTime, derivativesInTime) / storage;
        }
        addAdjoint(derivatives, gradient);
    }

    private void addAdjoint(double[] slopes, double[] gradient) {
        network.addAdjoint(slopes, gradient);
        for (int k = 0; k < excesses.length; k++) {
            int factor = influences.factorOf(k);
            double slope = slopes[links + k];
            if (factor < 0) {
                gradient[vertices + k] += slope;
            } else {
                gradient[vertices + k] += slope * excesses[factor];
                gradient[vertices + factor] += slope * excesses[k];
            }
        }
    }

    /** Slopes by the values, beside the changes that the derivatives hold. */
    final class Slopes {
        private final double[] steady = new double[values.length];
        private final double[] inTime = influences.hasStorage() ? new double[values.length] : steady;

        double[] all() {
            return steady;
        }

        double[] of(Pass pass) {
            return pass.isSteady() ? steady : inTime;
        }
    }

    /** Adds the change of {@link #adjoint} in the direction of the last {@link #tangent}. It overwrites both slopes. */
    void addAdjointChange(double[] direction, Slopes slopes, Slopes changes, double[] gradient) {
        if (influences.hasStorage()) {
            double growth = direction[vertices + influences.storage] / storage;
            Dense.addScaled(sigma, slopes.inTime, slopes.steady);
            Dense.addScaled(sigma, changes.inTime, changes.steady);
            Dense.addScaled(-growth * sigma, slopes.inTime, changes.steady);
            changes.steady[links + influences.storage] = (growth * Dense.dot(valuesInTime, slopes.inTime)
                            - Dense.dot(derivativesInTime, slopes.inTime)
                            - Dense.dot(valuesInTime, changes.inTime))
                    / storage;
        }
        addAdjoint(changes.steady, gradient);
        network.addAdjointChange(slopes.steady, direction, gradient);
        for (int k = 0; k < excesses.length; k++) {
            int factor = influences.factorOf(k);
            if (factor >= 0) {
                gradient[vertices + k] += slopes.steady[links + k] * direction[vertices + factor];
                gradient[vertices + factor] += slopes.steady[links + k] * direction[vertices + k];
            }
        }
    }
}
