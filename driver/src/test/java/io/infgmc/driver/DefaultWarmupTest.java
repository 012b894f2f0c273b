package io.infgmc.driver;

import static org.assertj.core.api.Assertions.assertThat;

import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.Settings;
import io.infgmc.model.elliptic.Boundary;
import io.infgmc.model.elliptic.EllipticModel;
import io.infgmc.prior.Priors;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.space.Points;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DefaultWarmupTest {
    private static final Problem LARGE = elliptic(35);

    private static Problem elliptic(int cells) {
        EllipticModel model = EllipticModel.of(cells, Boundary.ZERO, Points.of(new double[] {0.3}, new double[] {0.4}));
        return Problem.of(
                model,
                Priors.exponential(model.nodes().orElseThrow(), 0, 1, 0.1),
                Observations.of(new double[] {0}, 0.1));
    }

    @Test
    void from5000UnknownsItEndsOnceItHasSettled() {
        Settings settings = Settings.of(Map.of()).suitedTo(LARGE);

        assertThat(settings.isOpen(Key.WARMUP)).isTrue();
        assertThat(settings.warmup()).isEqualTo(120);
        assertThat(settings.count(Key.LIFTED_WARMUP)).isEqualTo(60);
        assertThat(settings.mostDraws()).isEqualTo(5000);
        assertThat(Settings.of(Map.of()).suitedTo(elliptic(34)).warmup()).isEqualTo(300);
    }

    @ParameterizedTest
    @CsvSource({"warmup,300", "chains,64", "kernel,refined-hmc", "subspace.lag,100", "warmup-attempts,1", "step,0.1"})
    void settingsThatBearOnItKeepItsUsualLength(String key, String value) {
        Settings settings = Settings.of(Map.of("sampler." + key, value)).suitedTo(LARGE);

        assertThat(settings.isOpen(Key.WARMUP)).isFalse();
        assertThat(settings.warmup()).isEqualTo(300);
    }
}
