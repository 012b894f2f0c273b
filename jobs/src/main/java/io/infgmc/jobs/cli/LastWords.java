package io.infgmc.jobs.cli;

import io.infgmc.driver.spark.MemoryReserve;
import io.infgmc.error.MemoryShortage;
import io.infgmc.secret.KnownSecrets;
import java.io.PrintStream;
import java.nio.charset.Charset;

/** A message that is worded in advance, for a heap so full that nothing more can be: a model may leak all that is freed. */
final class LastWords {
    private static final PrintStream ERR = System.err;
    private static final Runtime RUNTIME = Runtime.getRuntime();

    /** Time for a run to commit its work and for Spark to stop, once memory has run out. */
    private static final long PATIENCE_SECONDS = 15;

    /** A chain of causes may be circular. */
    private static final int MOST_CAUSES = 50;

    private static final byte[] NOTHING = new byte[0];

    private static volatile byte[] message = NOTHING;
    private static volatile String currentEnding = "";

    private LastWords() {}

    /** Words the message with this ending, which says how to go on. */
    static void prepare(String ending) {
        MemoryShortage shortage =
                MemoryShortage.behind(new OutOfMemoryError("Java heap space")).orElseThrow();
        currentEnding = ending;
        message = ("infgmc: " + KnownSecrets.hide(shortage.getMessage() + ending) + "\n")
                .getBytes(Charset.defaultCharset());
    }

    static String ending() {
        return currentEnding;
    }

    /** The command has had its say. */
    static void withdraw() {
        message = NOTHING;
    }

    /** Ends the JVM if it outlives a shortage of memory: a thread of Spark's may have died while another waits for it. */
    static void keepWatch() {
        Thread watch = new Thread(
                () -> {
                    try {
                        long since = 0;
                        while (since < PATIENCE_SECONDS) {
                            Thread.sleep(1000);
                            since = MemoryReserve.isSpent() ? since + 1 : 0;
                        }
                        sayAndHalt();
                    } catch (InterruptedException e) {
                        Thread.currentThread().interrupt();
                    }
                },
                "infgmc-last-words");
        watch.setDaemon(true);
        watch.start();
    }

    /**
     * Says them if a lack of memory is behind this failure. Java itself wraps that error, as when it cannot link a lambda,
     * so this search uses no lambda.
     */
    static void sayIfShortOfMemory(Throwable failure) {
        Throwable cause = failure;
        for (int depth = 0; cause != null && depth < MOST_CAUSES; depth++) {
            if (cause instanceof OutOfMemoryError) {
                sayAndHalt();
            }
            cause = cause.getCause();
        }
        // A class whose initialiser ran out of memory fails again later, without that cause.
        if (MemoryReserve.isSpent()) {
            sayAndHalt();
        }
    }

    /** Ends the JVM without its shutdown hooks, which need memory. To a run folder that is a kill, which it survives. */
    private static void sayAndHalt() {
        byte[] words = message;
        ERR.write(words, 0, words.length);
        ERR.flush();
        RUNTIME.halt(Failures.BAD_INPUT);
    }
}
