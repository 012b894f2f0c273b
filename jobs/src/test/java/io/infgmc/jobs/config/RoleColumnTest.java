package io.infgmc.jobs.config;

import static io.infgmc.jobs.cli.InProcess.infgmc;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.document.Reading;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoleColumnTest {
    private static final String EACH_ROLE = "name,role,value,sd\na,,1,0.5\nb,Forecast,,\nc,check,4,2\n";

    private Folder folder;

    @BeforeEach
    void writeProblem(@TempDir Path path) {
        folder = Folder.withLinearProblem(path);
        folder.write("a.conf", Folder.LINEAR.replace(", noise-sd = 0.5", ""));
    }

    private Setup load(String data, String... overrides) {
        folder.write("d.csv", data);
        return folder.load(overrides);
    }

    private static Observations data(Setup setup) {
        return setup.problem().observations().orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(strings = {",", "NA,NA", "nan,0", "-,-"})
    void aForecastNeedsNoValueOrSd(String cells) {
        Setup setup = load(EACH_ROLE.replace("Forecast,,", "Forecast," + cells));
        assertThat(setup.warnings()).isEmpty();
        assertThat(data(setup).roles()).containsExactly(Role.FIT, Role.FORECAST, Role.CHECK);
        assertThat(data(setup).value(1)).isNaN();
        assertThat(setup.problem().misfit(new double[] {2, 50, 60})).isEqualTo(2);
    }

    @Test
    void aCheckNeedsItsValueAndSomeRowMustBeFitted() {
        assertThatThrownBy(() -> load(EACH_ROLE.replace("check,4", "check,")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("4");
        assertThatThrownBy(() -> load(EACH_ROLE.replace("a,,", "a,check,"))).hasMessageContaining("no row to fit");
    }

    @ParameterizedTest
    @ValueSource(strings = {"chek", "checked", "forcast", "fitted", "fti"})
    void aSlipIsRefused(String word) {
        assertThatThrownBy(() -> load("role,value,sd\n,1,1\n" + word + ",2,1\n,4,1\n"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(word)
                .hasMessageContaining("rename the column");
    }

    @Test
    void aColumnOfOtherWordsIsIgnoredWithAWarning() {
        Setup own = load("role,value,sd\npumping,1,1\npit,2,1\nmonitoring,4,1\n");
        assertThat(data(own).roles()).containsOnly(Role.FIT);
        assertThat(own.warnings()).singleElement().asString().contains("ignored the column", "role");

        Setup mixed = load("role,value,sd\npumping,1,1\ncheck,2,1\nfit,4,1\n");
        assertThat(data(mixed).roles()).containsOnly(Role.FIT);
        assertThat(mixed.warnings()).anyMatch(warning -> warning.contains("every row is fitted"));

        String needsRoles = EACH_ROLE.replace("check", "pumping");
        assertThatThrownBy(() -> load(needsRoles)).hasMessageContaining("pumping");
    }

    @Test
    void aRunOfTheFirstReleaseGoesOnFittingEveryRow() {
        Map<String, byte[]> inputs = new HashMap<>(
                load("role,value,sd\nfit,1,1\ncheck,2,1\nforecast,4,1\n").inputs());
        assertThat(data(Setup.restore(inputs, List.of())).fittedCount()).isEqualTo(1);
        inputs.remove(Reading.STORED_NAME);
        Setup released = Setup.restore(inputs, List.of());
        assertThat(data(released).roles()).containsOnly(Role.FIT);
        assertThat(released.warnings()).anyMatch(warning -> warning.contains("ignored the column"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"4,1\n1,1\n", "4,0.2,1\n0.2,1,0.1\n1,0.1,1\n", ",c,a\nc,1,1\na,1,4\n"})
    void aCovarianceMatrixMayLeaveOutTheForecasts(String matrix) {
        folder.write("c.csv", matrix);
        Setup setup = load(
                "name,role,value\na,fit,0\nb,forecast,\nc,fit,0\n",
                "data.covariance=" + folder.path().resolve("c.csv"));
        // The inverse is [1, -1; -1, 4] / 3.
        assertThat(setup.problem().misfit(new double[] {1, 99, 2})).isCloseTo(13 / 6.0, within(1e-12));
    }

    @Test
    void checkPassesAndSimulateKeepsTheColumn() throws IOException {
        folder.write("d.csv", EACH_ROLE);
        Path conf = folder.path().resolve("a.conf");
        Path out = folder.path().resolve("new.csv");
        infgmc("check", conf).succeeded();
        infgmc("simulate", conf, "--out", out).succeeded();
        Observations simulated = data(load(Files.readString(out)));
        assertThat(simulated.roles()).containsExactly(Role.FIT, Role.FORECAST, Role.CHECK);
        assertThat(simulated.value(1)).isNaN();
        assertThat(simulated.value(2)).isFinite().isNotEqualTo(4);
    }
}
