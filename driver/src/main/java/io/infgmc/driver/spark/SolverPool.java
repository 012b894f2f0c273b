package io.infgmc.driver.spark;

import io.infgmc.posterior.Target;
import io.infgmc.problem.Problem;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The solvers that one JVM keeps open for one run. */
public final class SolverPool {
    private static final Map<String, SolverPool> POOLS = new ConcurrentHashMap<>();

    static {
        try {
            // A cluster may end an executor at any time, and a solver may hold a process, a file or a licence.
            Runtime.getRuntime()
                    .addShutdownHook(new Thread(() -> POOLS.keySet().forEach(SolverPool::close), "infgmc-solvers"));
        } catch (IllegalStateException e) {
            Logger.getLogger(SolverPool.class.getName()).log(Level.FINE, "The JVM is ending already", e);
        }
    }

    /**
     * Closes a run's pool in each JVM that has read it from a broadcast, once that is removed. No job is sure to
     * reach every executor, but the removal of a broadcast is, and Spark closes what it removes from memory.
     */
    public record Closer(String token) implements Serializable, AutoCloseable {
        @Override
        public void close() {
            SolverPool.close(token);
        }
    }

    private final Deque<Target> idle = new ArrayDeque<>();
    private final Object reading = new Object();
    private @Nullable Problem problem;
    private boolean closed;

    /** Once set, tasks fail with it at once: Spark's retries would only meet it again. */
    volatile @Nullable RuntimeException failure;

    private SolverPool() {}

    static boolean isOpen(String token) {
        return POOLS.containsKey(token);
    }

    static SolverPool of(String token) {
        return POOLS.computeIfAbsent(token, unused -> {
            MemoryReserve.hold();
            return new SolverPool();
        });
    }

    /** Closes the idle solvers now, and the others when their tasks end. */
    static void close(String token) {
        SolverPool pool = POOLS.remove(token);
        if (pool != null) {
            pool.drain().forEach(SolverPool::closeOrLog);
        }
    }

    /** A solver that no other thread is using. */
    Target take(Shared<byte[]> bytes) throws IOException {
        Target target = poll();
        return target != null ? target : Target.open(problem(bytes));
    }

    /** Whether the solver was taken back; if not, the caller closes it. */
    synchronized boolean giveBack(Target target) {
        return !closed && idle.add(target);
    }

    private synchronized @Nullable Target poll() {
        return idle.poll();
    }

    private synchronized List<Target> drain() {
        closed = true;
        List<Target> all = List.copyOf(idle);
        idle.clear();
        return all;
    }

    /** Under its own lock, since Spark may close the pool while it makes room for these bytes. */
    private Problem problem(Shared<byte[]> bytes) throws IOException {
        synchronized (reading) {
            if (problem == null) {
                problem = ProblemBytes.read(bytes.value());
            }
            return problem;
        }
    }

    private static void closeOrLog(Target target) {
        try {
            target.close();
        } catch (RuntimeException e) {
            Logger.getLogger(SolverPool.class.getName()).log(Level.WARNING, "A solver failed to close", e);
        }
    }
}
