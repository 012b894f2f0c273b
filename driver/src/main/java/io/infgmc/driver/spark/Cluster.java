package io.infgmc.driver.spark;

import io.infgmc.driver.progress.Monitor;
import io.infgmc.error.MemoryShortage;
import io.infgmc.error.RunStoppedException;
import io.infgmc.problem.Problem;
import io.infgmc.store.fs.Folder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;

/** The driver's side of a run: named Spark jobs that can be stopped, and that fail with their real cause. */
public final class Cluster implements AutoCloseable {
    /** More tasks than this for each core only add Spark's overhead. Fewer would leave cores idle at a job's end. */
    public static final int TASKS_PER_SLOT = 4;
    /** Executors may still be on their way. */
    private static final int LEAST_TASK_LIMIT = 64;

    private final JavaSparkContext spark;
    private final Workers workers;
    private final Monitor monitor;
    private final int concurrency;
    private final Canceller canceller;
    private final MemoryWatch memory;

    /** Broadcasts the problem, and leaves the file by which executors check that they see the folder. */
    public Cluster(JavaSparkContext spark, Problem problem, Folder folder, Monitor monitor) {
        this.spark = spark;
        this.monitor = monitor;
        this.concurrency = problem.model().maxConcurrency();
        String token = UUID.randomUUID().toString();
        this.workers = new Workers(
                token,
                broadcast(spark, () -> ProblemBytes.of(problem)),
                broadcast(spark, () -> new SolverPool.Closer(token)),
                folder);
        folder.writeText(workers.markerName(), "");
        this.canceller = new Canceller(spark.sc(), token, monitor);
        this.memory = MemoryWatch.start();
    }

    private static <T> Shared<T> broadcast(JavaSparkContext spark, Supplier<T> value) {
        try {
            MemoryReserve.hold();
            return new Shared<>(spark.broadcast(value.get()));
        } catch (OutOfMemoryError e) {
            MemoryReserve.release();
            throw MemoryShortage.behind(e).orElseThrow().stop();
        }
    }

    /** How many tasks can solve at the same time, with the executors that the run has now. */
    public int slots() {
        return Math.max(1, Math.min(concurrency, spark.defaultParallelism()));
    }

    /** Whether the cluster adds executors only while tasks are waiting, so that a job should have more tasks than {@link #slots}. */
    public boolean isElastic() {
        return spark.getConf().getBoolean("spark.dynamicAllocation.enabled", false);
    }

    public boolean isLocal() {
        return spark.isLocal();
    }

    /** The tasks for so many pieces: one each, unless they are many or the model limits its concurrent calls. */
    public int partitions(int pieces) {
        int limit = Math.min(concurrency, Math.max(LEAST_TASK_LIMIT, TASKS_PER_SLOT * slots()));
        return Math.max(1, Math.min(limit, pieces));
    }

    public Workers workers() {
        return workers;
    }

    public <T> Shared<T> share(T value) {
        return broadcast(spark, () -> value);
    }

    public <T> JavaRDD<T> distribute(List<T> inputs) {
        return spark.parallelize(new ArrayList<>(inputs), partitions(inputs.size()));
    }

    /** Runs a task on each input, and returns the results in order. */
    public <I, O> List<O> solve(String name, List<I> inputs, Task<I, O> task) {
        Workers side = workers;
        return collect(name, distribute(inputs).map(input -> side.run(task, input)));
    }

    /** As {@link #solve}, for work on files that needs no solver. */
    public <I, O> List<O> read(String name, List<I> inputs, Function<I, O> task) {
        Workers side = workers;
        int partitions = Math.max(1, Math.min(inputs.size(), 8 * spark.defaultParallelism()));
        return collect(
                name, spark.parallelize(new ArrayList<>(inputs), partitions).map(input -> side.read(task, input)));
    }

    public <T> List<T> collect(String name, JavaRDD<T> results) {
        stopIfAsked();
        try {
            return canceller.run("infgmc: " + name, () -> memory.await(results::collect));
        } catch (OutOfMemoryError e) {
            MemoryReserve.release();
            canceller.cancel();
            throw Failures.explain(name, e, spark.getConf());
        } catch (Exception e) { // Scala throws checked exceptions undeclared.
            // If this thread was interrupted, the job is still running.
            canceller.cancel();
            stopIfAsked();
            throw Failures.explain(name, canceller.finalFailure().orElse(e), spark.getConf());
        }
    }

    private void stopIfAsked() {
        if (monitor.stopRequested()) {
            throw new RunStoppedException("Stopped on request.");
        }
    }

    @Override
    public void close() throws IOException {
        canceller.close();
        memory.close();
        try {
            // First, so that no late task opens a solver again.
            workers.folder().delete(workers.markerName());
        } finally {
            SolverPool.close(workers.token());
            if (!spark.sc().isStopped()) {
                workers.problem().broadcast().unpersist();
                closeSolversOnExecutors();
            }
        }
    }

    /** It waits for them, unless one has gone. */
    private void closeSolversOnExecutors() {
        try {
            workers.closer().broadcast().unpersist(true);
        } catch (Exception e) { // Scala throws checked exceptions undeclared.
            Logger.getLogger(Cluster.class.getName()).log(Level.FINE, "An executor did not answer", e);
        }
        workers.closer().close();
    }
}
