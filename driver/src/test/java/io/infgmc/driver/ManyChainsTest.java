package io.infgmc.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.infgmc.diagnostics.Marginal;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.progress.Monitor;
import io.infgmc.driver.progress.Phase;
import io.infgmc.driver.progress.Progress;
import io.infgmc.driver.summary.Summary;
import io.infgmc.error.RunStoppedException;
import io.infgmc.problem.Problem;
import io.infgmc.store.StateFiles;
import io.infgmc.store.fs.Folder;
import io.infgmc.testing.LinearCase;
import io.infgmc.testing.Runs;
import io.infgmc.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class ManyChainsTest {
    private static final String OPEN = " warmup=auto draws=auto";
    /** Its states are large enough to be kept in files. */
    private static final LinearCase LINEAR = LinearCase.of(40, 6, 0.1, 1);

    @TempDir
    Path folder;

    /** Five errors, of which the sd's is that of a Gaussian with the least ESS. */
    private static void assertRight(RunFolder run, LinearCase exact) {
        Summary summary = run.requireSummary();
        assertThat(summary.converged()).as("%s", summary.warnings()).isTrue();
        double ess = summary.nested() == null ? 400 : summary.nested().essMin();
        List<Marginal> nodes = run.marginals();
        for (int node = 0; node < nodes.size(); node++) {
            assertThat(nodes.get(node).mean())
                    .isCloseTo(exact.mean()[node], within(5 * nodes.get(node).mcseMean()));
            assertThat(nodes.get(node).sd() / exact.sd()[node]).isCloseTo(1, within(5 / Math.sqrt(2 * ess)));
        }
    }

    @Test
    void sixtyFourChainsTakeUnderAnEighthOfThePathOfFour() {
        RunFolder many = Runs.run(LINEAR.problem(), "chains=64" + OPEN, folder.resolve("many"));
        Summary four = Runs.run(LINEAR.problem(), "", folder.resolve("four")).requireSummary();

        assertRight(many, LINEAR);
        assertThat(many.requireSummary().nested().essNeeded()).isEqualTo(400);
        assertThat(many.requireSummary().solves().longestPath())
                .isLessThan(four.solves().longestPath() / 8);
        assertThat(four.nested()).isNull();
        assertThat(four.draws()).isEqualTo(1000);
    }

    @Test
    void aThousandChainsOfOneUnknown() {
        LinearCase tiny = LinearCase.of(1, 1, 0.5, 2);

        assertRight(Runs.run(tiny.problem(), "chains=1000" + OPEN, folder), tiny);
    }

    @ParameterizedTest
    @ValueSource(strings = {"chains=4", "chains=17 kernel=pcn", "chains=16 kernel=mala step=0.5 start=map"})
    void otherChainsAndKernelsFindTheirLengthsToo(String words) {
        LinearCase mild = LinearCase.of(4, 2, 0.7, 3);

        assertRight(Runs.run(mild.problem(), words + OPEN, folder), mild);
    }

    @ParameterizedTest
    @ValueSource(strings = {"start=prior warmup=0", "start=map warmup=1 kernel=pcn"})
    void aWarmUpThatIsTooShortIsRefused(String words) {
        Summary summary = Runs.run(LINEAR.problem(), words + " chains=64 draws=auto", folder)
                .requireSummary();

        assertThat(summary.converged()).isFalse();
        assertThat(summary.warnings()).anyMatch(warning -> warning.contains("Run again with sampler.warmup = auto"));
    }

    @Test
    void withoutAnOpenLengthEachChainStillNeedsItsOwnEss() {
        Summary summary = Runs.run(LINEAR.problem(), "chains=16 warmup=36 draws=50", folder)
                .requireSummary();

        assertThat(summary.nested()).isNull();
        assertThat(summary.warnings())
                .anyMatch(warning -> warning.contains("1600 is needed") && warning.contains("draws = auto"));
    }

    @Test
    void smcHasNoCapOnDrawsToWarnOf() {
        Summary summary = Runs.run(LinearCase.of(2, 1, 1, 1).problem(), "method=smc particles=200" + OPEN, folder)
                .requireSummary();

        assertThat(summary.warnings()).noneMatch(warning -> warning.contains("max-draws"));
        assertThat(summary.solves().longestPath())
                .isBetween(1L, summary.solves().sampling() / 10);
    }

    @Test
    void theLongestPathCountsWhatCannotBeDoneAtOnce() {
        Summary summary = Runs.run(
                        LINEAR.problem(), "kernel=pcn start=prior chains=5 warmup=24 draws=30 thin=2", folder)
                .requireSummary();

        // A solve to try each start, one for its state, and one for each move.
        assertThat(summary.solves().longestPath()).isEqualTo(2 + 24 + 60);
    }

    @Test
    void stopsAndLostStatesChangeNoDraw() throws IOException {
        String words = "chains=16 checkpoint-seconds=0.001" + OPEN;
        Problem problem = Runs.smallElliptic();
        RunFolder whole = Runs.run(problem, words, folder.resolve("whole"));
        Folder stopped = Folder.of(folder.resolve("stopped").toString());

        assertThatThrownBy(() -> Runs.run(problem, words, stopped, stopIn(Phase.WARMUP)))
                .isInstanceOf(RunStoppedException.class);
        assertThatThrownBy(() -> Runs.resume(problem, "", stopped, stopIn(Phase.SAMPLING)))
                .isInstanceOf(RunStoppedException.class);
        RunFolder resumed = Runs.resume(problem, "", stopped, Monitor.SILENT);
        assertThat(Runs.values(resumed)).isEqualTo(Runs.values(whole));
        assertThat(resumed.requireSummary().solves())
                .isEqualTo(whole.requireSummary().solves());
        assertThat(resumed.requireSummary().warnings()).isEmpty();
        assertThat(stopped.list(StateFiles.STATES)).isNotEmpty().hasSizeLessThanOrEqualTo(2 * 16);

        stopped.delete(StateFiles.STATES);
        RunFolder again = Runs.resume(problem, "", stopped, Monitor.SILENT);
        assertThat(Runs.values(again)).isEqualTo(Runs.values(whole));
        assertThat(again.requireSummary().warnings()).anyMatch(warning -> warning.contains(StateFiles.STATES + "/"));
    }

    private static Monitor stopIn(Phase phase) {
        return new Monitor() {
            private volatile boolean reached;

            @Override
            public void progress(Progress progress) {
                reached |= progress.phase() == phase && progress.done() > 0;
            }

            @Override
            public boolean stopRequested() {
                return reached;
            }
        };
    }

    @Test
    void theChainsSendTheDriverLessThanOneFieldEachInAllTheirRounds() throws TimeoutException {
        int nodes = 4000;
        SparkContext spark = SharedSpark.get().sc();
        Set<Integer> stages = ConcurrentHashMap.newKeySet();
        AtomicLong bytes = new AtomicLong();
        SparkListener listener = new SparkListener() {
            @Override
            public void onStageSubmitted(SparkListenerStageSubmitted stage) {
                if (stage.stageInfo().name().matches("infgmc: (warm-up|sampling).*")) {
                    stages.add(stage.stageInfo().stageId());
                }
            }

            @Override
            public void onTaskEnd(SparkListenerTaskEnd task) {
                bytes.addAndGet(
                        stages.contains(task.stageId()) ? task.taskMetrics().resultSize() : 0);
            }
        };
        spark.addSparkListener(listener);
        Runs.run(LinearCase.of(nodes, 2, 0.5, 1).problem(), "chains=48 warmup=auto draws=4", folder);
        spark.listenerBus().waitUntilEmpty();
        spark.removeSparkListener(listener);

        assertThat(bytes.get()).isBetween(1L, 48L * Double.BYTES * nodes);
    }
}
