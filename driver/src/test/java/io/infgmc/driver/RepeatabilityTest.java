package io.infgmc.driver;

import static io.infgmc.testing.Runs.resume;
import static io.infgmc.testing.Runs.run;
import static io.infgmc.testing.Runs.values;
import static org.assertj.core.api.Assertions.assertThat;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.progress.Monitor;
import io.infgmc.driver.progress.Phase;
import io.infgmc.driver.progress.Progress;
import io.infgmc.error.RunStoppedException;
import io.infgmc.problem.Problem;
import io.infgmc.store.Variable;
import io.infgmc.store.fs.Folder;
import io.infgmc.testing.Runs;
import io.infgmc.testing.Watched;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The draws are a function of the problem, the settings and the seed. */
@Tag("slow")
class RepeatabilityTest {
    private static final Problem PROBLEM = Runs.smallElliptic();
    private static final String SHORT =
            "chains=3 warmup=40 subspace.lag=10 subspace.covariance-lag=5 draws=130 thin=2 ";
    private static final AtomicInteger SOLVES = new AtomicInteger();

    @TempDir
    Path root;

    /** Asks to stop once the run has moved on twice, and notes the phases in which it did. */
    private static final class Impatient implements Monitor {
        final Set<Phase> stoppedIn = EnumSet.noneOf(Phase.class);
        private Progress last = Progress.of(Phase.STARTING, 0, 0);
        private volatile int events;

        @Override
        public synchronized void progress(Progress progress) {
            last = progress;
            events++;
        }

        @Override
        public boolean stopRequested() {
            return events > 3 && last.phase() != Phase.DIAGNOSTICS;
        }

        void noteStop() {
            stoppedIn.add(last.phase());
            events = 0;
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "kernel=auto",
                "forces=coarse",
                "forces=coarse step=0.1 path=1",
                "kernel=dili",
                "kernel=lifted",
                "kernel=dr-mhmc reduction=prior",
                "kernel=mmala start=map"
            })
    void stoppingAgainAndAgainChangesNoDraw(String kernel) {
        RunFolder straight = run(PROBLEM, SHORT + kernel, root.resolve("straight"));
        Impatient monitor = new Impatient();
        RunFolder stopped = finish(SHORT + kernel + " checkpoint-seconds=0.004", monitor);

        assertThat(monitor.stoppedIn).contains(Phase.STARTING, Phase.WARMUP, Phase.SAMPLING);
        assertThat(values(stopped)).isEqualTo(values(straight));
        assertThat(stopped.requireSummary().solves())
                .isEqualTo(straight.requireSummary().solves());
    }

    @ParameterizedTest
    @ValueSource(strings = {"kernel=auto", "forces=coarse", "kernel=dili", "kernel=lifted"})
    void stoppingBetweenStagesChangesNoParticle(String kernel) {
        String settings = "method=smc particles=120 populations=3 " + kernel;
        RunFolder straight = run(PROBLEM, settings, root.resolve("straight"));
        Impatient monitor = new Impatient();
        RunFolder stopped = finish(settings, monitor);

        assertThat(monitor.stoppedIn).contains(Phase.TEMPERING);
        assertThat(values(stopped)).isEqualTo(values(straight));
        assertThat(stopped.requireSummary().logEvidence())
                .isEqualTo(straight.requireSummary().logEvidence());
    }

    private RunFolder finish(String settings, Impatient monitor) {
        Folder folder = Folder.of(root.resolve("stopped").toString());
        for (int visit = 0; visit < 500; visit++) {
            try {
                return visit == 0 ? run(PROBLEM, settings, folder, monitor) : resume(PROBLEM, "", folder, monitor);
            } catch (RunStoppedException e) {
                assertThat(e).hasMessageContaining("Stopped on request");
                monitor.noteStop();
            }
        }
        throw new AssertionError("The run makes no headway");
    }

    @Test
    void anExtendedRunEqualsALongOne() {
        String settings = "warmup=24 draws=";
        run(PROBLEM, settings + 1000, root.resolve("extended"));
        resume(PROBLEM, "draws=1333", root.resolve("extended"));
        RunFolder extended = resume(PROBLEM, "draws=2000", root.resolve("extended"));

        assertThat(extended.requireSummary().draws()).isEqualTo(2000);
        assertThat(values(extended)).isEqualTo(values(run(PROBLEM, settings + 2000, root.resolve("long"))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"kernel=auto", "method=smc particles=120"})
    void aTaskThatRunsTwiceChangesNoDraw(String settings) {
        SOLVES.set(0);
        double[] expected = values(run(
                Watched.problem(PROBLEM, field -> SOLVES.incrementAndGet()), SHORT + settings, root.resolve("once")));
        int solves = SOLVES.getAndSet(0);
        // One crash early and one late, when the task has written part of its draws.
        Problem crashing = Watched.problem(PROBLEM, field -> {
            int count = SOLVES.incrementAndGet();
            if (count == solves / 10 || count == solves - 50) {
                throw new IllegalStateException("A crash, after which Spark runs the task again");
            }
        });

        assertThat(values(run(crashing, SHORT + settings, root.resolve("twice"))))
                .isEqualTo(expected);
        assertThat(SOLVES.get()).isGreaterThan(solves);
    }

    @Test
    void chainsAndSeedsDiffer() {
        double[][] first = run(PROBLEM, SHORT + "seed=1", root.resolve("1")).columns(Variable.FIELD, 0, 1)[0];
        double[][] second = run(PROBLEM, SHORT + "seed=2", root.resolve("2")).columns(Variable.FIELD, 0, 1)[0];

        for (double[] other : new double[][] {first[1], first[2], second[0], second[1]}) {
            assertThat(first[0]).doesNotContain(other);
        }
    }
}
