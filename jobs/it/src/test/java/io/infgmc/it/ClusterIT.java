package io.infgmc.it;

import static io.infgmc.it.Trial.Method.MCMC;
import static io.infgmc.it.Trial.Method.SMC;
import static org.assertj.core.api.Assertions.assertThat;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.it.Trial.Phase;
import io.infgmc.store.Variable;
import io.infgmc.store.fs.Folder;
import io.infgmc.testing.Requirements;
import io.infgmc.testing.Route;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("cluster")
class ClusterIT {
    private static Cluster cluster;

    @TempDir
    private Path home;

    @BeforeAll
    static void start(@TempDir Path state) throws Exception {
        cluster = Cluster.start(state);
    }

    @AfterAll
    static void stop() throws Exception {
        cluster.stop();
    }

    @Test
    void sparkSubmitOnTwoWorkersGivesTheSameDraws() throws Exception {
        Trial trial = Trial.in(home, MCMC);
        Command.sparkSubmit("--master", cluster.url(), "--properties-file", Build.ROOT.resolve("conf/spark.properties"))
                .with("--conf", "spark.executor.defaultJavaOptions=" + Command.QUICK_START)
                .with("--name", "my-own-name", "--jars", Build.MODEL_JAR, Build.JAR)
                .with(trial.run())
                .run()
                .succeeded();
        Reference.assertSameDraws(MCMC, trial.out());
        assertThat(trial.out().resolve("spark.log"))
                .content()
                .contains("Submitted application: my-own-name", "executor 0", "executor 1");
    }

    @Test
    void executorsKilledInWarmUpAndInSamplingChangeNoDraw() throws Exception {
        killExecutorsIn(Trial.in(home, MCMC), Phase.WARMUP, Phase.SAMPLING);
    }

    @Test
    void anExecutorKilledInTemperingChangesNoParticle() throws Exception {
        killExecutorsIn(Trial.in(home, SMC), Phase.TEMPERING);
    }

    private static void killExecutorsIn(Trial trial, Phase... phases) throws Exception {
        trial.gate().holdAt(0);
        try (Running run = Command.infgmc(trial.run())
                .with("--master", cluster.url())
                .with("--conf", "spark.shuffle.io.retryWait=500ms")
                .with("--conf", "spark.executor.extraJavaOptions=" + Command.QUICK_START)
                .start()) {
            for (Phase phase : phases) {
                cluster.killExecutor(trial.holdIn(phase, run, trial.out()));
            }
            trial.gate().open();
            run.await().succeeded();
        }
        assertThat(Files.readAllLines(trial.out().resolve("spark.log")))
                .filteredOn(line -> line.contains("Lost task") && line.contains("ExecutorLostFailure"))
                .hasSize(phases.length);
        Reference.assertSameDraws(trial.method(), trial.out());
    }

    @Test
    void solverProcessesEndWithTheirExecutorAndChangeNoDraw() throws Exception {
        for (Route route : Route.values()) {
            route.write(home.resolve(route.name()));
            Files.createFile(Route.notes(home.resolve(route.name())).resolve(Route.HANG_ONCE));
        }
        try (Running caller = Command.sparkSubmit("--master", cluster.url())
                .with("--properties-file", Build.ROOT.resolve("conf/spark.properties"))
                .with("--conf", "spark.shuffle.io.retryWait=500ms")
                .with("--conf", "spark.executor.extraJavaOptions=" + Command.QUICK_START)
                .with("--class", RoutesCaller.class.getName(), "--jars", Build.JAR, Build.MODEL_JAR)
                .with(Stream.of(Route.values())
                        .map(route -> home.resolve(route.name()))
                        .toArray())
                .start()) {
            for (Route route : Route.values()) {
                Path own = home.resolve(route.name());
                caller.awaitThat(() -> !Route.sleepers(own).isEmpty());
                cluster.killExecutor(cluster.executorAbove(Route.sleepers(own).get(0)));
                assertThat(Route.survivors(Route.sleepers(own))).isEmpty();
            }
            caller.await().succeeded();
        }
        for (Route route : Route.values()) {
            Path own = home.resolve(route.name());
            RunFolder killed = RunFolder.open(Folder.of(own.resolve("first").toString()));
            RunFolder calm = RunFolder.open(Folder.of(own.resolve("second").toString()));
            assertThat(killed.columns(Variable.FIELD, 0, 2)).isDeepEqualTo(calm.columns(Variable.FIELD, 0, 2));
            Route.assertExact(killed.marginals());
        }
    }

    @Test
    void executorsThatDoNotSeeTheFolderStopTheRunBeforeAnySolve() throws Exception {
        // To each process this path means its own working folder, as a local disk does to each machine.
        Path unshared = Path.of("/proc/self/cwd");
        Requirements.require(Files.exists(unshared), "Needs Linux's /proc");
        Trial trial = Trial.in(home, MCMC);
        Command.infgmc("run", trial.configuration(), "--out", unshared.resolve("run"), "--master", cluster.url())
                .in(home)
                .run()
                .failedWith(1, "does not see the run folder", "--out");
        assertThat(trial.gate().count()).isZero();
    }
}
