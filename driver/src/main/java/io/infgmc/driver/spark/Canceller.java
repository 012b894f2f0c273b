package io.infgmc.driver.spark;

import io.infgmc.driver.progress.Monitor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.spark.ExceptionFailure;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkException;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.jspecify.annotations.Nullable;

/**
 * Names a run's jobs, and cancels the one that is running if it outlasts a request to stop or meets a
 * {@link FinalFailure}. It finds them by a tag, so they stay in the job group of the thread that called.
 */
final class Canceller extends SparkListener implements AutoCloseable {
    private static final long POLL_MILLIS = 100;
    /** A job gets this many polls to end by itself, which most do, and then its work is kept. */
    private static final int GRACE_POLLS = 40;

    /** What {@link #run} sets on the caller's thread. */
    private static final List<String> PROPERTIES =
            List.of("spark.job.description", "spark.job.interruptOnCancel", "spark.job.tags", "callSite.short");

    private final SparkContext spark;
    private final String token;
    private final ScheduledExecutorService watch = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "infgmc-canceller");
        thread.setDaemon(true);
        return thread;
    });
    private int pollsSinceRequest;
    private volatile @Nullable Throwable finalFailure;

    @SuppressWarnings("FutureReturnValueIgnored") // If polling fails, the run still stops between jobs.
    Canceller(SparkContext spark, String token, Monitor monitor) {
        this.spark = spark;
        this.token = token;
        spark.addSparkListener(this);
        watch.scheduleWithFixedDelay(() -> poll(monitor), POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
    }

    private void poll(Monitor monitor) {
        if (monitor.stopRequested() && ++pollsSinceRequest > GRACE_POLLS) {
            cancel();
        }
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd end) {
        if (end.reason() instanceof ExceptionFailure failure
                && failure.className().equals(FinalFailure.class.getName())
                && failure.description().startsWith(token)) {
            finalFailure = failure.exception().isDefined()
                    ? failure.exception().get()
                    : new SparkException(failure.description());
            cancel();
        }
    }

    /** The failure for which a job was cancelled. */
    Optional<Throwable> finalFailure() {
        return Optional.ofNullable(finalFailure);
    }

    void cancel() {
        if (!spark.isStopped()) {
            spark.cancelJobsWithTag(token);
        }
    }

    <T> T run(String name, Supplier<T> job) {
        Map<String, @Nullable String> callers = new HashMap<>();
        PROPERTIES.forEach(key -> callers.put(key, spark.getLocalProperty(key)));
        spark.setJobDescription(name);
        spark.setInterruptOnCancel(true);
        spark.addJobTag(token);
        spark.setCallSite(name);
        try {
            return job.get();
        } finally {
            callers.forEach(spark::setLocalProperty);
        }
    }

    @Override
    public void close() {
        watch.shutdownNow();
        spark.removeSparkListener(this);
    }
}
