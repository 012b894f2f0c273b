package io.infgmc.it;

import static io.infgmc.it.Trial.Method.MCMC;
import static io.infgmc.it.Trial.Method.SMC;
import static org.assertj.core.api.Assertions.assertThat;

import io.infgmc.it.Trial.Phase;
import io.infgmc.testing.Requirements;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResumeIT {
    private static final int KILLED = 128 + 9;
    private static final int INTERRUPTED = 128 + 2;

    @TempDir
    private Path home;

    @Test
    void aDriverKilledInWarmUpAndInSamplingLosesNoDraw() throws Exception {
        Trial trial = Trial.in(home, MCMC);
        killIn(Phase.WARMUP, trial, Command.infgmc(trial.run()), trial.out());
        assertThat(Command.infgmc("summary", trial.out()).run().succeeded().out())
                .contains("unfinished", "warm-up", "infgmc resume");
        Path moved = moveAndSpoilInputs(trial);
        killIn(Phase.SAMPLING, trial, Command.infgmc("resume", moved), moved);
        finish(trial, moved);
    }

    @Test
    void aDriverKilledInTemperingLosesNoParticle() throws Exception {
        Trial trial = Trial.in(home, SMC);
        killIn(Phase.TEMPERING, trial, Command.infgmc(trial.run()), trial.out());
        finish(trial, moveAndSpoilInputs(trial));
    }

    @Test
    void aLiveRunIsLeftAloneAndCtrlCStopsItCleanly() throws Exception {
        // A build that runs in a shell's background ignores Ctrl-C, and so would its children.
        String[] hearing = {"env", "--default-signal=INT"};
        Requirements.requireTool("Needs GNU env", hearing);
        Trial trial = Trial.in(home, MCMC);
        trial.gate().holdAt(0);
        try (Running run = Command.infgmc(trial.run()).under(hearing).in(home).start()) {
            trial.holdIn(Phase.SAMPLING, run, trial.out());
            Command.infgmc("resume", trial.out()).run().failedWith(2, "Another live process");
            Command.infgmc(trial.run()).run().failedWith(2, "in use");
            run.signal("INT");
            run.await().failedWith(INTERRUPTED, "To go on: infgmc resume run\n");
        }
        Command.infgmc("resume", trial.out(), "--set", "sampler.seed=8").run().failedWith(2, "sampler.seed");
        Command.infgmc("resume", trial.out(), "--set", "data.noise-sd=1").run().failedWith(2, "data.noise-sd");
        finish(trial, trial.out());
    }

    private static void killIn(Phase phase, Trial trial, Command command, Path folder) throws Exception {
        trial.gate().holdAt(0);
        try (Running run = command.start()) {
            assertThat(trial.holdIn(phase, run, folder)).isEqualTo(run.process().pid());
            run.signal("KILL");
            assertThat(run.await().status()).isEqualTo(KILLED);
        }
    }

    private Path moveAndSpoilInputs(Trial trial) throws Exception {
        Files.writeString(trial.data(), "value\n1\n2\n3\n");
        Files.delete(trial.configuration());
        return Files.move(trial.out(), home.resolve("moved here"));
    }

    private static void finish(Trial trial, Path folder) throws Exception {
        trial.gate().reset();
        Command.infgmc("resume", folder).run().succeeded();
        Reference.assertSameDraws(trial.method(), folder);
        assertThat(trial.gate().count())
                .as("solves after the resume, which must not begin again")
                .isLessThan(Reference.of(trial.method()).gate().count());
    }
}
