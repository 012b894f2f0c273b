package io.infgmc.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infgmc.Infgmc;
import io.infgmc.Result;
import io.infgmc.driver.progress.Phase;
import io.infgmc.error.RunStoppedException;
import io.infgmc.problem.Problem;
import io.infgmc.testing.LinearCase;
import io.infgmc.testing.Runs;
import io.infgmc.testing.SharedSpark;
import io.infgmc.testing.Watched;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What a program on the Java API may expect of its Spark context. */
@Timeout(60)
class CallerTest {
    private static final Problem PROBLEM = LinearCase.of(3, 2, 0.5, 1).problem();
    private static final Map<String, String> SETTINGS =
            Runs.settings("kernel=pcn start=prior chains=1 warmup=0 draws=50");
    private static final AtomicInteger SOLVES = new AtomicInteger();

    private final JavaSparkContext spark = SharedSpark.get();

    @TempDir
    Path folder;

    @AfterEach
    void reset() {
        spark.clearJobGroup();
        SOLVES.set(0);
    }

    @Test
    void cancellingItsJobGroupStopsARunThatCanGoOn() {
        spark.setJobGroup("mine", "my work", false);
        Problem hanging = Watched.problem(PROBLEM, field -> {
            if (SOLVES.incrementAndGet() == 10) {
                SharedSpark.get().cancelJobGroup("mine");
                hang();
            }
        });

        assertThatThrownBy(() -> Infgmc.run(spark, hanging, SETTINGS, folder.toString()))
                .isInstanceOf(RunStoppedException.class)
                .hasMessageContaining("cancelled job group mine");

        assertThat(spark.getLocalProperty("spark.jobGroup.id")).isEqualTo("mine");
        assertThat(spark.getLocalProperty("spark.job.description")).isEqualTo("my work");
        assertThat(spark.getLocalProperty("spark.job.interruptOnCancel")).isEqualTo("false");
        assertThat(spark.getJobTags()).isEmpty();
        List<Phase> phases = new ArrayList<>();
        Result result =
                Infgmc.resume(spark, PROBLEM, Map.of(), folder.toString(), progress -> phases.add(progress.phase()));
        assertThat(result.draws(0)[0]).hasSize(50);
        assertThat(phases).containsSubsequence(Phase.SAMPLING, Phase.DIAGNOSTICS, Phase.FINISHED);
    }

    private static void hang() {
        try {
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Test
    void sparkDoesNotAskAgainAModelThatHasGivenUp() {
        Problem down = Watched.problem(PROBLEM, field -> {
            if (SOLVES.incrementAndGet() >= 10) {
                throw new RunStoppedException("The server is down.");
            }
        });

        assertThatThrownBy(() -> Infgmc.run(spark, down, SETTINGS, folder.toString()))
                .isInstanceOf(RunStoppedException.class)
                .hasMessage("The server is down.");
        assertThat(SOLVES).hasValue(10);
    }
}
