package io.infgmc.jobs.cli;

import io.infgmc.Infgmc;
import io.infgmc.driver.Footprint;
import io.infgmc.driver.Run;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.progress.Monitor;
import io.infgmc.error.MemoryShortage;
import io.infgmc.error.RunStoppedException;
import io.infgmc.linalg.Vectorization;
import io.infgmc.store.fs.Folder;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiFunction;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Spark for the length of one command. It starts with the first run, and logs to a file. */
final class Engine implements AutoCloseable {
    private final SparkSettings settings;
    private final Folder home;
    private final PrintWriter err;
    private final SparkLogFile log;
    private @Nullable JavaSparkContext context;

    /** @param home the output folder, which gets the log and gives the application its name */
    Engine(SparkSettings settings, Folder home, PrintWriter err) {
        this.settings = settings;
        this.home = home;
        this.err = err;
        try {
            log = new SparkLogFile(home);
        } catch (IOException e) {
            throw new RunStoppedException("Cannot write " + SparkLogFile.NAME + " in " + home + ": " + e + ".", e);
        }
    }

    /** Works until the run is finished, showing its progress. Ctrl-C makes it commit and throw. */
    RunFolder execute(Run run) {
        return work(run::execute);
    }

    /** Does one piece of work in a folder. If it stops early, the message ends by saying how to go on. */
    static <T> T resumably(
            SparkSettings spark,
            Folder home,
            PrintWriter err,
            String goOn,
            BiFunction<JavaSparkContext, Monitor, T> work) {
        LastWords.prepare("\n" + goOn);
        try (var engine = new Engine(spark, home, err)) {
            return engine.work(work);
        } catch (RunStoppedException e) {
            throw new RunStoppedException(e.getMessage() + "\n" + goOn, e);
        }
    }

    private <T> T work(BiFunction<JavaSparkContext, Monitor, T> work) {
        try (var display = new ProgressDisplay(err, Terminal.columns(), Interruption::requested)) {
            if (context == null) {
                SparkLog.sendTo(log);
                Interruption.watch();
                if (!Vectorization.available()) {
                    display.warn("Java's Vector API is off, so this JVM computes more slowly. Give the JVM "
                            + String.join(" ", Vectorization.JVM_OPTIONS) + ", as conf/spark.properties does.");
                }
                context = start();
                YarnDriver.noteContext();
                ExecutorWatch.start(context, display);
            }
            return work.apply(context, display);
        } catch (OutOfMemoryError e) {
            throw MemoryShortage.behind(e).orElseThrow().stop();
        }
    }

    private JavaSparkContext start() {
        SparkConf conf = new SparkConf(false);
        settings.properties().forEach(conf::set);
        // Given no name, spark-submit takes the main class's or the jar's.
        String name = conf.get("spark.app.name", "");
        if (name.isEmpty() || name.equals(Main.class.getName()) || name.endsWith(".jar")) {
            conf.setAppName("infgmc " + home.location().replaceFirst(".*/", ""));
        }
        if (!settings.isSubmitted() && !settings.master().isLocal()) {
            shipClassPath(conf);
        }
        try {
            return new JavaSparkContext(Infgmc.configure(conf));
        } catch (Exception e) { // Scala throws checked exceptions undeclared.
            if (String.valueOf(e.getMessage()).matches("(?s).*(System|Executor) memory \\d+ must be at least.*")) {
                throw new MemoryShortage(
                                "Spark has too little memory to start: it needs a heap of over 472 MB, and this JVM has "
                                        + Footprint.size(
                                                (double) Runtime.getRuntime().maxMemory())
                                        + ". Give at least 512m in INFGMC_HEAP or --driver-memory, and in any spark.executor.memory.")
                        .stop();
            }
            throw new RunStoppedException(
                    "Spark did not start: " + e.getMessage() + "\nSee " + home + "/" + SparkLogFile.NAME, e);
        }
    }

    /** Does for the launcher what spark-submit does for its jars. Spark cannot ship a folder of classes. */
    private static void shipClassPath(SparkConf conf) {
        for (String entry : System.getProperty("infgmc.shipped", "").split(File.pathSeparator, -1)) {
            Path path = Path.of(entry).toAbsolutePath();
            if (Files.isRegularFile(path)) {
                append(conf, "spark.jars", ",", path.toUri().toString());
            } else if (!entry.isEmpty()) {
                append(conf, "spark.executor.extraClassPath", File.pathSeparator, path.toString());
            }
        }
    }

    private static void append(SparkConf conf, String key, String separator, String value) {
        conf.set(key, conf.contains(key) ? conf.get(key) + separator + value : value);
    }

    @Override
    public void close() {
        if (context != null) {
            context.close();
        }
        try {
            log.close();
        } catch (IOException | RunStoppedException e) {
            err.println("Warning: Spark's log was not saved: " + e.getMessage());
            err.flush();
        }
    }
}
