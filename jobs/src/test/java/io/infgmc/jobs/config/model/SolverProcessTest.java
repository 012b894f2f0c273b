package io.infgmc.jobs.config.model;

import static io.infgmc.jobs.cli.InProcess.infgmc;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.infgmc.diagnostics.Marginal;
import io.infgmc.driver.Job;
import io.infgmc.driver.Run;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.progress.Monitor;
import io.infgmc.error.NumericalFailure;
import io.infgmc.error.RunStoppedException;
import io.infgmc.jobs.check.Contract;
import io.infgmc.jobs.config.InputChanges;
import io.infgmc.jobs.config.Setup;
import io.infgmc.model.Solver;
import io.infgmc.store.fs.Folder;
import io.infgmc.testing.Route;
import io.infgmc.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What holds for every solver that runs as a process. */
@Tag("slow")
public class SolverProcessTest {
    @TempDir
    private Path home;

    private static Solver open(Path configuration, String... overrides) {
        return Contract.open(Setup.load(configuration, List.of(overrides))
                .problem()
                .centredOn(new double[2])
                .model());
    }

    private static double[] solve(Solver solver, double first) {
        return solver.evaluate(new double[] {first, 0.25}).predicted();
    }

    private List<Path> scratch(String prefix) throws IOException {
        try (Stream<Path> all = Files.walk(home.resolve("scratch"), 2)) {
            return all.filter(path -> path.getFileName().toString().startsWith(prefix))
                    .toList();
        }
    }

    private void note(String name) throws IOException {
        Files.createFile(Route.notes(home).resolve(name));
    }

    @ParameterizedTest
    @EnumSource
    void recoversTheExactPosteriorFromItsStoredFilesAlone(Route route) throws Exception {
        Path configuration = route.write(home);
        Files.writeString(home.resolve("truth.csv"), "name,value\nb,2\na,1\n");
        Setup first = Setup.load(
                configuration,
                List.of(
                        "data.truth=" + home.resolve("truth.csv"),
                        "sampler.chains=2",
                        "sampler.warmup=60",
                        "sampler.draws=20"));
        Path out = home.resolve("run");
        Folder folder = Folder.of(out.toString());
        Job job = new Job(first.problem(), first.settings(), first.start(), first.inputs(), first.resolved());
        try (Run run = Run.create(folder, job)) {
            run.execute(SharedSpark.get(), Monitor.SILENT);
        }

        FileUtils.deleteDirectory(home.resolve("case").toFile());
        Setup stored = Setup.restore(RunFolder.open(folder).inputs(), List.of("model.timeout=1 minute"));
        List<Marginal> found;
        try (Run run = Run.reopen(folder, stored.problem(), Map.of("sampler.draws", "250"))) {
            found = run.execute(SharedSpark.get(), Monitor.SILENT).marginals();
        }
        Route.assertExact(found);
        assertThat(Route.survivors(Route.solves(home).stream()
                        .distinct()
                        .map(Long::valueOf)
                        .toList()))
                .isEmpty();
        assertThat(scratch("infgmc-")).isEmpty();

        // Any process would first make this folder again.
        Files.delete(home.resolve("scratch"));
        infgmc("summary", out).succeeded();
        infgmc("report", out).succeeded();
        infgmc("export", out, "--draws", "0").succeeded();
        assertThat(home.resolve("scratch")).doesNotExist();
    }

    @Test
    void aKeyOfAnotherModelDoesNotMakeAReaderStartTheStoredOne() throws Exception {
        Files.writeString(home.resolve("truth.csv"), "name,value\nb,2\na,1\n");
        Map<String, byte[]> inputs = Setup.load(
                        Route.PYTHON.write(home), List.of("data.truth=" + home.resolve("truth.csv")))
                .inputs();
        inputs.compute(
                "run.conf", (name, text) -> (new String(text, UTF_8) + "model.matrix = m.csv\n").getBytes(UTF_8));
        Files.delete(home.resolve("scratch"));
        assertThat(Setup.storedTruth(inputs, 2, null)).isPresent();
        assertThat(home.resolve("scratch")).doesNotExist();
    }

    @ParameterizedTest
    @EnumSource
    void aTimeOutKillsTheWholeTreeAndIsNeverARejection(Route route) throws Exception {
        try (Solver solver = open(route.write(home), "model.timeout=400 ms", "model.on-error=reject")) {
            assertThatThrownBy(() -> solve(solver, Route.HANGS))
                    .isInstanceOf(RunStoppedException.class)
                    .hasMessageContainingAll("timed out after 0.4 s", "model.timeout", "stopped-1");
            assertThat(Route.sleepers(home)).hasSize(5);
            assertThat(Route.survivors(Route.sleepers(home))).isEmpty();

            assertThatThrownBy(() -> solve(solver, Route.KILLED))
                    .isInstanceOf(RunStoppedException.class)
                    .hasMessageContaining("killed by signal 9");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aFailureIsTriedAgainAndThenStopsTheRunWithItsFolderKept(Route route) throws Exception {
        try (Solver solver = open(route.write(home), "model.retries=1")) {
            note(Route.FAIL_ONCE);
            assertThat(solve(solver, 0.1)).containsExactly(0.1, 0.25, 0.1 + 0.25);
            assertThatThrownBy(() -> solve(solver, Route.NOT_A_NUMBER)).isInstanceOf(NumericalFailure.class);

            Throwable failure = catchThrowable(() -> solve(solver, Route.FAILS));
            Path kept = scratch("stopped-").get(0);
            assertThat(failure)
                    .isInstanceOf(RunStoppedException.class)
                    .hasMessageContainingAll("2 attempts", "status 3", "the solver diverged", kept.toString());
            assertThat(kept.resolve("output.txt")).content().contains("the solver diverged");
            assertThat(kept.resolve("work/trace.txt")).content().startsWith("101");
        }
        assertThat(scratch("infgmc-solver")).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void onlyAFieldThatIsToBlameIsRejected(Route route) throws Exception {
        try (Solver solver = open(route.write(home), "model.on-error=reject")) {
            note(Route.FAIL_ONCE);
            assertThat(solve(solver, 1)).containsExactly(1, 0.25, 1.25);
            for (int k = 0; k < 7; k++) {
                assertThatThrownBy(() -> solve(solver, Route.FAILS))
                        .isInstanceOf(NumericalFailure.class)
                        .hasMessageContaining("infgmc-failed-");
            }
            assertThat(scratch("rejected-")).hasSize(5);

            note(Route.BROKEN);
            assertThatThrownBy(() -> solve(solver, 2))
                    .isInstanceOf(RunStoppedException.class)
                    .hasMessageContainingAll("had solved before", "no licence");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aCancelledTaskLeavesNoProcess(Route route) throws Exception {
        try (Solver solver = open(route.write(home))) {
            var task = new FutureTask<>(() -> catchThrowable(() -> solve(solver, Route.HANGS)));
            Thread thread = new Thread(task);
            thread.start();
            while (Route.sleepers(home).isEmpty() && thread.isAlive()) {
                Thread.sleep(5);
            }
            thread.interrupt();
            assertThat(task.get()).hasMessageContaining("Interrupted");
            assertThat(Route.survivors(Route.sleepers(home))).isEmpty();
        }
    }

    /** Hangs in a solve of each configuration. */
    public static void main(String[] configurations) {
        for (String configuration : configurations) {
            new Thread(() -> solve(open(Path.of(configuration)), Route.HANGS)).start();
        }
    }

    @Test
    void nothingOutlivesAJvmThatIsKilled() throws Exception {
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName());
        List<Path> homes = Stream.of(Route.values())
                .map(route -> home.resolve(route.name()))
                .toList();
        for (Route route : Route.values()) {
            builder.command().add(route.write(home.resolve(route.name())).toString());
        }
        Process jvm = builder.redirectError(home.resolve("errors").toFile()).start();
        List<Long> started = new ArrayList<>();
        try {
            for (Path own : homes) {
                for (int wait = 0; Route.sleepers(own).isEmpty() && wait < 6000 && jvm.isAlive(); wait++) {
                    Thread.sleep(10);
                }
                assertThat(Route.sleepers(own))
                        .as(Files.readString(home.resolve("errors")))
                        .hasSize(5);
                started.addAll(Route.sleepers(own));
            }
            jvm.descendants().forEach(process -> started.add(process.pid()));
        } finally {
            jvm.destroyForcibly();
        }
        assertThat(Route.survivors(started)).isEmpty();
        assertThat(homes).allSatisfy(own -> assertThat(own.resolve("scratch")).isEmptyDirectory());
    }

    @ParameterizedTest
    @EnumSource
    void aChangedFileMakesAnotherRunButARunInTheFolderDoesNot(Route route) throws Exception {
        Path configuration = route.write(home);
        Map<String, byte[]> before = Setup.load(configuration, List.of()).inputs();
        Files.writeString(
                Files.createDirectories(home.resolve("case/tools/runs/a/inputs"))
                        .resolve("run.conf"),
                "");
        assertThat(Setup.load(configuration, List.of()).inputs())
                .usingRecursiveComparison()
                .isEqualTo(before);

        Files.writeString(home.resolve("case/tools/factor.txt"), "2\n");
        assertThat(InputChanges.between(
                                before, Setup.load(configuration, List.of()).inputs())
                        .ofProblem())
                .isPresent();
    }
}
