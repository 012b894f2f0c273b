package io.infgmc.jobs.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infgmc.driver.Job;
import io.infgmc.driver.Run;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.error.BadInputException;
import io.infgmc.jobs.gis.Crs;
import io.infgmc.store.fs.Folder;
import io.infgmc.testing.Requirements;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputLabelsTest {
    private static final Optional<Crs> UTM = Optional.of(new Crs(25832, "ETRS89 / UTM zone 32N", false));

    private static Setup load(String... overrides) {
        return Setup.load(Requirements.root().resolve("conf/linear.conf"), List.of(overrides));
    }

    @Test
    void aCodeMayHaveItsPrefix() {
        assertThat(load().labels()).isEqualTo(OutputLabels.NONE);
        assertThat(load("output.crs=25832").labels().crs()).isEqualTo(UTM);
        assertThat(load("output.crs=\"EPSG:25832\"").labels().crs()).isEqualTo(UTM);
        assertThat(load("output.crs=epsg:4326").labels().crs()).contains(new Crs(4326, "WGS 84", true));
    }

    @ParameterizedTest
    @CsvSource({"UTM32, is no EPSG code", "25899, Check the code", "4978, three axes", "7415, three axes"})
    void refusesWhatIsNoSystemOfAMap(String code, String message) {
        assertThatThrownBy(() -> load("output.crs=" + code))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("output.crs", message);
    }

    @Test
    void aRunKeepsEachChangeOfItsLabels(@TempDir Path path) {
        Folder folder = Folder.of(path.resolve("run").toString());
        Setup setup = load("output.name=ln T", "output.units=m");
        Run.create(folder, new Job(setup.problem(), setup.settings(), setup.start(), setup.inputs(), setup.resolved()))
                .close();
        assertThat(OutputLabels.of(RunFolder.open(folder))).isEqualTo(setup.labels());

        for (String change : List.of("output.name=\"${T} \\\"ø\\\"\"", "output.crs=25832", "output.units=null")) {
            Setup.restore(setup.inputs(), List.of(change))
                    .labels()
                    .appliedTo(Run.reopen(folder, setup.problem(), Map.of()), change::startsWith)
                    .close();
        }
        assertThat(OutputLabels.of(RunFolder.open(folder)))
                .isEqualTo(new OutputLabels(Optional.of("${T} \"ø\""), Optional.empty(), UTM));
    }
}
