package io.infgmc.jobs.cli;

import java.util.Timer;
import java.util.TimerTask;
import org.apache.spark.api.java.JavaSparkContext;

/** Spark waits for ever for executors that a cluster cannot give, and says so only in its log. */
final class ExecutorWatch {
    private static final long PATIENCE_MILLIS = 30_000;

    private ExecutorWatch() {}

    static void start(JavaSparkContext spark, ProgressDisplay display) {
        if (spark.isLocal()) {
            return;
        }
        TimerTask check = new TimerTask() {
            @Override
            public void run() {
                // The driver is on this list too.
                if (!spark.sc().isStopped() && spark.sc().statusTracker().getExecutorInfos().length <= 1) {
                    display.warn("The cluster has given no executor yet. It may be busy, or have no worker with the"
                            + " memory and cores that spark.executor.memory and spark.executor.cores ask for.");
                }
            }
        };
        new Timer("infgmc-executors", true).schedule(check, PATIENCE_MILLIS);
    }
}
