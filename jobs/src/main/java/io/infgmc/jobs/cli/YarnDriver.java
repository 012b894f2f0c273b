package io.infgmc.jobs.cli;

import java.util.Properties;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Ends a command that runs inside YARN's application master. That takes any call of exit for a crash, and fails an
 * application that returns without having started a Spark context.
 */
final class YarnDriver {
    private static volatile boolean contextStarted;

    /** What YARN shows to the user who submitted the command. The driver's own output stays in its container. */
    private static final class CommandFailed extends RuntimeException {
        private static final long serialVersionUID = 1;

        CommandFailed(String message) {
            super(message, null, false, false);
        }
    }

    private YarnDriver() {}

    static boolean isThisProcess(Properties system) {
        return "yarn".equals(system.getProperty("spark.master"))
                && "cluster".equals(system.getProperty("spark.submit.deployMode"));
    }

    static void noteContext() {
        contextStarted = true;
    }

    /** @param messages all that the command wrote to standard error */
    static void finish(int status, String messages) {
        if (status != 0) {
            int failure = messages.lastIndexOf("\ninfgmc: ");
            throw new CommandFailed(messages.substring(failure + 1).strip() + "\nExit status " + status + ".");
        }
        if (!contextStarted) {
            Registration.make();
        }
    }

    /** A class of its own, so that other commands load nothing of Spark's. */
    private static final class Registration {
        static void make() {
            SparkConf conf = new SparkConf()
                    .set("spark.executor.instances", "0")
                    .set("spark.dynamicAllocation.enabled", "false");
            new JavaSparkContext(conf).close();
        }
    }
}
