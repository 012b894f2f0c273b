package io.infgmc.prior;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.infgmc.prior.pattern.Pattern;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** What every pattern must satisfy. */
final class PatternChecks {
    private static final double STEP = 1e-6;

    private PatternChecks() {}

    static double[] normals(int count, Random random) {
        double[] result = new double[count];
        Arrays.setAll(result, k -> random.nextGaussian());
        return result;
    }

    static double[] unit(int count, int index) {
        double[] result = new double[count];
        result[index] = 1;
        return result;
    }

    /** Over the entries of the first. */
    static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(k -> a[k] * b[k]).sum();
    }

    static void derivativesAndInverse(Pattern.Shaper shaper, int count, double logLength, Random random) {
        double[] latent = normals(count, random);
        double[] direction = normals(count, random);
        double[] weights = normals(count, random);
        double change = 0.7;
        double[] ahead = moved(shaper, latent, direction, logLength + STEP * change, STEP);
        double[] behind = moved(shaper, latent, direction, logLength - STEP * change, -STEP);
        double[] difference = new double[count];
        Arrays.setAll(difference, k -> (ahead[k] - behind[k]) / (2 * STEP));

        Pattern.Shape shape = shaper.at(latent, logLength);
        double[] tangent = shape.tangent(direction, change);
        double[] adjoint = shape.adjoint(weights);
        assertArrayEquals(difference, tangent, 1e-5);
        assertEquals(count + 1, adjoint.length);
        assertEquals(dot(weights, tangent), dot(direction, adjoint) + change * adjoint[count], 1e-8);
        assertArrayEquals(latent, shaper.latentOf(shape.values(), logLength), 1e-7);
    }

    private static double[] moved(
            Pattern.Shaper shaper, double[] latent, double[] direction, double logLength, double step) {
        double[] moved = new double[latent.length];
        Arrays.setAll(moved, k -> latent[k] + step * direction[k]);
        return shaper.at(moved, logLength).values();
    }
}
