package io.infgmc.fem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuadratureTest {
    private static double factorial(int n) {
        return n <= 1 ? 1 : n * factorial(n - 1);
    }

    /** The mean of Π λₖ^aₖ over a simplex is d! Π aₖ! / (d + Σ aₖ)!. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void integratesEveryMonomialUpToDegreeFour(int dimension) {
        Quadrature rule = Quadrature.on(dimension);
        for (int code = 0; code < Math.pow(5, dimension + 1); code++) {
            int digits = code;
            int[] powers = IntStream.rangeClosed(0, dimension)
                    .map(k -> digits / (int) Math.pow(5, k) % 5)
                    .toArray();
            int degree = Arrays.stream(powers).sum();
            if (degree > 4) {
                continue;
            }
            double exact = factorial(dimension) / factorial(dimension + degree);
            double[] terms = rule.weights().clone();
            for (int k = 0; k <= dimension; k++) {
                exact *= factorial(powers[k]);
                for (int q = 0; q < terms.length; q++) {
                    terms[q] *= Math.pow(rule.points()[q][k], powers[k]);
                }
            }
            assertThat(Arrays.stream(terms).sum()).isCloseTo(exact, within(1e-15));
        }
    }
}
