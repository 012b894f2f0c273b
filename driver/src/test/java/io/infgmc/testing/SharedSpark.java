package io.infgmc.testing;

import io.infgmc.Infgmc;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** The one Spark context of a test JVM: two threads on loopback, with Kryo, and two tries for each task. */
public final class SharedSpark {
    private static JavaSparkContext context;

    private SharedSpark() {}

    public static synchronized JavaSparkContext get() {
        if (context == null) {
            context = new JavaSparkContext(Infgmc.configure(new SparkConf()
                    .setMaster("local[2,2]")
                    .setAppName("tests")
                    .set("spark.driver.host", "127.0.0.1")
                    .set("spark.driver.bindAddress", "127.0.0.1")
                    .set("spark.ui.enabled", "false")));
        }
        return context;
    }
}
