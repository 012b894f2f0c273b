package io.infgmc.driver.ensemble;

import io.infgmc.linalg.Dense;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;

/**
 * One Kalman update with perturbed data, as weights among the members, so that it applies to any block of unknowns.
 *
 * <p>Each member moves by the gain of all the others. A gain that was fitted to the member itself takes its chance
 * correlations for information, and a small ensemble then collapses. The gain is a ridge regression of the unknowns on the
 * residuals, so leaving a member out has a closed form: it adds a multiple of that member's own regression error.
 *
 * <p>Checkpoints store it, so the names of its components are part of the format.
 *
 * @param directions as [direction][member]; they turn the centred members into one pattern for each direction
 * @param weights as [member][direction]: how much of each pattern a member gains
 * @param losses how much of its own distance from the mean each member loses
 */
record Update(double[][] directions, double[][] weights, double[] losses) implements Serializable {
    /** It moves nothing. */
    static final Update NONE = new Update(new double[0][], new double[0][], new double[0]);

    /** One update shrinks no variance by more than this, since rounding would swamp what is left. */
    private static final double MOST_INFORMATION = 1e10;

    private static final double LEAST_FREEDOM = 1e-12;

    /**
     * The update that takes in a share of the data's precision.
     *
     * @param random each member's stream
     */
    static Update of(Residuals residuals, double share, IntFunction<RandomGenerator> random) {
        double[][] normals = new double[residuals.members()][residuals.eigenvalues().length];
        for (int member = 0; member < normals.length; member++) {
            RandomGenerator stream = random.apply(member);
            Arrays.setAll(normals[member], k -> stream.nextGaussian());
        }
        return of(residuals, share, normals);
    }

    /** The same with standard normals as [member][direction], which it centres in place. */
    static Update of(Residuals residuals, double share, double[][] noise) {
        int members = residuals.members();
        double[] values = residuals.eigenvalues();
        double[][] directions = residuals.directions();
        double variance = Math.max(1 / share, Arrays.stream(values).max().orElse(0) / (members - 1) / MOST_INFORMATION);
        double[] totals = Arrays.stream(values)
                .map(value -> value + (members - 1) * variance)
                .toArray();
        centre(noise);
        double[][] weights = new double[members][values.length];
        double[] losses = new double[members];
        for (int member = 0; member < members; member++) {
            double ownPull = 0;
            double leverage = 1.0 / members;
            for (int k = 0; k < values.length; k++) {
                double perturbation = Math.sqrt(variance * values[k]) * noise[member][k];
                weights[member][k] = (perturbation - residuals.along(k, member)) / totals[k];
                ownPull += directions[k][member] * weights[member][k];
                leverage += directions[k][member] * directions[k][member] * values[k] / totals[k];
            }
            losses[member] = ownPull / Math.max(LEAST_FREEDOM, 1 - leverage);
            for (int k = 0; k < values.length; k++) {
                weights[member][k] += losses[member] * directions[k][member] * values[k] / totals[k];
            }
        }
        return new Update(directions, weights, losses);
    }

    /** With a mean of zero over the members, they add no error to the ensemble's. */
    private static void centre(double[][] normals) {
        double[] mean = new double[normals[0].length];
        for (double[] member : normals) {
            Dense.addScaled(1.0 / normals.length, member, mean);
        }
        for (double[] member : normals) {
            Dense.addScaled(-1, mean, member);
        }
    }

    /** Some unknowns of every member after the update, from those before it, as [member][unknown]. */
    double[][] apply(double[][] members) {
        if (directions.length == 0) {
            return members;
        }
        // Differences from one member keep an unknown that the prior fixes exactly where it is.
        double[][] centred = Arrays.stream(members).map(double[]::clone).toArray(double[][]::new);
        double[] mean = new double[members[0].length];
        for (double[] member : centred) {
            Dense.addScaled(-1, members[0], member);
            Dense.addScaled(1.0 / members.length, member, mean);
        }
        for (double[] member : centred) {
            Dense.addScaled(-1, mean, member);
        }
        double[][] moved = Dense.multiply(Dense.multiply(centred, directions), weights);
        for (int member = 0; member < members.length; member++) {
            Dense.addScaled(-losses[member], centred[member], moved[member]);
            Dense.addScaled(1, members[member], moved[member]);
        }
        return moved;
    }
}
