package io.infgmc.it;

import static io.infgmc.it.Trial.Method.MCMC;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.ResourceLock;

/** Every way of submitting must leave in HDFS the draws that one local thread gives. */
@Tag("hadoop")
@Execution(ExecutionMode.CONCURRENT) // They spend much of their time waiting for leases and heartbeats.
class HadoopIT {
    private static final String STANDALONE = "the standalone cluster";
    private static final String YARN = "YARN";

    private static MiniHadoop hadoop;
    private static Cluster standalone;

    private RemoteRun run;

    @BeforeAll
    static void start(@TempDir Path home) throws Exception {
        hadoop = MiniHadoop.start(home);
        standalone = Cluster.start(home.resolve("standalone"));
    }

    @AfterAll
    static void stop() throws Exception {
        standalone.stop();
        hadoop.stop();
    }

    @BeforeEach
    void pose(@TempDir Path home) throws Exception {
        run = new RemoteRun(Trial.in(home, MCMC), hadoop.uri(home.getFileName().toString()), MiniHadoop.CLIENT_OPTIONS);
    }

    @Test
    @ResourceLock(STANDALONE)
    void standaloneInClientModeAndTheCommandsThatRead() throws Exception {
        submitToStandalone("client").with(run.arguments()).run().succeeded();
        run.assertSameDrawsAsAtHome();

        String withoutHost = run.uri().replaceFirst("//[^/]*", "//");
        Command.infgmc("summary", withoutHost).run().failedWith(2, "Hadoop cannot open");
        assertThat(Command.infgmc("summary", withoutHost)
                        .env("HADOOP_CONF_DIR", hadoop.configuration())
                        .run()
                        .succeeded()
                        .out())
                .contains("4 chains of 120 draws");
        String option = "spark.hadoop.fs.defaultFS=" + hadoop.hdfs().getURI();
        Command.infgmc("report", withoutHost, "--conf", option).run().succeeded();
        assertThat(Command.infgmc("export", withoutHost, "--nodes", 0, "--conf", option)
                        .run()
                        .succeeded()
                        .out())
                .hasLineCount(1 + 4 * 120);
    }

    @Test
    @ResourceLock(STANDALONE)
    void aSupervisedDriverIsKilledAndGoesOn() throws Exception {
        run.holdInSampling();
        try (Running submit = submitToStandalone("cluster", "--supervise")
                .with(run.arguments())
                .start()) {
            run.awaitHold(submit);
            kill(standalone.workers().stream().flatMap(ProcessHandle::children), "DriverWrapper");
            assertThat(submit.await().succeeded().err()).contains("FINISHED");
        }
        run.assertSameDrawsAsAtHome();
        run.assertDidNotBeginAgain();
    }

    @Test
    @ResourceLock(STANDALONE)
    void everyExecutorClosesItsSolversAndNoneRepeatsAFinalFailure() throws Exception {
        Path home = run.trial().home();
        Outcome outcome = Command.sparkSubmit("--master", standalone.url())
                .with("--conf", "spark.ui.enabled=false", "--conf", "spark.task.maxFailures=8")
                .with("--conf", "spark.scheduler.minRegisteredResourcesRatio=1", "--total-executor-cores", 2)
                .with("--jars", Build.JAR, "--class", CountingCaller.class.getName(), Build.MODEL_JAR, home)
                .run()
                .succeeded();

        assertThat(processes("opened ", outcome.out()))
                .hasSize(2)
                .doesNotHaveDuplicates()
                .containsExactlyInAnyOrderElementsOf(processes("closed ", outcome.out()));
        assertThat(outcome.out()).endsWith("The server is down.\n");
        assertThat(processes("failed ", Files.readString(home.resolve("solvers.log"))))
                .isNotEmpty()
                .doesNotHaveDuplicates();
        assertThat(outcome.err()).containsOnlyOnce("1 of its 2 cores are mostly idle");
    }

    private static List<String> processes(String event, String log) {
        return log.lines()
                .filter(line -> line.startsWith(event))
                .map(line -> line.substring(event.length()))
                .toList();
    }

    @Test
    @ResourceLock(YARN)
    void yarnInClientMode() throws Exception {
        hadoop.submitToYarn("client")
                .with(Build.JAR)
                .with(run.arguments())
                .run()
                .succeeded();
        run.assertSameDrawsAsAtHome();
    }

    @Test
    @ResourceLock(YARN)
    void aDriverOnYarnIsKilledAndGoesOnAndThenItsRunIsRead() throws Exception {
        run.holdInSampling();
        Trial trial = run.trial();
        try (Running submit = hadoop.submitToYarn("cluster")
                .with("--files", trial.configuration() + "," + trial.data(), Build.JAR)
                .with(run.arguments(trial.configuration().getFileName()))
                .start()) {
            run.awaitHold(submit);
            kill(ProcessHandle.current().descendants(), "ApplicationMaster");
            submit.await().succeeded();
        }
        run.assertSameDrawsAsAtHome();
        run.assertDidNotBeginAgain();

        run.folder().delete("report.html");
        hadoop.submitToYarn("cluster")
                .with(Build.JAR, "report", run.uri())
                .run()
                .succeeded();
        assertThat(run.folder().exists("report.html")).isTrue();
    }

    @Test
    @ResourceLock(YARN)
    void yarnShowsWhyACommandFailed() throws Exception {
        Trial trial = run.trial();
        Outcome outcome = hadoop.submitToYarn("cluster")
                .with("--conf", "spark.yarn.maxAppAttempts=1")
                .with(Build.JAR, "run", trial.configuration(), "--out", "runs/here")
                .run();

        assertThat(outcome.status()).isNotZero();
        assertThat(outcome.err()).contains("the driver's working folder is lost");
    }

    @Test
    void aPausedDriverIsFenced() throws Exception {
        run.assertAPausedDriverIsFenced(Build.MODEL_JAR.toString());
    }

    @Test
    void aFileThatIsBeingReplacedIsAlwaysWhole() throws Exception {
        Overwrites.assertEveryReadIsWhole(run.folder());
    }

    private static Command submitToStandalone(String deployMode, Object... options) {
        return Command.sparkSubmit("--master", standalone.url(), "--deploy-mode", deployMode)
                .with("--properties-file", Build.ROOT.resolve("conf/spark.properties"))
                .with("--conf", "spark.standalone.submit.waitAppCompletion=true")
                .with("--conf", "spark.ui.enabled=false")
                .with("--conf", "spark.driver.defaultJavaOptions=" + Command.QUICK_START)
                .with("--conf", "spark.executor.defaultJavaOptions=" + Command.QUICK_START)
                .with(options)
                .with("--jars", Build.MODEL_JAR, Build.JAR);
    }

    /** Kills the one JVM with this main class among some processes of this test's, and lets the solves go on. */
    private void kill(Stream<ProcessHandle> own, String mainClass) throws Exception {
        List<ProcessHandle> drivers = own.filter(
                        process -> process.info().command().orElse("").endsWith("/java")
                                && commandLine(process).contains(mainClass))
                .toList();
        assertThat(drivers).hasSize(1);
        drivers.get(0).destroyForcibly();
        drivers.get(0).onExit().join();
        run.trial().gate().open();
    }

    /** Java's own view of a process is cut off after 4096 characters. */
    private static String commandLine(ProcessHandle process) {
        try {
            return Command.of("ps", "-ww", "-o", "args=", "-p", process.pid())
                    .run()
                    .out();
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
