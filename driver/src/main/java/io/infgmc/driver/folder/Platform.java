package io.infgmc.driver.folder;

import io.infgmc.linalg.Vectorization;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.stream.Stream;

/** The versions and the machine of a driver. */
public record Platform(
        String started,
        String infgmc,
        String spark,
        String master,
        String java,
        String os,
        String cpu,
        boolean vectorApi) {

    static Platform current(String sparkVersion, String master) {
        return new Platform(
                Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
                Objects.requireNonNullElse(Platform.class.getPackage().getImplementationVersion(), "unreleased"),
                sparkVersion,
                master,
                System.getProperty("java.vm.name") + " " + Runtime.version(),
                System.getProperty("os.name") + " " + System.getProperty("os.arch"),
                cpuName(),
                Vectorization.available());
    }

    private static String cpuName() {
        String elsewhere = Objects.requireNonNullElse(System.getenv("PROCESSOR_IDENTIFIER"), "unknown");
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst()
                    .orElse(elsewhere);
        } catch (IOException e) {
            return elsewhere;
        }
    }
}
