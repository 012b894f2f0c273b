package io.infgmc.tracking;

import java.io.Serializable;

/**
 * A head, flux, conductance or recharge: known values, or one unknown number.
 *
 * @param known one for everywhere, or one for each place that its owner names. It is 0 for an unknown number
 * @param number the index among the site's unknown numbers, or -1
 */
public record Amount(double[] known, int number) implements Serializable {
    public static final Amount ZERO = of(0);

    public static Amount of(double... known) {
        return new Amount(known.clone(), -1);
    }

    public static Amount unknown(int number) {
        return new Amount(new double[1], number);
    }

    /** The mean of the known values at some places, with weights that sum to 1. That of equal values is exact. */
    double mean(int[] places, double[] weights) {
        if (known.length == 1) {
            return known[0];
        }
        double first = known[places[0]];
        double excess = 0;
        for (int k = 1; k < weights.length; k++) {
            excess += weights[k] * (known[places[k]] - first);
        }
        return first + excess;
    }

    /** What must be added to the known part, given the unknown numbers. */
    double unknownPart(double[] numbers) {
        return number < 0 ? 0 : numbers[number];
    }
}
