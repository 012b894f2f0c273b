package io.infgmc.it;

import io.infgmc.Infgmc;
import io.infgmc.jobs.config.Setup;
import io.infgmc.problem.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Runs the problem in each given folder twice, all in one application, which saves starting executors for each. */
public final class RoutesCaller {
    private static final Map<String, String> SETTINGS =
            Map.of("sampler.chains", "2", "sampler.warmup", "60", "sampler.draws", "250");

    private RoutesCaller() {}

    public static void main(String[] homes) {
        try (var spark = new JavaSparkContext(Infgmc.configure(new SparkConf()))) {
            for (String home : homes) {
                Problem problem = Setup.load(Path.of(home, "a.conf"), List.of()).problem();
                Infgmc.run(spark, problem, SETTINGS, home + "/first");
                Infgmc.run(spark, problem, SETTINGS, home + "/second");
            }
        }
    }
}
