package io.infgmc.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.infgmc.store.fs.Folder;
import java.util.concurrent.CompletableFuture;

/** Reads a file while it is being replaced. */
final class Overwrites {
    private Overwrites() {}

    static void assertEveryReadIsWhole(Folder folder) throws Exception {
        folder.writeText("status", "0".repeat(1000));
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> {
            for (int version = 1; version <= 100; version++) {
                folder.writeText("status", Integer.toString(version % 10).repeat(1000));
            }
        });
        int reads = 0;
        for (; !writer.isDone(); reads++) {
            assertThat(folder.exists("status")).isTrue();
            assertThat(folder.readText("status")).matches("(\\d)\\1{999}");
        }
        writer.join();
        assertThat(reads).isPositive();
    }
}
