package io.infgmc.jobs.cli;

import io.infgmc.error.RunStoppedException;
import io.infgmc.linalg.Vectorization;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Spark for the length of one command: started when first asked for, with its log kept off the terminal. */
final class Engine implements AutoCloseable {
    private static final String HADOOP_PREFIX = "spark.hadoop.";

    private final SparkSettings settings;
    private final PrintWriter err;
    private final SparkLogFile log = new SparkLogFile();
    private final Configuration hadoop;
    private @Nullable JavaSparkContext context;
    private @Nullable Upload upload;

    /** A log that is written here and belongs on another file system. */
    private record Upload(Path local, org.apache.hadoop.fs.Path remote) {}

    /** Starts nothing yet, so that input can be checked against {@link #hadoop()} first. */
    Engine(SparkSettings settings, PrintWriter err) {
        this.settings = settings;
        this.err = err;
        SparkLog.sendTo(log);
        hadoop = new Configuration();
        settings.properties().forEach((key, value) -> {
            if (key.startsWith(HADOOP_PREFIX)) {
                hadoop.set(key.substring(HADOOP_PREFIX.length()), value);
            }
        });
    }

    /** The settings under which Spark will reach file systems. */
    Configuration hadoop() {
        return hadoop;
    }

    /** Starts Spark. The name shows in its UI, unless the user gave one. */
    JavaSparkContext start(String name) {
        settings.master().requireReachable();
        SparkConf conf = new SparkConf(false);
        settings.properties().forEach(conf::set);
        if (conf.get("spark.app.name", Main.class.getName()).equals(Main.class.getName())) {
            conf.setAppName(name);
        }
        if (!settings.isSubmitted() && !settings.master().isLocal()) {
            shipClassPath(conf);
        }
        if (settings.master().isLocal() && !Vectorization.available()) {
            err.println("warning: this JVM lacks the Vector API, so solves are several times slower."
                    + " Start it with --add-modules=jdk.incubator.vector.");
            err.flush();
        }
        try {
            context = new JavaSparkContext(conf);
        } catch (Exception e) { // Scala throws checked exceptions undeclared.
            List<String> lines = new ArrayList<>(List.of("Spark did not start: " + e.getMessage()));
            lines.addAll(log.unsavedWarnings());
            throw new RunStoppedException(String.join("\n  ", lines), e);
        }
        return context;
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

    /** Puts Spark's log, from its first line on, into a folder that exists. */
    void logInto(String folder) {
        try {
            var path = new org.apache.hadoop.fs.Path(folder);
            if (path.getFileSystem(hadoop).getUri().getScheme().equals("file")) {
                log.appendTo(Path.of(path.toUri().getPath(), "spark.log"));
            } else {
                // Other file systems may not append, and their clients log while they write.
                String name = "spark-" + Instant.now().getEpochSecond() + ".log";
                upload = new Upload(Files.createTempFile("infgmc", ".log"), new org.apache.hadoop.fs.Path(path, name));
                log.appendTo(upload.local());
            }
        } catch (IOException e) {
            warnOfLog(e);
        }
    }

    @Override
    public void close() {
        if (context != null) {
            context.close();
        }
        try {
            log.close();
            if (upload != null) {
                FileSystem files = upload.remote().getFileSystem(hadoop);
                files.copyFromLocalFile(true, new org.apache.hadoop.fs.Path(upload.local().toUri()), upload.remote());
            }
        } catch (IOException e) {
            warnOfLog(e);
        }
    }

    private void warnOfLog(IOException failure) {
        err.println("warning: Spark's log cannot be saved: " + failure.getMessage());
        err.flush();
    }
}
