package io.infgmc.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A master and two workers on loopback, started by the script that users have. */
record Cluster(Path state, String url) {
    static Cluster start(Path state) throws IOException, InterruptedException {
        var cluster =
                new Cluster(state, script(state, "start").succeeded().out().strip());
        // The daemons are in process groups of their own, and would outlive a build that is interrupted.
        List<ProcessHandle> daemons = cluster.pids("worker-1", "worker-2", "master").stream()
                .map(pid -> ProcessHandle.of(pid).orElseThrow())
                .toList();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> daemons.forEach(ProcessHandle::destroy)));
        return cluster;
    }

    List<ProcessHandle> workers() throws IOException {
        return pids("worker-1", "worker-2").stream()
                .map(pid -> ProcessHandle.of(pid).orElseThrow())
                .toList();
    }

    /** The executor from which a process descends. */
    long executorAbove(long pid) throws IOException {
        ProcessHandle parent =
                ProcessHandle.of(pid).flatMap(ProcessHandle::parent).orElseThrow();
        return pids("worker-1", "worker-2").contains(parent.pid()) ? pid : executorAbove(parent.pid());
    }

    /** Kills an executor of this cluster as kill -9 does. */
    void killExecutor(long pid) throws IOException {
        ProcessHandle executor = ProcessHandle.of(pid).orElseThrow();
        assertThat(executor.parent().orElseThrow().pid()).isIn(pids("worker-1", "worker-2"));
        executor.destroyForcibly();
        executor.onExit().join();
    }

    void stop() throws IOException, InterruptedException {
        script(state, "stop").succeeded();
        script(state, "url").failedWith(1, "no cluster is running");
    }

    private List<Long> pids(String... daemons) throws IOException {
        List<Long> pids = new ArrayList<>();
        for (String daemon : daemons) {
            pids.add(Long.parseLong(
                    Files.readString(state.resolve(daemon + ".pid")).strip()));
        }
        return pids;
    }

    private static Outcome script(Path state, String action) throws IOException, InterruptedException {
        return Command.of(Build.CLUSTER_SCRIPT, action)
                .env("INFGMC_CLUSTER_DIR", state)
                .env("INFGMC_CLUSTER_PORT", 0)
                .run();
    }
}
