package io.infgmc.jobs.cli;

import io.infgmc.error.BadInputException;
import io.infgmc.linalg.Vectorization;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Spark's properties: what the user gave, over our defaults. Working them out loads no class of Spark's. */
record SparkSettings(Master master, Map<String, String> properties) {
    private static final String MASTER = "spark.master";
    private static final String DEPLOY_MODE = "spark.submit.deployMode";

    /** @param system where spark-submit and {@code -D} leave their properties */
    static SparkSettings of(@Nullable String url, Map<String, String> options, Properties system) {
        Map<String, String> properties = given(options, system);
        boolean submitted = properties.containsKey(DEPLOY_MODE);
        Master master = choose(url, properties.get(MASTER), submitted)
                .withAttempts(properties.getOrDefault("spark.task.maxFailures", "4"));
        properties.put(MASTER, master.url());
        addDefaults(properties, master, submitted);
        return new SparkSettings(master, properties);
    }

    /** The system properties that are Spark's, under the values of {@code --conf}. */
    static Map<String, String> given(Map<String, String> options, Properties system) {
        Map<String, String> properties = new TreeMap<>();
        for (String key : system.stringPropertyNames()) {
            if (key.startsWith("spark.")) {
                properties.put(key, system.getProperty(key));
            }
        }
        options.forEach((key, value) -> {
            if (!key.startsWith("spark.")) {
                throw new BadInputException("--conf " + key + " is no Spark property: those begin with 'spark.'."
                        + " For a setting of the configuration, use --set.");
            }
            properties.put(key, value);
        });
        return properties;
    }

    /** Whether the driver runs on some node of a cluster, whose working folder is gone afterwards. */
    boolean isClusterMode() {
        // In its pod, a driver on Kubernetes is submitted once more, as a client, and only this property tells.
        return "cluster".equals(properties.get(DEPLOY_MODE))
                || Boolean.parseBoolean(properties.get("spark.kubernetes.submitInDriver"));
    }

    /** Whether spark-submit started this process, and so has shipped the jars. */
    boolean isSubmitted() {
        return properties.containsKey(DEPLOY_MODE);
    }

    private static Master choose(@Nullable String option, @Nullable String property, boolean submitted) {
        if (property == null || !submitted) {
            String url = option != null ? option : property;
            return url == null ? Master.ALL_CORES : Master.parse(url);
        }
        if (option == null || option.equals(property)) {
            return new Master(property);
        }
        // That is what spark-submit sets when it is given no master.
        if (property.equals(Master.ALL_CORES.url())) {
            return Master.parse(option);
        }
        throw new BadInputException(
                "--master " + option + " contradicts spark-submit's master " + property + ". Give only one of them.");
    }

    private static void addDefaults(Map<String, String> properties, Master master, boolean submitted) {
        properties.putIfAbsent("spark.ui.showConsoleProgress", "false");
        if (master.isOnLoopback() && !properties.containsKey("spark.driver.host")) {
            properties.put("spark.driver.host", "127.0.0.1");
        }
        if (master.isLocal()) {
            // Otherwise Spark takes its only executor for lost when the machine wakes from sleep.
            properties.putIfAbsent("spark.network.timeout", "7d");
            // Otherwise a task that runs out of memory ends the JVM, which here is also the driver's.
            properties.putIfAbsent("spark.executor.killOnFatalError.depth", "0");
            // Otherwise the driver fetches every Hessian from itself, through a socket.
            properties.putIfAbsent("spark.task.maxDirectResultSize", "16m");
            if (!submitted) {
                properties.putIfAbsent("spark.ui.enabled", "false");
            }
        } else {
            // In front, since the JVM takes the last value of an option: the user's.
            for (String option : Vectorization.JVM_OPTIONS) {
                properties.merge(
                        "spark.executor.extraJavaOptions",
                        option,
                        (given, ours) -> given.contains(ours) ? given : ours + " " + given);
            }
        }
    }
}
