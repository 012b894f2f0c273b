package io.infgmc.model.elliptic;

import io.infgmc.error.NumericalFailure;
import io.infgmc.linalg.Dense;
import java.util.Arrays;
import java.util.List;

/** The loads and fixed heads of the unknown numbers at one field. One thread uses it at a time. */
final class UnknownLoads {
    private final List<UnknownNumber> numbers;
    private final List<Influence> influences;

    /** The place of the first number in the input. */
    private final int first;

    /** For a unit of each number. */
    private final double[][] loads;

    /** Zero between calls. */
    private final double[] lift;

    UnknownLoads(Discretization problem) {
        numbers = problem.numbers;
        influences = problem.influences;
        first = problem.fieldNodes;
        int heads = problem.load.length;
        loads = influences.stream()
                .map(influence -> influence.chunks().length == 0 ? influence.load() : new double[heads])
                .toArray(double[][]::new);
        lift = new double[loads.length == 0 ? 0 : heads];
    }

    /** How far each number of an input is above its reference. */
    double[] excesses(double[] input) {
        double[] excesses = numbersOf(input);
        for (int k = 0; k < excesses.length; k++) {
            if (!Double.isFinite(excesses[k])) {
                throw new NumericalFailure(numbers.get(k).unknown().key() + " is " + excesses[k] + ".");
            }
            excesses[k] -= influences.get(k).reference();
        }
        return excesses;
    }

    double[] numbersOf(double[] vector) {
        return Arrays.copyOfRange(vector, first, first + loads.length);
    }

    /** A fixed head loads its neighbours through K, so its load follows the field. */
    void follow(Stiffness stiffness) {
        for (int k = 0; k < loads.length; k++) {
            Influence influence = influences.get(k);
            if (influence.chunks().length > 0) {
                Arrays.fill(loads[k], 0);
                influence.lift().addTo(1, lift);
                stiffness.subtractProduct(influence.chunks(), lift, loads[k]);
                influence.lift().addTo(-1, lift);
            }
        }
    }

    void addLoads(double[] amounts, double[] load) {
        for (int k = 0; k < loads.length; k++) {
            Dense.addScaled(amounts[k], loads[k], load);
        }
    }

    /** The same without the loads of heads, which are no water of their own. */
    void addInflows(double[] amounts, double[] load) {
        for (int k = 0; k < loads.length; k++) {
            if (influences.get(k).chunks().length == 0) {
                Dense.addScaled(amounts[k], loads[k], load);
            }
        }
    }

    void addLifts(double[] amounts, double[] head) {
        for (int k = 0; k < loads.length; k++) {
            influences.get(k).lift().addTo(amounts[k], head);
        }
    }

    /** Adds the transpose of {@link #addLoads} to the numbers' places in a gradient. */
    void addLoadSlopes(double[] adjoint, double[] gradient) {
        for (int k = 0; k < loads.length; k++) {
            gradient[first + k] += Dense.dot(loads[k], adjoint);
        }
    }

    /** The same for {@link #addLifts}. */
    void addLiftSlopes(double[] byHead, double[] gradient) {
        for (int k = 0; k < loads.length; k++) {
            gradient[first + k] += influences.get(k).lift().dot(byHead);
        }
    }
}
