package io.infgmc.driver.ensemble;

import io.infgmc.random.RandomStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * What stands in for a member at which the model fails: a mixture of three others with the weights 2/3, 2/3 and -1/3.
 * These add up to 1, and so do their squares, so the mixture has the ensemble's mean and covariance.
 */
record Replacements(long seed, int round, int members) implements Serializable {
    /** Some or all of a member's unknowns, before any replacement. */
    @FunctionalInterface
    interface Originals {
        double[] of(int member) throws IOException;
    }

    /** The member after so many failures in this round. */
    double[] member(int member, int failures, Originals originals) throws IOException {
        if (failures == 0) {
            return originals.of(member);
        }
        RandomGenerator random = RandomStream.RESAMPLING.of(seed, member, ((long) round << 32) + failures);
        int[] donors = IntStream.generate(() -> Math.floorMod(random.nextLong(), members))
                .filter(donor -> donor != member)
                .distinct()
                .limit(3)
                .toArray();
        double[] first = originals.of(donors[0]);
        double[] second = originals.of(donors[1]);
        double[] third = originals.of(donors[2]);
        double[] mixture = new double[first.length];
        Arrays.setAll(mixture, i -> third[i] + 2.0 / 3 * ((first[i] - third[i]) + (second[i] - third[i])));
        return mixture;
    }
}
