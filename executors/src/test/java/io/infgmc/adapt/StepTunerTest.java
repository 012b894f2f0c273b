package io.infgmc.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.infgmc.kernel.Steps;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StepTunerTest {
    @Test
    void theStepStaysPositiveAndAtMostAQuarterTurn() {
        StepTuner accepted = StepTuner.at(0.1);
        StepTuner refused = accepted;
        for (int i = 0; i < 10_000; i++) {
            accepted = accepted.updated(1, 0.8);
            refused = refused.updated(0, 0.8);
        }
        assertThat(accepted.step()).isCloseTo(4, within(1e-9));
        assertThat(refused.step()).isPositive().isLessThan(1e-12);
        assertThat(StepTuner.corrected(4, 1, 0.8)).isCloseTo(4, within(1e-9));
        assertThat(StepTuner.corrected(1, 0, 0.8)).isPositive().isLessThan(1);
    }

    /** The rate 1/(1 + 100 h) is 0.6 at h = 1/150. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 0.01, 4})
    void aPopulationsCorrectionsConverge(double firstStep) {
        double step = firstStep;
        for (int i = 0; i < 20; i++) {
            step = StepTuner.corrected(step, 1 / (1 + 100 * step), 0.6);
        }
        assertThat(step).isCloseTo(1.0 / 150, withinPercentage(1));
    }

    /** Rejections that grow as the fourth power of the angle, as of leapfrog steps near their limit. */
    @Test
    void gentleCorrectionsSettleWhereFullOnesSwing() {
        double gentle = Steps.ofAngle(0.6);
        double full = gentle;
        for (int i = 0; i < 20; i++) {
            gentle = StepTuner.correctedGently(gentle, Math.pow(0.8, Math.pow(Steps.angleOf(gentle) / 0.5, 4)), 0.8);
            full = StepTuner.corrected(full, Math.pow(0.8, Math.pow(Steps.angleOf(full) / 0.5, 4)), 0.8);
        }
        assertThat(Steps.angleOf(gentle)).isCloseTo(0.5, within(1e-9));
        assertThat(Steps.angleOf(full)).isCloseTo(0.6, within(1e-6));
    }
}
