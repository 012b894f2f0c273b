package io.infgmc.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.linalg.Dense;
import java.util.List;
import org.junit.jupiter.api.Test;

class WideningTest {
    private static final double[][] AXES = {{1, 0}, {0, 1}};
    private static final Geometry GEOMETRY = new Geometry(new double[] {99, 99}, AXES, AXES);

    /** Three fields on the diagonal, with this variance along it. */
    private static List<double[]> alongTheDiagonal(double variance) {
        double reach = Math.sqrt(variance / 2);
        return List.of(new double[] {5 - reach, 5 - reach}, new double[] {5, 5}, new double[] {5 + reach, 5 + reach});
    }

    @Test
    void aSpreadThatChanceExplainsChangesNothing() {
        assertThat(Widening.of(GEOMETRY, alongTheDiagonal(0.039))).isSameAs(GEOMETRY);
    }

    @Test
    void aRidgeGetsTheGeometricMeanAndItsWallsStay() {
        // 103 times K's variance, of which chance explains up to 4.
        Geometry widened = Widening.of(GEOMETRY, alongTheDiagonal(1.03));

        assertThat(widened.variance(0)).isCloseTo(0.01, within(1e-12));
        assertThat(widened.variance(1)).isCloseTo(0.1, within(1e-12));
        assertThat(Math.abs(Dense.dot(widened.basis()[1], new double[] {1, 1}))).isCloseTo(Math.sqrt(2), within(1e-12));
    }
}
