package io.infgmc.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A separate Maven project depends on the jars as {@code mvn install} would lay them out. */
class LibraryIT {
    @TempDir
    private Path work;

    @Test
    void aSeparateProjectSamplesThroughTheJavaEntryPoint() throws Exception {
        Path project = work.resolve("project");
        Command.of("cp", "-R", Build.ROOT.resolve("jobs/it/src/test/consumer"), project)
                .run()
                .succeeded();
        Command.of(Path.of(System.getProperty("maven.home"), "bin/mvn"), "--batch-mode", "--quiet")
                .with("-Dmaven.repo.local=" + repository(), "-Dinfgmc.version=" + Build.VERSION, "compile")
                .with("-Dspark.version=" + Build.OLDEST_SPARK_VERSION)
                .with("-Dscala.binary.version=" + System.getProperty("oldest.scala.version"))
                .env("MAVEN_OPTS", "-XX:TieredStopAtLevel=1")
                .in(project)
                .run()
                .succeeded();
        Command java = Command.of(Path.of(System.getProperty("java.home"), "bin/java"), "-XX:TieredStopAtLevel=1");
        for (String opened : List.of("java.lang", "java.lang.invoke", "java.nio", "java.util", "sun.nio.ch")) {
            java.with("--add-opens=java.base/" + opened + "=ALL-UNNAMED");
        }
        String[] figures = java.with("-cp", "target/classes:" + Files.readString(project.resolve("target/classpath")))
                .with("example.Consumer", work.resolve("run"))
                .env("SPARK_LOCAL_IP", "127.0.0.1")
                .in(project)
                .run()
                .succeeded()
                .out()
                .strip()
                .split(" ", -1);
        // With u ~ N(0, I) and u₀ + u₁ + N(0, 1) = 3, u₀ has mean 1 and variance 2/3.
        double standardError = Double.parseDouble(figures[1]);
        assertThat(standardError).isLessThan(0.05);
        assertThat(Double.parseDouble(figures[0])).isCloseTo(1, within(4 * standardError));
    }

    /** A repository that holds our artifacts, and links to the user's for all others. */
    private Path repository() throws IOException {
        Path shared = Path.of(System.getProperty("maven.repository"));
        Path own = work.resolve("repository");
        linkAllBut("io", shared, own);
        linkAllBut("infgmc", shared.resolve("io"), own.resolve("io"));
        install(own, "infgmc-parent", Build.ROOT.resolve("pom.xml"), "pom");
        for (String module : List.of("executors", "driver")) {
            String artifact = "infgmc-" + module;
            Path folder = Build.ROOT.resolve(module);
            install(own, artifact, folder.resolve("pom.xml"), "pom");
            install(own, artifact, folder.resolve("target/" + artifact + "-" + Build.VERSION + ".jar"), "jar");
        }
        return own;
    }

    private static void linkAllBut(String name, Path from, Path to) throws IOException {
        Files.createDirectories(to);
        try (Stream<Path> entries = Files.list(from)) {
            for (Path entry : entries.filter(entry -> !entry.endsWith(name)).toList()) {
                Files.createSymbolicLink(to.resolve(entry.getFileName()), entry);
            }
        }
    }

    private static void install(Path repository, String artifact, Path file, String extension) throws IOException {
        Path folder = Files.createDirectories(repository.resolve("io/infgmc/" + artifact + "/" + Build.VERSION));
        Files.copy(file, folder.resolve(artifact + "-" + Build.VERSION + "." + extension));
    }
}
