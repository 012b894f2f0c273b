package example;

import io.infgmc.Infgmc;
import io.infgmc.Result;
import io.infgmc.model.linear.LinearModel;
import io.infgmc.prior.Priors;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Samples two unknowns whose sum is observed, and prints the first one's mean and its standard error. */
public final class Consumer {
    public static void main(String[] args) {
        Problem problem = Problem.of(
                LinearModel.of(new double[][] {{1, 1}}),
                Priors.independent(new double[] {0, 0}, new double[] {1, 1}),
                Observations.of(new double[] {3}, 1));
        SparkConf conf = new SparkConf().setMaster("local[2]").setAppName("consumer").set("spark.ui.enabled", "false");
        try (var spark = new JavaSparkContext(Infgmc.configure(conf))) {
            Result result = Infgmc.run(spark, problem, Map.of("sampler.warmup", "50"), args[0]);
            System.out.println(result.mean()[0] + " " + result.mcseMean()[0]);
        }
    }
}
