package io.infgmc.driver.spark;

import io.infgmc.error.MemoryShortage;
import io.infgmc.error.RunStoppedException;
import io.infgmc.posterior.Target;
import io.infgmc.store.fs.Folder;
import java.io.IOException;
import java.io.Serializable;
import java.util.Optional;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.function.Function;

/**
 * The executors' side of a run. Each JVM checks once that it sees the run folder, reads the problem once, and keeps its
 * solvers open between tasks.
 *
 * @param token is new for each start or resume. It keys the solvers, and names a file that the driver has put in the folder
 */
public record Workers(String token, Shared<byte[]> problem, Shared<SolverPool.Closer> closer, Folder folder)
        implements Serializable {
    /**
     * Runs a task with a solver that no other thread is using. A solver that threw is not used again.
     *
     * @throws MemoryShortage in place of an {@link OutOfMemoryError}, so that Spark lets this JVM live
     */
    public <I, O> O run(Task<I, O> task, I input) throws IOException {
        SolverPool pool = pool();
        RuntimeException earlier = pool.failure;
        if (earlier != null) {
            throw earlier;
        }
        try {
            return solve(pool, task, input);
        } catch (OutOfMemoryError | RuntimeException e) {
            RuntimeException lasting = shortageBehind(e).orElse(null);
            if (lasting == null && e instanceof RuntimeException stop && FinalFailure.suits(stop)) {
                lasting = new FinalFailure(token, stop);
            }
            if (lasting == null) {
                throw e;
            }
            pool.failure = lasting;
            throw lasting;
        }
    }

    /** Runs a task that reads the run's files, and needs no solver. */
    <I, O> O read(Function<I, O> task, I input) throws Exception {
        requireFolder();
        try {
            return task.call(input);
        } catch (OutOfMemoryError e) {
            throw shortageBehind(e).orElseThrow();
        }
    }

    private static Optional<MemoryShortage> shortageBehind(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            MemoryReserve.release();
        }
        return SparkEnv.get().executorId().equals("driver")
                ? MemoryShortage.behind(failure)
                : MemoryShortage.onExecutor(failure);
    }

    private <I, O> O solve(SolverPool pool, Task<I, O> task, I input) throws IOException {
        Target target = pool.take(problem);
        boolean reusable = false;
        try {
            O result = task.apply(target, input);
            reusable = pool.giveBack(target);
            return result;
        } finally {
            if (!reusable) {
                target.close();
            }
        }
    }

    /** Stops the run unless this JVM sees the driver's folder. */
    private void requireFolder() throws IOException {
        if (!SolverPool.isOpen(token) && !folder.exists(markerName())) {
            throw new RunStoppedException("Executor " + SparkEnv.get().executorId() + " does not see the run folder "
                    + folder + " that the driver has made. Give --out a place that all machines share: a network mount"
                    + " at the same path, or a URI such as hdfs://… or s3a://….");
        }
    }

    String markerName() {
        return Folder.SCRATCH + "/driver-" + token;
    }

    private SolverPool pool() throws IOException {
        if (!SolverPool.isOpen(token)) {
            requireFolder();
            var unused = closer.value();
        }
        return SolverPool.of(token);
    }
}
