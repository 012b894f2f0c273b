package io.infgmc.bench;

import io.infgmc.Infgmc;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Spark on all cores and on loopback, for benchmarks that make many small runs in one JVM. */
final class LocalSpark {
    private LocalSpark() {}

    static JavaSparkContext start(String name) {
        JavaSparkContext spark = new JavaSparkContext(Infgmc.configure(new SparkConf()
                .setMaster("local[*]")
                .setAppName(name)
                .set("spark.ui.enabled", "false")
                .set("spark.driver.bindAddress", "127.0.0.1")
                .set("spark.driver.host", "127.0.0.1")));
        spark.setLogLevel("WARN");
        return spark;
    }
}
