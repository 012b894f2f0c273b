package io.infgmc.driver.spark;

import io.infgmc.error.BadInputException;
import io.infgmc.error.MemoryShortage;
import io.infgmc.error.RunStoppedException;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;

/** Finds, under Spark's exception, the one that a user can act on. */
final class Failures {
    /** Where the driver cannot deserialise a task's exception, Spark passes on only its text. */
    private static final Pattern QUOTED =
            Pattern.compile("io\\.infgmc\\.error\\.(RunStoppedException|BadInputException|MemoryShortage): ([^\\n]*)");

    /** Spark's executors exit with status 52 when their heap is full. Each cluster manager words that differently. */
    private static final Pattern HEAP_FULL =
            Pattern.compile("(?i)(exit(ed with)?( exit)? (code|status):? ?)52\\b|java\\.lang\\.OutOfMemoryError");

    /** Status 137 is SIGKILL, which Linux and Kubernetes send to a process that takes too much memory. */
    private static final Pattern KILLED = Pattern.compile(
            "(?i)(exit(ed with)?( exit)? (code|status):? ?)137\\b|OOMKilled|(exceeding|beyond) [^.]*memory limit");

    private static final Pattern CANCELLED = Pattern.compile("Job \\d+ cancelled[^\\n]*?(?= ?SQLSTATE|\\n|$)");

    private Failures() {}

    static RuntimeException explain(String job, Throwable failure, SparkConf conf) {
        boolean local = conf.get("spark.master", "").matches("local(\\[.*)?");
        boolean fromTask = !(failure instanceof OutOfMemoryError);
        if (fromTask && !local && hasOutOfMemoryError(failure)) {
            return heapFull(conf);
        }
        Optional<MemoryShortage> shortage = MemoryShortage.behind(failure);
        if (shortage.isPresent()) {
            return shortage.get().stop();
        }
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof RunStoppedException || cause instanceof BadInputException) {
                return (RuntimeException) cause;
            }
            if (cause instanceof IOException) {
                return new RunStoppedException("The job \"" + job + "\" failed: " + cause + ".", failure);
            }
        }
        String text = String.valueOf(failure.getMessage());
        Matcher quoted = QUOTED.matcher(text);
        if (quoted.find()) {
            return switch (quoted.group(1)) {
                case "BadInputException" -> new BadInputException(quoted.group(2), failure);
                case "MemoryShortage" -> new MemoryShortage(quoted.group(2)).stop();
                default -> new RunStoppedException(quoted.group(2), failure);
            };
        }
        if (failure instanceof InterruptedException) {
            return new RunStoppedException("Stopped, since the thread was interrupted.", failure);
        }
        Matcher cancelled = CANCELLED.matcher(text);
        if (cancelled.find()) {
            return new RunStoppedException(
                    "Stopped by Spark: " + cancelled.group().strip() + ".", failure);
        }
        if (text.contains("ExecutorLostFailure")) {
            return lostExecutors(text, failure, conf);
        }
        return new IllegalStateException("The job \"" + job + "\" failed.", failure);
    }

    private static boolean hasOutOfMemoryError(Throwable failure) {
        Throwable cause = failure.getCause();
        return failure instanceof OutOfMemoryError || (cause != null && hasOutOfMemoryError(cause));
    }

    private static RunStoppedException lostExecutors(String text, Throwable failure, SparkConf conf) {
        if (HEAP_FULL.matcher(text).find()) {
            return heapFull(conf);
        }
        if (KILLED.matcher(text).find()) {
            return new MemoryShortage("Executors were killed again and again, as happens when they run out of memory"
                            + " outside their heap of " + executorHeap(conf)
                            + ". Raise spark.executor.memoryOverhead, or"
                            + " run fewer executors on each machine.")
                    .stop();
        }
        String reason = text.substring(text.indexOf("ExecutorLostFailure"))
                .lines()
                .findFirst()
                .orElseThrow();
        return new RunStoppedException(
                "Executors were lost again and again: " + reason + "\nSee their logs. If they ran out of memory with"
                        + " their heap of " + executorHeap(conf) + ", raise spark.executor.memory.",
                failure);
    }

    private static RunStoppedException heapFull(SparkConf conf) {
        return new MemoryShortage("An executor ran out of memory with a heap of " + executorHeap(conf) + ". "
                        + MemoryShortage.EXECUTOR_CURE)
                .stop();
    }

    private static String executorHeap(SparkConf conf) {
        return conf.get("spark.executor.memory", "1g");
    }
}
