package io.infgmc.it;

import static io.infgmc.it.Trial.Method.MCMC;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;

class SubmitIT {
    @TempDir
    private Path home;

    @Test
    void theJarHoldsNoClassOutsideOurPackages() throws Exception {
        try (var jar = new JarFile(Build.JAR.toFile())) {
            assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
                    .isNotEmpty()
                    .allMatch(name -> name.startsWith("io/infgmc/"))
                    .noneMatch(name -> name.matches("io/infgmc/shaded/.*\\b(spark|scala|breeze)/.*"));
        }
    }

    @Test
    void theOldestSparkGivesTheSameDrawsOnTwoThreads() throws Exception {
        Trial trial = Trial.in(home, MCMC);
        Outcome outcome = submit("--properties-file", Build.ROOT.resolve("conf/spark.properties"))
                .env("INFGMC_SPARK_HOME", Build.OLDEST_SPARK)
                .with(trial.run())
                .run()
                .succeeded();
        assertThat(outcome.err()).doesNotContain(" INFO ", "Vector API");
        assertThat(trial.out().resolve("spark.log"))
                .content()
                .contains("Running Spark version " + Build.OLDEST_SPARK_VERSION);
        Reference.assertSameDraws(MCMC, trial.out());
    }

    @Test
    @EnabledForJreRange(max = JRE.JAVA_21, disabledReason = "Needs Spark 3.5; Spark 4 always adds the Vector API")
    void withoutTheVectorApiItSaysSoOnceAndRuns() throws Exception {
        Outcome outcome = submit().env("INFGMC_SPARK_HOME", Build.OLDEST_SPARK)
                .with(Trial.in(home, MCMC).run())
                .with("--set", "sampler.warmup=0", "--set", "sampler.draws=10")
                .run()
                .succeeded();
        assertThat(outcome.err()).containsOnlyOnce("Vector API");
    }

    @Test
    void theNewestSparkGivesTheSameDrawsOnAnotherHadoopFileSystem() throws Exception {
        Trial trial = Trial.in(home, MCMC);
        Path mounted = Files.createDirectory(home.resolve("mounted"));
        Outcome outcome = submit("--conf", "spark.hadoop.fs.viewfs.mounttable.default.link./runs=" + mounted.toUri())
                .with("run", trial.configuration(), "--out", "viewfs:///runs/one")
                // Hadoop forks a process for each local file, so write few.
                .with("--set", "sampler.checkpoint-seconds=60")
                .run()
                .succeeded();
        assertThat(outcome.err()).doesNotContain(" INFO ");
        assertThat(mounted.resolve("one/spark.log")).content().contains("Running Spark version 4.");
        Reference.assertSameDraws(MCMC, mounted.resolve("one"));
    }

    @Test
    void anotherSeedOrChainGivesOtherDraws() throws Exception {
        Trial trial = Trial.in(home, MCMC);
        Command.infgmc(trial.run()).with("--set", "sampler.seed=8").run().succeeded();
        Path own = trial.out().resolve("draws.zarr/posterior/u");
        Path reference = Reference.of(MCMC).out().resolve("draws.zarr/posterior/u");
        assertThat(Files.mismatch(own.resolve("0.0.0"), reference.resolve("0.0.0")))
                .isBetween(0L, 7L);
        assertThat(Files.mismatch(own.resolve("0.0.0"), own.resolve("1.0.0"))).isBetween(0L, 7L);
    }

    private static Command submit(Object... options) {
        return Command.sparkSubmit("--master", "local[2]", "--jars", Build.MODEL_JAR)
                .with(options)
                .with(Build.JAR);
    }
}
