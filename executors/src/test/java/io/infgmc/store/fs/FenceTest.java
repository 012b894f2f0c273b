package io.infgmc.store.fs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infgmc.error.RunStoppedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A writer that pauses is played by one whose rival acts in the middle of its write. */
class FenceTest {
    @TempDir
    Path root;

    @Test
    void aHolderThatWasReplacedChangesNothing() throws IOException {
        Folder folder = Folder.of(root.toString());
        Folder first = Claim.stake(folder);
        first.writeText("file", "first");

        assertThatThrownBy(() -> first.write("file", out -> Claim.stake(folder).writeText("file", "second")))
                .isInstanceOf(RunStoppedException.class)
                .hasMessageContaining("has lost its hold");
        assertThatThrownBy(() -> first.delete("file")).hasMessageContaining("has lost its hold");
        assertThatThrownBy(() -> first.writeIf(() -> true, Map.of("file", out -> {})))
                .hasMessageContaining("has lost its hold");
        assertThat(folder.readText("file")).isEqualTo("second");
    }

    @Test
    void aTaskThatOutlivesItsLeaseWritesNothing() {
        Folder held;
        try (Lease lease = Lease.acquire(Folder.of(root.toString()))) {
            held = lease.folder();
        }

        assertThatThrownBy(() -> held.writeText("file", "late")).hasMessageContaining("has lost its hold");
        assertThat(root.resolve("file")).doesNotExist();
        assertThat(root.resolve(Folder.SCRATCH)).isEmptyDirectory();
    }

    @Test
    void aWriterThatPausesAfterItsTestCannotUndoALaterOne() throws IOException {
        Folder folder = Folder.of(root.toString());
        AtomicBoolean paused = new AtomicBoolean();

        folder.writeIf(
                () -> {
                    boolean wanted = !folder.exists("file");
                    if (!paused.getAndSet(true)) {
                        folder.writeIf(() -> true, Map.of("file", out -> out.write('b')));
                    }
                    return wanted;
                },
                Map.of("file", out -> out.write('a')));

        assertThat(folder.readText("file")).isEqualTo("b");
        assertThat(root.resolve(Folder.SCRATCH)).isEmptyDirectory();
    }

    @Test
    void aReaderWaitsForAFileThatIsMissingForAMoment() throws IOException {
        Folder folder = HadoopFolder.at(root.toUri().toString(), Map.of());
        Path draft = Files.writeString(root.resolve("draft"), "back");
        CompletableFuture<Boolean> renamed = CompletableFuture.supplyAsync(
                () -> draft.toFile().renameTo(root.resolve("file").toFile()),
                CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS));

        assertThat(folder.readText("file")).isEqualTo("back");
        assertThat(renamed.join()).isTrue();
    }
}
