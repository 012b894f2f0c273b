package io.infgmc.jobs.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.infgmc.jobs.check.Contract;
import io.infgmc.jobs.check.Finding;
import io.infgmc.jobs.check.ModelCheck;
import io.infgmc.model.Solver;
import io.infgmc.problem.Problem;
import io.infgmc.testing.Requirements;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every configuration that ships loads without a warning, and restores to the same problem. */
@Tag("slow")
class ExamplesTest {
    private static final Path CONF = Requirements.root().resolve("conf");
    private static final Set<String> TESTED_APART =
            Set.of("java.conf", "python.conf", "umbridge.conf", "spark-defaults.conf");

    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.walk(CONF)) {
            return files.filter(file -> file.toString().endsWith(".conf"))
                    .filter(file -> !TESTED_APART.contains(file.getFileName().toString()))
                    .sorted()
                    .toList();
        }
    }

    private static Setup loadAndRestore(Path file, String... overrides) throws IOException {
        Setup setup = Setup.load(file, List.of(overrides));
        assertThat(setup.warnings()).isEmpty();
        Setup restored = Setup.restore(setup.inputs(), List.of());
        assertThat(restored.resolved()).isEqualTo(setup.resolved());
        assertThat(restored.inputs()).usingRecursiveComparison().isEqualTo(setup.inputs());
        assertThat(serialised(restored.problem())).isEqualTo(serialised(setup.problem()));
        return setup;
    }

    private static byte[] serialised(Problem problem) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(problem);
        }
        return bytes.toByteArray();
    }

    private static void assertPassesCheck(Problem problem) {
        try (Solver solver = Contract.open(problem.model())) {
            assertThat(ModelCheck.run(problem, solver, problem.prior().mean(), 1)
                            .findings())
                    .allMatch(finding -> finding.verdict() == Finding.Verdict.PASSED)
                    .anyMatch(finding -> finding.test().contains("adjoint"));
        }
    }

    /** At the truth 2Φ is χ², whose mean is the count and whose variance is twice that. */
    private static void assertDataComeFromTruth(Setup setup) {
        Problem problem = setup.problem();
        try (Solver solver = problem.model().open()) {
            int count = problem.model().outputs();
            assertThat(2
                            * problem.misfit(
                                    solver.evaluate(setup.truth().orElseThrow()).predicted()))
                    .isLessThan(count + 4 * Math.sqrt(2 * count));
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void loads(Path file) throws IOException {
        loadAndRestore(file);
    }

    @ParameterizedTest
    @ValueSource(strings = {"elliptic", "groundwater", "linear", "membrane", "valley", "pumping", "block"})
    void passesItsCheckAndHasTheDataOfItsTruth(String name) {
        Setup setup = Setup.load(CONF.resolve(name + ".conf"), List.of());
        assertPassesCheck(setup.problem());
        assertDataComeFromTruth(setup);
    }

    @Test
    void theJavaExampleCompilesAndIsRight(@TempDir Path classes) throws IOException {
        String source = CONF.resolve("java/LightInWater.java").toString();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-d", classes.toString(), source))
                .isZero();
        Thread thread = Thread.currentThread();
        ClassLoader usual = thread.getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {classes.toUri().toURL()}, usual)) {
            thread.setContextClassLoader(loader);
            Setup setup = loadAndRestore(CONF.resolve("java.conf"));
            assertPassesCheck(setup.problem());
            assertDataComeFromTruth(setup);
        } finally {
            thread.setContextClassLoader(usual);
        }
    }

    @Test
    void theUmBridgeExampleLoadsFromItsServer() throws IOException, InterruptedException {
        Requirements.requireTool("Needs Python 3", Requirements.PYTHON, "--version");
        String script = CONF.resolve("umbridge/server.py").toString();
        Process server = new ProcessBuilder(Requirements.PYTHON, script, "--port", "0").start();
        try (BufferedReader out = server.inputReader(UTF_8)) {
            String greeting = out.readLine();
            String url = greeting.substring(greeting.indexOf("http://"));
            assertPassesCheck(loadAndRestore(CONF.resolve("umbridge.conf"), "model.url=" + url)
                    .problem());
        } finally {
            server.destroy();
        }
    }
}
