package io.infgmc;

import io.infgmc.driver.Job;
import io.infgmc.driver.Run;
import io.infgmc.driver.Wire;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.forecast.Design;
import io.infgmc.driver.forecast.Forecast;
import io.infgmc.driver.forecast.Scenario;
import io.infgmc.driver.forecast.StoredForecast;
import io.infgmc.driver.settings.Settings;
import io.infgmc.error.BadInputException;
import io.infgmc.error.RunStoppedException;
import io.infgmc.problem.Problem;
import io.infgmc.store.fs.Folder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Samples a problem on the caller's Spark context. */
public final class Infgmc {
    private Infgmc() {}

    /** Sets up Kryo, with registration required, for a context that is yet to start; returns the same object. */
    public static SparkConf configure(SparkConf conf) {
        return Wire.configure(conf);
    }

    /**
     * Samples into a new run folder.
     *
     * @param settings full keys with their values, such as {@code sampler.draws = 2000}
     * @param folder a local path or Hadoop URI that the executors see too
     * @throws BadInputException if a setting is wrong or the folder is in use
     * @throws RunStoppedException if the run cannot go on for now; {@link #resume} continues it
     */
    public static Result run(JavaSparkContext spark, Problem problem, Map<String, String> settings, String folder) {
        return run(spark, problem, settings, folder, progress -> {});
    }

    /** The same, with a listener. The run's Spark jobs are in this thread's job group, and cancelling that stops it. */
    public static Result run(
            JavaSparkContext spark,
            Problem problem,
            Map<String, String> settings,
            String folder,
            ProgressListener listener) {
        int localThreads = spark.isLocal() ? spark.defaultParallelism() : 0;
        try (Run run = Run.createToFit(folder(spark, folder), Job.of(problem, Settings.of(settings)), localThreads)) {
            return new Result(run.execute(spark, listener));
        }
    }

    /**
     * Finishes or extends a run of the same problem.
     *
     * @param changes settings that say how far to go, such as a larger {@code sampler.draws}
     */
    public static Result resume(JavaSparkContext spark, Problem problem, Map<String, String> changes, String folder) {
        return resume(spark, problem, changes, folder, progress -> {});
    }

    /** The same, with a listener. */
    public static Result resume(
            JavaSparkContext spark,
            Problem problem,
            Map<String, String> changes,
            String folder,
            ProgressListener listener) {
        try (Run run = Run.reopen(folder(spark, folder), problem, changes)) {
            return new Result(run.execute(spark, listener));
        }
    }

    /**
     * Solves a scenario at the draws of a finished run, into {@code forecasts/NAME} in its folder. The same call again goes
     * on with it.
     *
     * @throws BadInputException if the scenario has another field, or the name belongs to another scenario
     * @throws RunStoppedException if it cannot go on for now
     */
    public static StoredForecast predict(JavaSparkContext spark, String folder, String name, Scenario scenario) {
        return predict(spark, folder, name, scenario, progress -> {});
    }

    /** The same, with a listener. */
    public static StoredForecast predict(
            JavaSparkContext spark, String folder, String name, Scenario scenario, ProgressListener listener) {
        Wire.requireUsable(spark.getConf());
        try (Forecast forecast = Forecast.open(RunFolder.open(folder(spark, folder)), name, scenario, false)) {
            return forecast.execute(spark, listener);
        }
    }

    /** The candidate measurements that would most narrow a forecast, in the order chosen. */
    public static List<Design.Choice> design(
            JavaSparkContext spark, StoredForecast forecast, Design.Question question) {
        return design(spark, forecast, question, progress -> {});
    }

    /** The same, with a listener, which alone hears of failed solves. */
    public static List<Design.Choice> design(
            JavaSparkContext spark, StoredForecast forecast, Design.Question question, ProgressListener listener) {
        Wire.requireUsable(spark.getConf());
        try (Design design = Design.open(forecast, question, false)) {
            return design.execute(spark, listener);
        }
    }

    private static Folder folder(JavaSparkContext spark, String location) {
        Map<String, String> options = new HashMap<>();
        spark.hadoopConfiguration().forEach(entry -> options.put(entry.getKey(), entry.getValue()));
        return Folder.of(location, options);
    }
}
