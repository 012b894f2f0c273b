package io.infgmc.bench;

import io.infgmc.Infgmc;
import io.infgmc.Result;
import io.infgmc.linalg.Dense;
import io.infgmc.model.ForwardModel;
import io.infgmc.model.elliptic.EllipticBuilder;
import io.infgmc.model.elliptic.EllipticModel;
import io.infgmc.model.elliptic.Side;
import io.infgmc.posterior.Target;
import io.infgmc.prior.FieldPrior;
import io.infgmc.prior.Priors;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.unknown.Distribution;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Simulation-based calibration (S. Talts and others, arXiv:1804.06788) with an unknown noise, sd and boundary head. The
 * arguments are the number of runs and a folder for them. Each run prints a line of JSON, with the share of its draws that
 * lie below the truth for each quantity. Those shares are uniform if the posteriors are right.
 */
public final class Calibration {
    private static final int SIDE = 4;
    private static final int SENSORS = SIDE * SIDE;
    private static final ForwardModel MODEL = model();
    private static final FieldPrior PRIOR = FieldPrior.of(
                    Priors.exponential(MODEL.nodes().orElseThrow(), 0, 1, 0.3))
            .withSd(Distribution.logNormal(0.7, 0.4));

    private Calibration() {}

    private static ForwardModel model() {
        EllipticBuilder builder = EllipticModel.builder()
                .cells(4, 4)
                .head(Side.WEST, Distribution.normal(1, 0.2))
                .head(Side.EAST, 0)
                .well(0.55, 0.45, -0.3);
        for (int k = 0; k < SENSORS; k++) {
            builder.headSensor((k % SIDE + 0.5) / SIDE, (Math.floorDiv(k, SIDE) + 0.5) / SIDE);
        }
        return builder.build();
    }

    private static Problem problem(double[] data) {
        return Problem.of(MODEL, PRIOR, Observations.ofUnknownSd(data, Distribution.logNormal(0.04, 0.5)));
    }

    public static void main(String[] arguments) {
        SparkConf conf = new SparkConf()
                .setMaster("local[*]")
                .setAppName("calibration")
                .set("spark.ui.enabled", "false")
                .set("spark.driver.bindAddress", "127.0.0.1")
                .set("spark.driver.host", "127.0.0.1");
        try (JavaSparkContext spark = new JavaSparkContext(Infgmc.configure(conf))) {
            spark.setLogLevel("WARN");
            IntStream.range(0, Integer.parseInt(arguments[0]))
                    .parallel()
                    .forEach(run -> System.out.println(shares(spark, run, arguments[1] + "/" + run)));
        }
    }

    private static String shares(JavaSparkContext spark, int run, String folder) {
        SplittableRandom random = new SplittableRandom(run);
        Problem planned = problem(new double[SENSORS]);
        try (Target target = Target.open(planned)) {
            double[] sampled = target.field(target.drawNoise(random));
            double[] numbers = planned.parameterization().numbers(sampled);
            double[] field = target.fieldAt(sampled).values();
            double[] data = planned.predictions(target.solve(sampled).state().predicted());
            Dense.addScaled(1, planned.drawNoise(numbers, random), data);
            Result result = Infgmc.run(spark, problem(data), Map.of("sampler.seed", String.valueOf(run)), folder);
            Map<String, Double> shares = new LinkedHashMap<>();
            for (int k = 0; k < numbers.length; k++) {
                String key = result.unknowns().get(k);
                shares.put(key, below(result.drawsOf(key), numbers[k]));
            }
            for (int node : new int[] {0, field.length / 2}) {
                shares.put("node " + node, below(result.draws(node), field[node]));
            }
            return shares.entrySet().stream()
                    .map(share -> "\"" + share.getKey() + "\": " + share.getValue())
                    .collect(Collectors.joining(", ", "{\"converged\": " + result.converged() + ", ", "}"));
        }
    }

    private static double below(double[][] draws, double truth) {
        long count = Arrays.stream(draws)
                .flatMapToDouble(Arrays::stream)
                .filter(draw -> draw < truth)
                .count();
        return (count + 0.5) / ((double) draws.length * draws[0].length + 1);
    }
}
