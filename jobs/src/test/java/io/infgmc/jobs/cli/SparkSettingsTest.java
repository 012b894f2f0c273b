package io.infgmc.jobs.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infgmc.error.BadInputException;
import io.infgmc.linalg.Vectorization;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.InaccessibleObjectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

class SparkSettingsTest {
    private static Properties submitted(String master) {
        var system = new Properties();
        system.setProperty("spark.master", master);
        system.setProperty("spark.submit.deployMode", "client");
        return system;
    }

    @Test
    void theDefaultIsAllCoresOnLoopbackWithRetries() {
        assertThat(SparkSettings.of(null, Map.of(), new Properties()).properties())
                .containsEntry("spark.master", "local[" + Runtime.getRuntime().availableProcessors() + ",4]")
                .containsEntry("spark.driver.host", "127.0.0.1")
                .containsEntry("spark.ui.enabled", "false");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ' ',
            value = {"local local[1,4]", "local[3] local[3,4]", "local[3,1] local[3,1]"})
    void localMastersRetryUnlessTheySayOtherwise(String given, String used) {
        assertThat(SparkSettings.of(given, Map.of(), new Properties()).master().url())
                .isEqualTo(used);
    }

    @ParameterizedTest
    @ValueSource(strings = {"local[0]", "local[2", "yarn", "spark://localhost", ""})
    void theEmbeddedSparkRefusesOtherMasters(String url) {
        assertThatThrownBy(() -> SparkSettings.of(url, Map.of(), new Properties()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("local[N] or spark://HOST:PORT");
    }

    @Test
    void whatSparkSubmitSetIsKept() {
        Properties system = submitted("yarn");
        system.setProperty("spark.executor.extraJavaOptions", "-Xss4m");
        system.setProperty("spark.ui.showConsoleProgress", "true");
        assertThat(SparkSettings.of(null, Map.of(), system).properties())
                .containsEntry("spark.master", "yarn")
                .containsEntry("spark.ui.showConsoleProgress", "true")
                .containsEntry(
                        "spark.executor.extraJavaOptions",
                        "-XX:PerMethodTrapLimit=100000 --add-modules=jdk.incubator.vector -Xss4m")
                .doesNotContainKeys("spark.driver.host", "spark.ui.enabled");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bin/infgmc", "conf/spark.properties", "docs/java-api.md"})
    void everyWayToStartAJvmHasTheVectorOptions(String file) {
        assertThat(Path.of("..", file)).content(UTF_8).contains(Vectorization.JVM_OPTIONS);
    }

    @Test
    void aDriverWithoutTheOpenedPackagesIsToldWhereTheyAre() {
        StringWriter err = new StringWriter();
        var failure = new IllegalArgumentException(new InaccessibleObjectException("java.nio is closed"));

        int status = Failures.ofCommand(failure, new CommandLine(CommandSpec.create()).setErr(new PrintWriter(err)));

        assertThat(status).isEqualTo(2);
        assertThat(err.toString())
                .contains("java.nio is closed", "conf/spark.properties")
                .doesNotContain("\tat ");
    }

    @Test
    void twoMastersMustAgree() {
        assertThat(SparkSettings.of("local[1]", Map.of(), submitted("local[*]"))
                        .master()
                        .localThreads())
                .hasValue(1);
        assertThatThrownBy(() -> SparkSettings.of("local[1]", Map.of(), submitted("yarn")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("contradicts");
    }

    @Test
    void aSettingGivenAsASparkPropertyIsRefused() {
        assertThatThrownBy(() -> SparkSettings.of(null, Map.of("sampler.draws", "5"), new Properties()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("--set");
    }

    @Test
    void aMasterThatHasStoppedIsNoticed() throws Exception {
        Master master;
        try (var server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            master = Master.parse("spark://127.0.0.1:" + server.getLocalPort());
            master.requireReachable();
        }
        assertThatThrownBy(master::requireReachable).hasMessageContaining("No Spark master answers");
    }
}
