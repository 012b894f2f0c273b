package io.infgmc.driver;

import static io.infgmc.testing.Runs.resume;
import static io.infgmc.testing.Runs.run;
import static io.infgmc.testing.Runs.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.progress.Monitor;
import io.infgmc.driver.progress.Phase;
import io.infgmc.driver.progress.Progress;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.Settings;
import io.infgmc.error.BadInputException;
import io.infgmc.error.NumericalFailure;
import io.infgmc.error.RunStoppedException;
import io.infgmc.model.ForwardModel;
import io.infgmc.prior.Priors;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.store.fs.Folder;
import io.infgmc.testing.LinearCase;
import io.infgmc.testing.StubModel;
import io.infgmc.testing.Watched;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalTest {
    private static final LinearCase CASE = LinearCase.of(3, 2, 0.5, 1);
    private static final Problem PROBLEM = CASE.problem();
    private static final String TINY = "warmup=0 draws=20";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "drawz=5, no setting",
        "draws=0, whole number from 1",
        "draws=2.5, whole number",
        "step=NaN, above 0",
        "kernel=nuts, one of auto",
        "kernel=pcn leapfrog=4, no effect on pcn",
        "kernel=hmc forces=exact, is for auto",
        "rank=3, for the dr- kernels",
        "leapfrog=3 path=2, Remove one",
        "method=smc particles=101, Use 104",
        "method=smc target-ess=100, raise sampler.particles",
        "warmup=automatic, or auto",
        "draws=auto patience=3, has no effect with sampler.draws = auto",
        "chains=64 groups=4, is for 16 chains or more",
        "chains=16 draws=auto groups=9, Lower sampler.groups to 8",
        "chains=64 draws=auto starts=4, below the 8 groups",
        "chains=100000000, memory"
    })
    void badSettingsLeaveNothingBehind(String words, String message) {
        refused(() -> run(PROBLEM, words, folder), message);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void keysOfTheOtherMethodAreNamed() {
        assertThat(Settings.of(settings("method=smc chains=4 draws=50 particles=80"))
                        .idleKeys())
                .containsExactly(Key.DRAWS);
        assertThat(Settings.of(settings("draws=50 particles=80")).idleKeys()).containsExactly(Key.PARTICLES);
    }

    @Test
    void drawsThatCannotFitOnDisk() {
        Footprint footprint = Footprint.of(PROBLEM, Settings.of(settings("chains=100000 draws=1000000000")));
        refused(() -> footprint.requireDisk(Folder.of(folder.toString()), 0), "more on disk");
    }

    @Test
    void aFolderInUse() throws IOException {
        Files.writeString(folder.resolve("notes.txt"), "mine");
        refused(() -> run(PROBLEM, TINY, folder), "not empty");
        refused(() -> resume(PROBLEM, "", folder), "no run folder");

        run(PROBLEM, TINY, folder.resolve("run"));
        refused(() -> run(PROBLEM, TINY, folder.resolve("run")), "never overwritten");
        try (Run holder = Run.reopen(Folder.of(folder.resolve("run").toString()), PROBLEM, Map.of())) {
            assertThat(holder.settings().draws()).isEqualTo(20);
            refused(() -> resume(PROBLEM, "", folder.resolve("run")), "Another live process");
        }
    }

    @Test
    void aResumeThatWouldChangeTheDraws() {
        run(PROBLEM, TINY, folder);
        for (String change : new String[] {"seed=2", "kernel=pcn", "step=1", "chains=5", "thin=2"}) {
            refused(() -> resume(PROBLEM, change, folder), "would change its draws");
        }
        refused(() -> resume(PROBLEM, "draws=19", folder), "never thrown away");
        Observations data = PROBLEM.observations().orElseThrow();
        Problem otherData = Problem.of(PROBLEM.model(), PROBLEM.prior(), Observations.of(new double[2], 0.5));
        Problem otherSd =
                Problem.of(PROBLEM.model(), Priors.independent(PROBLEM.prior().mean(), new double[] {1, 1, 1}), data);
        refused(() -> resume(otherData, "", folder), "data or the prior differ");
        refused(() -> resume(otherSd, "", folder), "data or the prior differ");
        refused(
                () -> resume(CASE.through(LinearCase.of(3, 2, 0.5, 2).problem().model()), "", folder),
                "model has changed");

        assertThat(resume(PROBLEM, "seed=1.0 draws=30", folder).requireSummary().draws())
                .isEqualTo(30);
    }

    @Test
    void aLengthThatWasTooLargeCanBeTakenBack() {
        run(PROBLEM, TINY, folder);
        Monitor stopsOnceSampling = new Monitor() {
            private volatile boolean sampling;

            @Override
            public void progress(Progress progress) {
                sampling = progress.phase() == Phase.SAMPLING;
            }

            @Override
            public boolean stopRequested() {
                return sampling;
            }
        };
        assertThatThrownBy(() -> resume(PROBLEM, "draws=1000000", Folder.of(folder.toString()), stopsOnceSampling))
                .isInstanceOf(RunStoppedException.class);

        assertThat(resume(PROBLEM, "draws=40", folder).requireSummary().draws()).isEqualTo(40);
    }

    @Test
    void aLengthBelowTheFurthestChainOfAnUnfinishedRun() {
        Monitor stopsAfterTheFirstChains = new Monitor() {
            private volatile boolean begun;

            @Override
            public void progress(Progress progress) {
                begun = progress.phase() == Phase.SAMPLING && progress.done() > 0;
            }

            @Override
            public boolean stopRequested() {
                return begun;
            }
        };
        // With more chains than threads, the others have no draw yet.
        assertThatThrownBy(() -> run(
                        PROBLEM,
                        "warmup=0 chains=5 draws=250 target-ess=1e6",
                        Folder.of(folder.toString()),
                        stopsAfterTheFirstChains))
                .isInstanceOf(RunStoppedException.class);
        assertThat(RunFolder.open(Folder.of(folder.toString())).status().draws())
                .isZero();

        refused(() -> resume(PROBLEM, "draws=100", folder), "below the 250");
        refused(() -> resume(PROBLEM, "max-draws=100", folder), "below the 250");
    }

    @ParameterizedTest
    @CsvSource({"warmup=24 draws=20, 1e5", "warmup=24 draws=20, 1e10", "method=smc particles=40, 1e5"})
    void aChangedLogLikelihoodWhateverItsConstant(String words, double constant) {
        run(bell(0, constant), words, folder);

        refused(() -> resume(bell(0.2, constant), "", folder), "model has changed");
        assertThat(resume(bell(0, constant), "", folder).status().isFinished()).isTrue();
    }

    private static Problem bell(double centre, double constant) {
        ForwardModel model = new StubModel(
                1,
                1,
                field -> new double[] {-constant - 50 * Math.pow(field[0] - centre, 2)},
                (field, output, node) -> -100 * (field[0] - centre));
        return Problem.ofLogLikelihood(model, Priors.independent(new double[1], new double[] {1}));
    }

    @Test
    void aChangedModelBesideADatumThatNoFieldFits() {
        DoubleFunction<Problem> shifted = shift -> Problem.of(
                new StubModel(1, 2, field -> new double[] {field[0] + shift, 0}),
                Priors.independent(new double[1], new double[] {1}),
                Observations.of(new double[] {0, 1e3}, 0.1));
        run(shifted.apply(0), TINY, folder);

        refused(() -> resume(shifted.apply(0.2), "", folder), "model has changed");
    }

    @Test
    void aManifestThatWasBeingReplacedIsNoLoss() throws IOException {
        run(PROBLEM, TINY, folder);
        Files.delete(folder.resolve("manifest.json"));

        assertThat(resume(PROBLEM, "", folder).requireSummary().draws()).isEqualTo(20);
    }

    @Test
    void aLaterFormat() throws IOException {
        run(PROBLEM, TINY, folder);
        Path manifest = folder.resolve("manifest.json");
        Files.writeString(
                manifest,
                Files.readString(manifest).replaceFirst("\"format_version\": \\d+", "\"format_version\": 99"));
        refused(() -> resume(PROBLEM, "", folder), "Upgrade");
    }

    @Test
    void aChainThatCannotStart() {
        Problem hopeless = Watched.problem(PROBLEM, field -> {
            throw new NumericalFailure("It diverged.");
        });
        assertThatThrownBy(() -> run(hopeless, TINY, folder))
                .isInstanceOf(RunStoppedException.class)
                .hasMessageContainingAll("cannot start", "It diverged.");
    }

    private static void refused(ThrowingCallable call, String message) {
        assertThatThrownBy(call).isInstanceOf(BadInputException.class).hasMessageContaining(message);
    }
}
