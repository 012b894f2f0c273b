package io.infgmc.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.infgmc.Result;
import io.infgmc.it.HungryModel.Appetite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Running out of memory is named, with the heap, the cure and the way to go on, and ends with status 2. */
class MemoryIT {
    @TempDir
    private Path home;

    private Command run(Appetite appetite, String heap, String out) throws IOException {
        Files.writeString(home.resolve("data.csv"), "value\n0.5\n-0.5\n");
        Files.writeString(home.resolve("hungry.conf"), """
                model { type = %s, parameters { appetite = %s } }
                prior { type = independent, sd = 1 }
                data { file = data.csv, noise-sd = 1 }
                sampler { kernel = pcn, start = prior, chains = 2, warmup = 20, draws = 400 }
                """.formatted(HungryModel.class.getName(), appetite));
        return infgmc(heap, "run", "hungry.conf", "--out", out);
    }

    private Command infgmc(String heap, Object... words) {
        return Command.infgmc(words).env("INFGMC_HEAP", heap).in(home);
    }

    @Test
    void aRunThatStoppedKeepsItsWorkAndEndsWithTheSameDraws() throws Exception {
        run(Appetite.SOLVE, "512m", "run")
                .with("--master", "local[1]")
                .run()
                .failedWith(2, "ran out of memory", " MB", "INFGMC_HEAP", "To go on: infgmc resume run");
        assertThat(home.resolve("run/status.json")).content().contains("SAMPLING");
        infgmc("2g", "resume", "run").run().succeeded();
        run(Appetite.NONE, "512m", "unbroken").run().succeeded();
        assertThat(Result.open(home.resolve("run").toString()).draws(0))
                .isDeepEqualTo(Result.open(home.resolve("unbroken").toString()).draws(0));
    }

    @ParameterizedTest
    @EnumSource(names = {"ARRIVAL", "WRAPPED", "LEAK", "OTHER_THREAD", "STUCK"})
    void everyRouteEndsAlike(Appetite appetite) throws Exception {
        Outcome outcome = run(appetite, "512m", "run")
                .run()
                .failedWith(2, "ran out of memory", "INFGMC_HEAP", "To go on: infgmc resume run");
        assertThat(outcome.err()).doesNotContain("on request");
    }

    @Test
    void aConstructorAndSparkItselfSaySoToo() throws Exception {
        run(Appetite.CONSTRUCTOR, "512m", "first").run().failedWith(2, "memory", "INFGMC_HEAP");
        run(Appetite.NONE, "300m", "second").run().failedWith(2, "too little memory", "512m", "infgmc resume second");
    }

    @Test
    void aCallerOfTheJavaApiSurvivesAndResumes() throws Exception {
        Outcome outcome = Command.sparkSubmit("--master", "local[2]", "--driver-memory", "512m")
                .with("--conf", "spark.ui.enabled=false", "--conf", "spark.driver.host=127.0.0.1")
                .with("--jars", Build.JAR, "--class", HungryCaller.class.getName(), Build.MODEL_JAR)
                .with(home.resolve("run"))
                .run()
                .succeeded();
        assertThat(outcome.out()).containsSubsequence("ran out of memory", "-Xmx", "Finished with 1000 draws");
    }

    @Test
    @Tag("cluster")
    void onAClusterTheExecutorsHeapIsBlamed(@TempDir Path state) throws Exception {
        Cluster cluster = Cluster.start(state);
        try {
            for (Appetite appetite : new Appetite[] {Appetite.ARRIVAL, Appetite.EXIT_52}) {
                run(appetite, "512m", appetite.name())
                        .with("--master", cluster.url(), "--conf", "spark.executor.memory=512m")
                        .with("--conf", "spark.task.maxFailures=2")
                        .with("--conf", "spark.executor.extraJavaOptions=" + Command.QUICK_START)
                        .run()
                        .failedWith(2, "An executor ran out of memory", "spark.executor.memory", "infgmc resume");
            }
        } finally {
            cluster.stop();
        }
    }
}
