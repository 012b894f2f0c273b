package io.infgmc.driver;

import static io.infgmc.testing.Runs.resume;
import static io.infgmc.testing.Runs.run;
import static io.infgmc.testing.Runs.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.settings.Kernels;
import io.infgmc.driver.settings.Settings;
import io.infgmc.error.BadInputException;
import io.infgmc.error.RunStoppedException;
import io.infgmc.problem.Problem;
import io.infgmc.store.fs.Folder;
import io.infgmc.testing.LinearCase;
import io.infgmc.testing.Runs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A run takes no file of another run for its own, and no edit for what it began with. */
@Tag("slow")
class IdentityTest {
    private static final Problem PROBLEM = LinearCase.of(3, 2, 0.5, 1).problem();
    private static final String CHAINS = "chains=2 warmup=12 draws=60";
    private static final String PARTICLES = "method=smc particles=40 populations=2";

    @TempDir
    Path own;

    @TempDir
    Path other;

    @ParameterizedTest
    @ValueSource(strings = {CHAINS, PARTICLES})
    void anotherRunsCheckpointsAreRefusedByName(String settings) throws IOException {
        double[] expected = values(run(PROBLEM, settings, own));
        run(PROBLEM, settings + " seed=2", other);
        copyOver("checkpoints");

        assertThatThrownBy(() -> resume(PROBLEM, "", own))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("checkpoints/0", ".ckpt belongs to another run");
        Folder.of(own.toString()).delete("checkpoints");
        assertThat(values(resume(PROBLEM, "", own))).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {CHAINS, PARTICLES})
    void anotherRunsDrawsAreNeverReadAndAreComputedAgain(String settings) throws IOException {
        RunFolder run = run(PROBLEM, settings, own);
        double[] expected = values(run);
        run(PROBLEM, settings + " seed=2", other);
        copyOver("seals");
        copyOver("draws.zarr");

        assertThatThrownBy(() -> values(run)).hasMessageContaining("seals/0/0 belongs to another run");
        RunFolder mended = resume(PROBLEM, "", own);
        assertThat(values(mended)).isEqualTo(expected);
        if (settings.equals(CHAINS)) {
            assertThat(mended.requireSummary().warnings()).anyMatch(warning -> warning.contains("seals/1/0"));
        }
    }

    @Test
    void anotherRunsParticlesAreComputedAgain() throws IOException {
        double[] expected = values(run(PROBLEM, PARTICLES, own));
        run(PROBLEM, PARTICLES, other);
        copyOver("particles");
        Files.delete(own.resolve("draws.zarr/posterior/u/0.0.0"));

        RunFolder mended = resume(PROBLEM, "", own);
        assertThat(values(mended)).isEqualTo(expected);
        assertThat(mended.requireSummary().warnings())
                .anyMatch(warning -> warning.matches(".*particles/.*another run.*"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sampler.seed\": \"1|sampler.seed\": \"2",
                "\"revision\": " + Kernels.REVISION + "|\"revision\": 1",
                "\"format_version\": 2|\"format_version\": 1"
            })
    void anEditedManifestIsRefused(String before, String after) throws IOException {
        run(PROBLEM, CHAINS, own);
        for (String name : List.of("manifest.json", "manifest.backup.json")) {
            Files.writeString(
                    own.resolve(name), Files.readString(own.resolve(name)).replace(before, after));
            assertThatThrownBy(() -> resume(PROBLEM, "", own))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("manifest.json was edited");
        }
    }

    @Test
    void aManifestThatWasOnlyLaidOutAnewIsTheSame() throws IOException {
        double[] expected = values(run(PROBLEM, CHAINS, own));
        Path manifest = own.resolve("manifest.json");
        Files.writeString(
                manifest, Files.readString(manifest).replace("\n", "\r\n\t").replace(": 0.7,", ": 7e-1,"));

        assertThat(values(resume(PROBLEM, "", own))).isEqualTo(expected);
    }

    @Test
    void anotherRunsManifestIsRefused() throws IOException {
        run(PROBLEM, CHAINS, own);
        run(PROBLEM, CHAINS, other);
        copyOver("manifest.json");

        assertThatThrownBy(() -> resume(PROBLEM, "", own)).hasMessageContaining("describe different runs");
    }

    @Test
    void aManifestCutOffAnywhereFallsBackOnItsBackup() throws IOException {
        RunFolder run = run(PROBLEM, CHAINS, own);
        Path manifest = own.resolve("manifest.json");
        String whole = Files.readString(manifest).strip();
        for (int length = 0; length < whole.length(); length += 7) {
            Files.writeString(manifest, whole.substring(0, length));
            assertThat(RunFolder.open(run.folder()).manifest()).isEqualTo(run.manifest());
        }

        assertThat(resume(PROBLEM, "", own).requireSummary().warnings())
                .anyMatch(warning -> warning.contains("manifest.backup.json"));
        assertThat(RunFolder.open(run.folder()).notices()).isEmpty();
    }

    /** A disk that fills after so many bytes stops the making of a folder where a kill might. */
    @Test
    void aFolderWhoseMakingStoppedAnywhereIsTakenByRunOrResume() {
        Job job = new Job(
                PROBLEM,
                Settings.of(Runs.settings(CHAINS)),
                Optional.of(new double[3]),
                Map.of("a.csv", new byte[500], "b.csv", new byte[500]),
                Map.of());
        Set<String> takers = new HashSet<>();
        for (long room = 100; room < 5000; room += 450) {
            Folder folder = Folder.of(own.resolve("room-" + room).toString());
            Folder small = Folder.of(
                    "small://" + own.resolve("room-" + room), Map.of("fs.small.impl", SmallDisk.class.getName()));
            SmallDisk.ROOM.set(room);
            Throwable stop = catchThrowable(() -> Run.create(small, job).close());
            SmallDisk.ROOM.set(Long.MAX_VALUE);
            assertThat(stop).isInstanceOf(RunStoppedException.class);

            Throwable refusal =
                    catchThrowable(() -> Run.reopen(folder, PROBLEM, Map.of()).close());
            if (refusal != null) {
                assertThat(refusal).hasMessageContaining("`infgmc run` command again");
                Run.create(folder, job).close();
            }
            assertThat(RunFolder.open(folder).inputs()).containsOnlyKeys("a.csv", "b.csv");
            takers.add(refusal == null ? "resume" : "run");
        }
        assertThat(takers).containsOnly("run", "resume");
    }

    @Test
    void aUsersOwnInputsFolderIsNeverTaken() throws IOException {
        Path notes =
                Files.writeString(Files.createDirectory(own.resolve("inputs")).resolve("notes.txt"), "mine");

        assertThatThrownBy(() -> run(PROBLEM, CHAINS, own)).hasMessageContaining("not empty");
        assertThat(notes).hasContent("mine");
    }

    private void copyOver(String name) throws IOException {
        Folder.of(own.toString()).delete(name);
        try (Stream<Path> files = Files.walk(other.resolve(name))) {
            for (Path file : files.toList()) {
                Files.copy(file, own.resolve(other.relativize(file)));
            }
        }
    }
}
