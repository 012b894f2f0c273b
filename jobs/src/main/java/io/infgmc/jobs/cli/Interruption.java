package io.infgmc.jobs.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.util.ShutdownHookManager;

/** Lets a command end in good order on Ctrl-C or SIGTERM. */
final class Interruption {
    /** Hadoop runs its hooks from the highest priority down: Spark stops at 40, and file systems close at 10. */
    private static final int BEFORE_SPARK_STOPS = 100;

    private static final int PATIENCE_SECONDS = 25;
    private static final CountDownLatch COMMAND_ENDED = new CountDownLatch(1);

    private Interruption() {}

    /** On a signal, asks the command to stop and keeps the JVM alive until it has. */
    static void onSignal(Runnable requestStop) {
        Runnable hook = () -> {
            if (COMMAND_ENDED.getCount() > 0) {
                requestStop.run();
                awaitCommand();
            }
        };
        ShutdownHookManager.get().addShutdownHook(hook, BEFORE_SPARK_STOPS, PATIENCE_SECONDS, TimeUnit.SECONDS);
    }

    /** Says that the command has printed its last word. */
    static void commandEnded() {
        COMMAND_ENDED.countDown();
    }

    private static void awaitCommand() {
        try {
            COMMAND_ENDED.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
