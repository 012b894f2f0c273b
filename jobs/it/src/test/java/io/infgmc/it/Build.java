package io.infgmc.it;

import io.infgmc.testing.Requirements;
import java.nio.file.Path;

/** Where the build has left what these tests run. */
final class Build {
    static final String VERSION = System.getProperty("infgmc.version");
    static final String OLDEST_SPARK_VERSION = System.getProperty("oldest.spark.version");

    static final Path ROOT = Requirements.root();
    static final Path LAUNCHER = ROOT.resolve("bin/infgmc");
    static final Path CLUSTER_SCRIPT = ROOT.resolve("bin/infgmc-cluster");
    static final Path JAR = ROOT.resolve("jobs/target/infgmc.jar");
    static final Path PACKAGE = ROOT.resolve("jobs/dist/target/infgmc-" + VERSION + ".tar.gz");
    static final Path MODEL_JAR = ROOT.resolve("jobs/it/target/infgmc-it-" + VERSION + "-tests.jar");
    static final Path OLDEST_SPARK = ROOT.resolve("jobs/it/target/spark-" + OLDEST_SPARK_VERSION);

    private Build() {}
}
