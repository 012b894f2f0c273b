package io.infgmc.prior;

import static io.infgmc.prior.PriorAssertions.assertCovariance;
import static io.infgmc.prior.PriorAssertions.closedForm;
import static io.infgmc.prior.PriorAssertions.unitSquare;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.error.BadInputException;
import io.infgmc.space.Points;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TurnedPriorTest {
    @Property(seed = "1", tries = 30)
    void distancesAreMeasuredAlongTheTurnedAxes(
            @ForAll @IntRange(min = -30, max = 30) int steps, @ForAll boolean onGrid) {
        SplittableRandom random = new SplittableRandom(steps);
        double[][] scattered = new double[3][];
        Arrays.setAll(scattered, axis -> random.doubles(20, 5.4e6, 5.4e6 + 1).toArray());
        Points points = onGrid ? unitSquare(6, 4) : Points.of(scattered);
        double[] lengths = Arrays.copyOf(new double[] {0.9, 0.2, 0.5}, points.axes());
        GaussianPrior prior =
                Priors.of(points, 0, 1, CorrelationFunction.matern(1.5, lengths).turned(15 * steps));
        assertCovariance(prior, (i, j) -> {
            double x = points.coordinate(i, 0) - points.coordinate(j, 0);
            double y = points.coordinate(i, 1) - points.coordinate(j, 1);
            double z = onGrid ? 0 : points.coordinate(i, 2) - points.coordinate(j, 2);
            double bearing = Math.atan2(y, x) - Math.toRadians(15 * steps);
            double level = Math.hypot(x, y) * Math.hypot(Math.cos(bearing) / 0.9, Math.sin(bearing) / 0.2);
            return closedForm(1.5).applyAsDouble(Math.hypot(level, z / 0.5));
        });
    }

    @Test
    void theLongAxisOfALargeGridPointsAnticlockwiseFromX() {
        GaussianPrior prior = Priors.of(
                unitSquare(101, 101),
                0,
                1,
                CorrelationFunction.exponential(1, 0.2).turned(45));
        double[] column = Operators.column(prior.open(), 101 * 101, 50 * 101 + 50);
        assertThat(column[60 * 101 + 60]).isCloseTo(Math.exp(-Math.sqrt(0.02)), within(0.01));
        assertThat(column[40 * 101 + 60]).isCloseTo(Math.exp(-Math.sqrt(0.02) / 0.2), within(0.01));
    }

    @Test
    void aQuarterTurnLeavesALargeGridExact() {
        CorrelationFunction function = CorrelationFunction.exponential(0.2, 0.1).turned(-90);
        assertThat(Priors.of(unitSquare(101, 101), 0, 1, function).approximation())
                .isEmpty();
    }

    @Test
    void aLineCannotBeTurned() {
        CorrelationFunction function = CorrelationFunction.exponential(1);
        assertThatThrownBy(() -> Priors.of(Points.of(new double[] {0, 1}), 0, 1, function.turned(30)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Remove the angle");
        assertThatThrownBy(() -> function.turned(Double.NaN)).isInstanceOf(BadInputException.class);
    }
}
